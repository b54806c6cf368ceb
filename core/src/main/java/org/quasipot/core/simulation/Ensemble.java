package org.quasipot.core.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.geometry.internal.Measures;
import org.quasipot.core.simulation.Simulation.Sample;

/**
 * Runs paths and adds up where they were. Time is counted in <em>ticks</em>, the shortest step there is: sums of
 * integers do not depend on the order in which threads finish.
 */
final class Ensemble {
    private static final long TICKS_PER_STEP = 1L << TimeSteps.MOST_HALVINGS;
    private static final int SAMPLES = 20_000;
    private static final long STEPS_PER_REPORT = 1 << 20;

    private final Locator cells;
    private final Locator table;
    private final Mesh mesh;
    private final byte[] halvings;
    private final double tick;
    private final double[] step = new double[TimeSteps.MOST_HALVINGS + 1];
    private final double[] rootStep = new double[step.length];
    private final long stepsPerPath;
    private final long lastTick;

    private final long[] occupation;
    private final List<Sample> series = new ArrayList<>();
    private long ticks;
    private long refusals;

    /** {@link Mesh#nearestNode} for points of the domain, without its divisions. */
    private record Locator(double xMin, double yMin, double perX, double perY, int nx) {
        Locator(Mesh mesh) {
            this(mesh.domain().xMin(), mesh.domain().yMin(), 1 / mesh.hx(), 1 / mesh.hy(), mesh.nx());
        }

        int node(Walker walker) {
            int column = (int) ((walker.x() - xMin) * perX + 0.5);
            int row = (int) ((walker.y() - yMin) * perY + 0.5);
            return row * nx + column;
        }
    }

    Ensemble(Mesh mesh, TimeSteps steps, Sampling sampling) {
        this.mesh = mesh;
        cells = new Locator(mesh);
        table = new Locator(steps.grid());
        halvings = steps.halvings();
        tick = steps.step() / TICKS_PER_STEP;
        for (int k = 0; k < step.length; k++) {
            step[k] = Math.scalb(steps.step(), -k);
            rootStep[k] = Math.sqrt(step[k]);
        }
        stepsPerPath = sampling.steps() / sampling.paths();
        double wanted = Math.ceil(sampling.duration().orElse(Double.POSITIVE_INFINITY) / tick);
        lastTick = Math.min((long) wanted, stepsPerPath * TICKS_PER_STEP);
        occupation = new long[mesh.size()];
    }

    /** One thread's share of the paths. */
    final class Worker {
        private final long[] visits = new long[occupation.length];
        private final LongConsumer stepsDone;

        Worker(LongConsumer stepsDone) {
            this.stepsDone = stepsDone;
        }

        /** Runs one path to its end. Only one path of the ensemble may be recorded. */
        void run(Walker walker, @Nullable Stopwatch watch, boolean recorded) {
            long now = 0;
            long nextSample = recorded ? 0 : Long.MAX_VALUE;
            for (long count = 1; count <= stepsPerPath && now < lastTick; count++) {
                if (now >= nextSample) {
                    record(now, walker, watch);
                    nextSample += Math.max(TICKS_PER_STEP, (lastTick + SAMPLES - 1) / SAMPLES);
                }
                now += advance(walker, watch);
                if (count % STEPS_PER_REPORT == 0) {
                    stepsDone.accept(STEPS_PER_REPORT);
                }
            }
            if (recorded) {
                record(now, walker, watch);
            }
            stepsDone.accept(stepsPerPath % STEPS_PER_REPORT);
            addPath(now, walker.refusals());
        }

        private long advance(Walker walker, @Nullable Stopwatch watch) {
            int node = table.node(walker);
            int level = halvings[node];
            if (watch != null && watch.isClose(node)) {
                watch.check(walker);
                level = Math.max(level, Target.HALVINGS);
            }
            long length = TICKS_PER_STEP >> level;
            visits[cells.node(walker)] += length;
            walker.step(step[level], rootStep[level]);
            if (watch != null) {
                watch.add(length);
            }
            return length;
        }

        void finish() {
            addVisits(visits);
        }
    }

    private void record(long now, Walker walker, @Nullable Stopwatch watch) {
        series.add(new Sample(time(now), new Vec2(walker.x(), walker.y()), watch == null ? 0 : watch.passages()));
    }

    private synchronized void addPath(long pathTicks, long pathRefusals) {
        ticks += pathTicks;
        refusals += pathRefusals;
    }

    private synchronized void addVisits(long[] visits) {
        for (int node = 0; node < visits.length; node++) {
            occupation[node] += visits[node];
        }
    }

    double time(long count) {
        return (double) count * tick;
    }

    synchronized double simulatedTime() {
        return time(ticks);
    }

    synchronized long refusals() {
        return refusals;
    }

    List<Sample> series() {
        return series;
    }

    synchronized MeshField density() {
        double perTick = 1 / (mesh.hx() * mesh.hy() * (double) ticks);
        return new MeshField(mesh, node -> (double) occupation[node] * perTick / Measures.cellArea(mesh, node));
    }
}
