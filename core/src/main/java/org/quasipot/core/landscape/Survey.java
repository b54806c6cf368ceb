package org.quasipot.core.landscape;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.quasipot.core.Progress;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.escape.Escape;
import org.quasipot.core.escape.internal.MeshCheck;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.internal.HeapLimit;
import org.quasipot.core.internal.Workers;
import org.quasipot.core.march.Marcher;
import org.quasipot.core.march.Problem;
import org.quasipot.core.march.Solution;
import org.quasipot.core.march.Solver;
import org.quasipot.core.sde.Sde;

/** Marches from every attractor and maps the basins, on as many threads as the caller and the heap allow. */
final class Survey {
    /** A solution keeps U and its gradient. */
    private static final int KEPT_BYTES = 3 * Double.BYTES;

    /** What is assumed of a solver that does not say how much it needs for each node. */
    private static final int UNKNOWN_BYTES = 128;

    record Findings(List<Well> wells, MeshField basin) {}

    private final Sde sde;
    private final Mesh mesh;
    private final PhasePortrait portrait;
    private final Solver solver;
    private final Progress progress;
    private final double[] done;

    Survey(Sde sde, Mesh mesh, PhasePortrait portrait, Solver solver, Progress progress) {
        this.sde = sde;
        this.mesh = mesh;
        this.portrait = portrait;
        this.solver = solver;
        this.progress = progress;
        done = new double[portrait.attractors().size()];
    }

    Findings run(int threads) {
        try (Workers workers = new Workers(affordable(threads))) {
            List<Supplier<Well>> wells = IntStream.range(0, done.length)
                    .mapToObj(index -> workers.start(() -> well(index)))
                    .toList();
            Supplier<MeshField> basin = workers.start(() -> BasinMap.of(portrait, mesh));
            return new Findings(wells.stream().map(Supplier::get).toList(), basin.get());
        }
    }

    /** Every solution is kept, and each march that is under way needs its working arrays besides. */
    private int affordable(int threads) {
        double kept = (double) done.length * KEPT_BYTES + BasinMap.BYTES_PER_NODE;
        double working = (solver instanceof Marcher marcher ? marcher.bytesPerNode() : UNKNOWN_BYTES) - KEPT_BYTES;
        HeapLimit.require(mesh.nx(), mesh.ny(), (nx, ny) -> nx * ny * (kept + working));
        return (int) Math.min(threads, Math.max(1, (HeapLimit.usableBytes() / mesh.size() - kept) / working));
    }

    private Well well(int index) {
        Problem problem = new Problem(sde, mesh, portrait.attractors().get(index));
        Solution solution = solver.solve(problem, fraction -> report(index, fraction));
        report(index, 1);
        Escape escape = Escape.of(solution, portrait);
        return new Well(solution, escape.exits(), MeshCheck.atLowestExit(solver, solution, escape));
    }

    private synchronized void report(int index, double fraction) {
        Workers.stopIfAbandoned();
        done[index] = fraction;
        progress.report(Arrays.stream(done).sum() / done.length);
    }
}
