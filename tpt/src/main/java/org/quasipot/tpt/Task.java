package org.quasipot.tpt;

import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.quasipot.core.geometry.Boundary;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshSpace;
import org.quasipot.core.geometry.Region;
import org.quasipot.core.sde.Sde;
import org.quasipot.tpt.internal.Elimination;

/**
 * Everything that defines one discrete problem for a diffusion, and the means to solve it.
 *
 * @param slips present if a slip by a period counts as a transition too
 * @param restarts whether a path that reaches B is put back at the centre of A, in place of finding its own way back
 */
record Task(
        Sde sde,
        Mesh mesh,
        double eps,
        Region a,
        Region b,
        Optional<Unrolling> slips,
        Scheme scheme,
        boolean restarts,
        Elimination elimination) {
    Task withEps(double other) {
        return new Task(sde, mesh, other, a, b, slips, scheme, restarts, elimination);
    }

    Task withScheme(Scheme other) {
        return new Task(sde, mesh, eps, a, b, slips, other, restarts, elimination);
    }

    Task restarting() {
        return new Task(sde, mesh, eps, a, b, slips, scheme, true, elimination);
    }

    Task on(Mesh other) {
        return new Task(sde, other, eps, a, b, slips, scheme, restarts, elimination);
    }

    /** Returns the same problem with about {@code factor} times as many cells along each axis. */
    Task refined(double factor) {
        return on(new Mesh(mesh.domain(), nodes(mesh.nx(), factor), nodes(mesh.ny(), factor)));
    }

    /** Keeps the count odd or even, so that a line of symmetry stays on the nodes or between them. */
    private static int nodes(int count, double factor) {
        int odd = count % 2;
        return 2 * (int) Math.round(((count - 1) * factor + 1 - odd) / 2) + odd;
    }

    /** Returns the jumps among which transitions are counted. */
    JumpProcess process() {
        MeshSpace space = slips.map(
                        unrolling -> new Boundary(Map.of(), sde.boundary().walls())
                                .on(unrolling.window(mesh).domain())
                                .on(unrolling.window(mesh)))
                .orElseGet(() -> sde.on(mesh));
        return JumpProcess.of(sde, new Cells(space), eps, scheme);
    }

    /** Discretises the problem and solves for its density. The result is empty if that is beyond a double's range. */
    Optional<Discretization> discretize() {
        JumpProcess process = process();
        Region from = slips.map(unrolling -> unrolling.home(a)).orElse(a);
        Region to = slips.map(unrolling -> unrolling.away(a, b)).orElse(b);
        Partition nodes = Partition.of(process, from, to);
        if (restarts) {
            return Discretization.restarting(
                    process, nodes, Partition.centre(process.cells(), nodes.a()), slips, elimination);
        }
        Optional<InvariantDensity> density = slips.isPresent()
                ? periodicDensity(slips.get(), process.cells().mesh())
                : InvariantDensity.of(process, nodes.visited(), nodes.a().nextSetBit(0), elimination);
        return density.map(found -> new Discretization(process, nodes, found, OptionalInt.empty(), slips, elimination));
    }

    private Optional<InvariantDensity> periodicDensity(Unrolling unrolling, Mesh window) {
        JumpProcess process = JumpProcess.of(sde, new Cells(sde.on(unrolling.period(mesh))), eps, scheme);
        BitSet inA = Partition.nodesIn(process.cells(), unrolling.everywhere(a), "A");
        BitSet visited = Partition.joining(process.chain(), inA, inA);
        inA.and(visited);
        return InvariantDensity.of(process, visited, inA.nextSetBit(0), elimination)
                .map(density -> density.repeated(process.cells(), window));
    }
}
