package org.quasipot.tpt.internal;

import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.internal.HeapLimit;

/**
 * Subtraction-free multifrontal elimination in nested-dissection order. On an N x N mesh it takes O(N^3) operations and
 * O(N^2 log N) memory. Every result keeps its relative accuracy until the probability that a jump starts the event in
 * question nears 1e-290, and is the same to the last bit for any number of threads.
 */
public final class Multifrontal implements Elimination {
    /** The reservoirs, the order, the largest fronts and the solutions. */
    private static final double BYTES_PER_NODE = 196;

    /** Two jumps of a chain. */
    private static final double BYTES_PER_PAIR = 32;

    /** A sample can understate the fill a little, and the mesh that a refusal names must pass the exact check. */
    private static final double SAMPLE_MARGIN = 1.1;

    /** A factor is one Java array. */
    private static final long MOST_ENTRIES = 2_000_000_000;

    private final int threads;

    public Multifrontal(int threads) {
        this.threads = threads;
    }

    /**
     * Refuses a mesh whose factors would not fit the heap, before anything of its size is built.
     *
     * @param sample the same process on a small mesh, which shows how much its slanted jumps enlarge the factors
     */
    public static void requireMemory(Mesh mesh, JumpChain sample) {
        HeapLimit.require(mesh.nx(), mesh.ny(), bytes(sample));
    }

    /** Returns the memory that a process like the sample needs, as a function of the node counts along x and y. */
    public static DoubleBinaryOperator bytes(JumpChain sample) {
        BitSet linked = new BitSet();
        IntStream.range(0, sample.mesh().size())
                .filter(node -> sample.first(node) != JumpChain.NONE)
                .forEach(linked::set);
        return bytes(sample, SAMPLE_MARGIN * fill(new Dissection(sample, linked, 2), sample.mesh()));
    }

    private static double fill(Dissection order, Mesh mesh) {
        return (double) order.entries() / leastEntries(mesh.nx(), mesh.ny());
    }

    private static DoubleBinaryOperator bytes(JumpChain like, double fill) {
        double perNode = BYTES_PER_NODE
                + BYTES_PER_PAIR * Math.ceil((double) like.pairs() / like.mesh().size());
        return (nx, ny) -> perNode * nx * ny + 2 * Double.BYTES * fill * leastEntries(nx, ny);
    }

    /** The size of one factor for jumps along the axes: George's 31/8 log2 N entries a node, less a measured offset. */
    private static double leastEntries(double nx, double ny) {
        return nx * ny * Math.max(10, 31.0 / 8 * Math.log(Math.min(nx, ny)) / Math.log(2) - 0.7);
    }

    @Override
    public Factors eliminate(JumpChain chain, BitSet free, List<Reservoir> reservoirs, Goal goal) {
        Dissection order = Halves.onThreads(threads, () -> new Dissection(chain, free, reservoirs.size()));
        // Both factors are counted for either goal, so that a refusal comes before the first solve and not after it.
        HeapLimit.require(chain.mesh().nx(), chain.mesh().ny(), bytes(chain, fill(order, chain.mesh())));
        if (order.entries() > MOST_ENTRIES) {
            throw new InvalidInputException("this mesh needs " + order.entries() + " numbers in a factor, and the limit"
                    + " is " + MOST_ENTRIES + ", which about 6000x6000 nodes reach. Use a coarser mesh");
        }
        ScaledRates rates = new ScaledRates(chain, order, reservoirs);
        TriangularFactors factors = new TriangularFactors(order, rates, goal, threads);
        Reduction.run(order.root(), rates, factors, threads);
        return factors;
    }
}
