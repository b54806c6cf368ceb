package org.quasipot.tpt;

import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Region;
import org.quasipot.core.sde.Sde;
import org.quasipot.tpt.internal.Elimination;

/**
 * Everything that defines one discrete problem, and the means to solve it.
 *
 * @param restarts whether a path that reaches B is put back at the centre of A, in place of finding its own way back
 */
record Task(
        Sde sde, Mesh mesh, double eps, Region a, Region b, Scheme scheme, boolean restarts, Elimination elimination) {
    Task withEps(double other) {
        return new Task(sde, mesh, other, a, b, scheme, restarts, elimination);
    }

    Task withScheme(Scheme other) {
        return new Task(sde, mesh, eps, a, b, other, restarts, elimination);
    }

    Task restarting() {
        return new Task(sde, mesh, eps, a, b, scheme, true, elimination);
    }

    JumpProcess process() {
        return JumpProcess.of(sde, new Cells(sde.on(mesh)), eps, scheme);
    }

    /** Returns the same problem with about {@code factor} times as many cells along each axis. */
    Task refined(double factor) {
        return on(new Mesh(mesh.domain(), nodes(mesh.nx(), factor), nodes(mesh.ny(), factor)));
    }

    Task on(Mesh other) {
        return new Task(sde, other, eps, a, b, scheme, restarts, elimination);
    }

    /** Keeps the count odd or even, so that a line of symmetry stays on the nodes or between them. */
    private static int nodes(int count, double factor) {
        int odd = count % 2;
        return 2 * (int) Math.round(((count - 1) * factor + 1 - odd) / 2) + odd;
    }
}
