package org.quasipot.experiments.benchmarks;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.march.Problem;
import org.quasipot.core.march.Solution;
import org.quasipot.core.march.StopRule;
import org.quasipot.core.model.Model;
import org.quasipot.solvers.ejm.guided.GuidedMarcher;

/**
 * One warm march of the default solver. The marches over a whole domain have equally many nodes, so their times compare the kinds of model.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(1)
public class GuidedBenchmark {
    /** The paper's problem to the boundary, at the N that gives an error of 6e-9. */
    @State(Scope.Benchmark)
    public static class Accurate {
        @Param({"1", "10"})
        public double a;

        private Problem problem;

        @Setup
        public void prepare() {
            problem = problem(Model.example("rotational").with("a", a), 513).until(StopRule.boundary());
        }
    }

    @State(Scope.Benchmark)
    public static class WholeDomain {
        @Param({"maier-stein", "kramers", "balanced-reactions", "consumer-resource"})
        public String model;

        private Problem problem;

        @Setup
        public void prepare() {
            problem = problem(Model.example(model), 513);
        }
    }

    @Benchmark
    @Warmup(iterations = 10)
    @Measurement(iterations = 9)
    public Solution accurate(Accurate state) {
        return GuidedMarcher.solver().solve(state.problem);
    }

    @Benchmark
    @Warmup(iterations = 3)
    @Measurement(iterations = 5)
    public Solution wholeDomain(WholeDomain state) {
        return GuidedMarcher.solver().solve(state.problem);
    }

    @Benchmark
    @Warmup(iterations = 1)
    @Measurement(iterations = 2)
    public Solution large() {
        return GuidedMarcher.solver()
                .solve(problem(Model.example("rotational"), 4097).until(StopRule.boundary()));
    }

    private static Problem problem(Model model, int n) {
        return Problem.of(model.sde(), Mesh.of(model.domain(), n));
    }
}
