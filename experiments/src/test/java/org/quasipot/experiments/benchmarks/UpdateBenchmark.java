package org.quasipot.experiments.benchmarks;

import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.quasipot.core.dynamics.PointAttractor;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.Front;
import org.quasipot.core.march.Problem;
import org.quasipot.core.march.Proposal;
import org.quasipot.core.march.Update;
import org.quasipot.core.model.Model;
import org.quasipot.core.sde.SmoothMap;
import org.quasipot.solvers.asr.EndpointUpdate;
import org.quasipot.solvers.ejm.JetUpdate;
import org.quasipot.solvers.ejm.guided.CharacteristicUpdate;
import org.quasipot.solvers.olim.MidpointUpdate;

/**
 * One call of each update's kernel, on the paper's test problem with a = 1 and N = 1025. A row of nodes holds the exact
 * solution, and the row above it is updated. Every call succeeds: no ceiling cuts it short.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(UpdateBenchmark.TARGETS)
@Fork(1)
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class UpdateBenchmark {
    static final int TARGETS = 200;

    private static final int SIDE = 1025;
    private static final double NO_CEILING = Double.POSITIVE_INFINITY;

    /** From here rightwards, paths climb at 45 to 90 degrees, so they cross the edge below and left of a target. */
    private static final Vec2 FIRST_BASE = new Vec2(0.42, 0.1);

    private static final Map<String, Update> UPDATES = Map.of(
            "jet", new JetUpdate(),
            "midpoint", new MidpointUpdate(),
            "endpoint", new EndpointUpdate(),
            "characteristic", new CharacteristicUpdate());

    @State(Scope.Thread)
    public static class OnePoint {
        @Param({"jet", "midpoint", "endpoint", "characteristic"})
        public String update;

        private Row row;

        @Setup
        public void prepare() {
            row = Row.plant(UPDATES.get(update));
        }
    }

    /** The characteristic update has no triangles. */
    @State(Scope.Thread)
    public static class Triangle {
        @Param({"jet", "midpoint", "endpoint"})
        public String update;

        private Row row;

        @Setup
        public void prepare() {
            row = Row.plant(UPDATES.get(update));
        }
    }

    @Benchmark
    public double onePoint(OnePoint state) {
        Row row = state.row;
        double sum = 0;
        for (int base = row.first + 1; base <= row.first + TARGETS; base++) {
            sum += row.proposed(row.kernel.fromNode(base + SIDE, base, NO_CEILING, row.proposal));
        }
        return sum;
    }

    @Benchmark
    public double triangle(Triangle state) {
        Row row = state.row;
        double sum = 0;
        for (int base = row.first + 1; base <= row.first + TARGETS; base++) {
            sum += row.proposed(row.kernel.fromEdge(base + SIDE, base, base - 1, NO_CEILING, row.proposal));
        }
        return sum;
    }

    private record Row(Update.Kernel kernel, int first, Proposal proposal) {
        static Row plant(Update update) {
            Model model = Model.example("rotational");
            Mesh mesh = Mesh.of(model.domain(), SIDE);
            Front front = new Front(new Problem(model.sde(), mesh, new PointAttractor(Vec2.ZERO)));
            SmoothMap exact = model.exact().orElseThrow();
            double[] jet = new double[3];
            int first = mesh.nearestNode(FIRST_BASE);
            for (int node = first; node <= first + TARGETS; node++) {
                exact.firstOrder(mesh.position(node).x(), mesh.position(node).y(), jet);
                front.plant(node, jet[0], jet[1] * mesh.hx(), jet[2] * mesh.hy());
            }
            return new Row(update.start(front), first, new Proposal());
        }

        double proposed(boolean succeeded) {
            if (!succeeded) {
                throw new IllegalStateException("an update failed, so the time would be that of an early exit");
            }
            return proposal.value() + proposal.gradientX() + proposal.gradientY();
        }
    }
}
