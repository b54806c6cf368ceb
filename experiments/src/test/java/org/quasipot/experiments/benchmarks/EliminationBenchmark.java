package org.quasipot.experiments.benchmarks;

import java.util.BitSet;
import java.util.List;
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
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.tpt.internal.Elimination.Goal;
import org.quasipot.tpt.internal.JumpChain;
import org.quasipot.tpt.internal.Multifrontal;
import org.quasipot.tpt.internal.Reservoir;

/** Ordering, both factors and one substitution, for a walk with jumps along the axes from one edge to the other. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(
        value = 1,
        jvmArgsAppend = {"-Xmx2g", "-XX:+UseSerialGC"})
@Warmup(iterations = 1)
@Measurement(iterations = 3)
public class EliminationBenchmark {
    @Param("1025")
    public int n;

    @Param({"1", "2"})
    public int threads;

    /** The logarithm of the odds against a jump forwards. At 1 a third of the committor underflows. */
    @Param({"0", "1"})
    public double peclet;

    private JumpChain chain;
    private BitSet free;
    private List<Reservoir> edges;

    @Setup
    public void build() {
        Mesh mesh = Mesh.of(new Domain(0, 1, 0, 1), n);
        double forward = Math.exp(-peclet);
        chain = new JumpChain(mesh, 2 * mesh.size());
        free = new BitSet();
        free.set(0, mesh.size());
        edges = List.of(new Reservoir(mesh.size()), new Reservoir(mesh.size()));
        for (int line = 0; line < n; line++) {
            for (int k = 1; k < n; k++) {
                chain.link(mesh.node(k - 1, line), mesh.node(k, line), forward, 1);
                chain.link(mesh.node(line, k - 1), mesh.node(line, k), 1, 1);
            }
            edges.get(0).connect(mesh.node(0, line), 1, 1);
            edges.get(1).connect(mesh.node(n - 1, line), forward, 1);
        }
    }

    @Benchmark
    public double[] eliminate() {
        return new Multifrontal(threads)
                .eliminate(chain, free, edges, Goal.DENSITIES_AND_COMMITTORS)
                .committor(1);
    }
}
