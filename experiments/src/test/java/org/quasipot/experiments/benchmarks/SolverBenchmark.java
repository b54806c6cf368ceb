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
import org.openjdk.jmh.infra.BenchmarkParams;
import org.quasipot.core.dynamics.PointAttractor;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.Problem;
import org.quasipot.core.march.Solution;
import org.quasipot.core.march.Solver;
import org.quasipot.core.march.StopRule;
import org.quasipot.core.model.Model;
import org.quasipot.experiments.internal.wiring.SolverCatalog;

/**
 * One warm march of the paper's test problem to the boundary, with the drift compiled from its model file. Each solver
 * and each value of a has a JVM of its own, so that none spoils another's JIT profile.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(1)
@Warmup(iterations = 1)
@Measurement(iterations = 3)
public class SolverBenchmark {
    @Param({"0.1", "1", "10"})
    public double a;

    @Param("1025")
    public int n;

    private Solver solver;
    private Problem problem;

    /** Wires the solver that the running benchmark is named after. */
    @Setup
    public void prepare(BenchmarkParams running) {
        String name = running.getBenchmark();
        solver = SolverCatalog.builtIn()
                .build(name.substring(name.lastIndexOf('.') + 1))
                .solver();
        Model model = Model.example("rotational").with("a", a);
        problem = new Problem(
                model.sde(), Mesh.of(model.domain(), n), new PointAttractor(Vec2.ZERO), StopRule.boundary());
    }

    @Benchmark
    @Warmup(iterations = 4)
    @Measurement(iterations = 7)
    public Solution guided() {
        return solver.solve(problem);
    }

    @Benchmark
    public Solution ejm() {
        return solver.solve(problem);
    }

    @Benchmark
    public Solution jm() {
        return solver.solve(problem);
    }

    @Benchmark
    public Solution olim() {
        return solver.solve(problem);
    }

    @Benchmark
    @Warmup(iterations = 4)
    @Measurement(iterations = 7)
    public Solution asr() {
        return solver.solve(problem);
    }
}
