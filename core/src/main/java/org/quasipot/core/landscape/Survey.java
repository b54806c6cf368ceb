package org.quasipot.core.landscape;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.quasipot.core.Progress;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.internal.HeapLimit;
import org.quasipot.core.internal.Workers;
import org.quasipot.core.march.Problem;
import org.quasipot.core.march.Solver;
import org.quasipot.core.sde.Sde;
import org.quasipot.core.study.BarrierStudy;
import org.quasipot.core.study.Effort;
import org.quasipot.core.study.MarchStudy;
import org.quasipot.core.study.internal.Footprint;

/** Marches from every attractor and maps the basins, on as many threads as the caller and the heap allow. */
final class Survey {

    record Findings(List<Well> wells, MeshField basin) {}

    private final Sde sde;
    private final Mesh mesh;
    private final PhasePortrait portrait;
    private final Solver solver;
    private final Effort effort;
    private final Progress progress;
    private final double[] done;

    Survey(Sde sde, Mesh mesh, PhasePortrait portrait, Solver solver, Effort effort) {
        this.sde = sde;
        this.mesh = mesh;
        this.portrait = portrait;
        this.solver = solver;
        this.effort = effort;
        progress = effort.progress().apply("marching");
        done = new double[portrait.attractors().size()];
    }

    Findings run() {
        int threads = affordable(effort.threads());
        try (Workers workers = new Workers(threads)) {
            List<Supplier<Well>> wells = IntStream.range(0, done.length)
                    .mapToObj(index -> workers.start(() -> well(index, Math.max(1, threads / done.length))))
                    .toList();
            Supplier<MeshField> basin = workers.start(() -> BasinMap.of(portrait, mesh, effort.threads()));
            return new Findings(wells.stream().map(Supplier::get).toList(), basin.get());
        }
    }

    /** Every solution is kept, and each march that is under way needs its working arrays besides. */
    private int affordable(int threads) {
        double kept = (double) done.length * (Footprint.KEPT_BYTES + (effort.checks() ? Footprint.ERROR_MAP_BYTES : 0))
                + BasinMap.BYTES_PER_NODE;
        double working =
                Footprint.ofMarch(solver) - Footprint.KEPT_BYTES + (effort.checks() ? Footprint.ofCheck(solver) : 0);
        HeapLimit.require(mesh.nx(), mesh.ny(), (nx, ny) -> nx * ny * (kept + working));
        return (int) Math.min(threads, Math.max(1, (HeapLimit.usableBytes() / mesh.size() - kept) / working));
    }

    private Well well(int index, int threads) {
        Problem problem = new Problem(sde, mesh, portrait.attractors().get(index));
        Effort own = new Effort(threads, effort.checks(), stage -> fraction -> report(index, fraction));
        MarchStudy march = MarchStudy.of(problem, portrait, solver, own);
        report(index, 1);
        return new Well(BarrierStudy.of(march));
    }

    private synchronized void report(int index, double fraction) {
        Workers.stopIfAbandoned();
        done[index] = fraction;
        progress.report(Arrays.stream(done).sum() / done.length);
    }
}
