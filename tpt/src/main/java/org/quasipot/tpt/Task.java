package org.quasipot.tpt;

import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Region;
import org.quasipot.core.sde.Sde;
import org.quasipot.tpt.internal.Elimination;

/** Everything that defines one discrete problem, and the means to solve it. */
record Task(Sde sde, Mesh mesh, double eps, Region a, Region b, Scheme scheme, Elimination elimination) {
    Task withEps(double other) {
        return new Task(sde, mesh, other, a, b, scheme, elimination);
    }

    /** Returns the same problem with about {@code factor} times as many cells along each axis. */
    Task refined(double factor) {
        Mesh other = new Mesh(mesh.domain(), nodes(mesh.nx(), factor), nodes(mesh.ny(), factor));
        return new Task(sde, other, eps, a, b, scheme, elimination);
    }

    /** Keeps the count odd or even, so that a line of symmetry stays on the nodes or between them. */
    private static int nodes(int count, double factor) {
        int odd = count % 2;
        return 2 * (int) Math.round(((count - 1) * factor + 1 - odd) / 2) + odd;
    }
}
