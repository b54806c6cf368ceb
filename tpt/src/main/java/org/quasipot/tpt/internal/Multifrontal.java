package org.quasipot.tpt.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import org.quasipot.core.HeapLimit;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.tpt.internal.Dissection.Block;

/**
 * Subtraction-free multifrontal elimination in nested-dissection order. On an N x N mesh it takes O(N^3) operations and
 * O(N^2 log N) memory. Every result keeps its relative accuracy until the probability that a jump starts the event in
 * question nears 1e-290, and is the same to the last bit for any number of threads.
 */
public final class Multifrontal implements Elimination {
    /** Smaller parts of the dissection stay on one thread and share one front. */
    private static final int SHARED_NODES = 8192;

    /** The chain, the terminals, the order, the largest fronts and the solutions. */
    private static final double BYTES_PER_NODE = 260;

    private final int threads;

    public Multifrontal(int threads) {
        this.threads = threads;
    }

    /** Refuses a mesh whose factors would not fit the heap even with the fewest jumps, before anything is built. */
    public static void requireMemory(Mesh mesh) {
        requireMemory(mesh, leastEntries(mesh.nx(), mesh.ny()));
    }

    private static void requireMemory(Mesh mesh, double entries) {
        double fill = entries / leastEntries(mesh.nx(), mesh.ny());
        HeapLimit.require(
                mesh.nx(),
                mesh.ny(),
                (nx, ny) -> BYTES_PER_NODE * nx * ny + 2 * Double.BYTES * fill * leastEntries(nx, ny));
    }

    /** The size of one factor for jumps along the axes: George's 31/8 log2 N entries a node, less a measured offset. */
    private static double leastEntries(double nx, double ny) {
        return nx * ny * Math.max(10, 31.0 / 8 * Math.log(Math.min(nx, ny)) / Math.log(2) - 2);
    }

    @Override
    public Factors eliminate(JumpChain chain, BitSet free, List<Terminal> terminals, Goal goal) {
        Dissection order = new Dissection(chain, free, terminals.size());
        // Both factors are counted for either goal, so that a refusal comes before the first solve and not after it.
        requireMemory(chain.mesh(), (double) order.entries());
        Sweep sweep = new Sweep(new ScaledRates(chain, order, terminals), order, goal);
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            Reduced root = pool.invoke(ForkJoinTask.adapt(() -> sweep.reduce(order.root(), new DenseFront())));
            return new FactorTree(root.factor, order, sweep.rates, sweep.traps);
        } finally {
            pool.shutdown();
        }
    }

    /** A block's factor, and the rates that it leaves among its border. */
    private static final class Reduced {
        final FactorTree.Factor factor;
        final double[] remainder;

        Reduced(FactorTree.Factor factor, double[] remainder) {
            this.factor = factor;
            this.remainder = remainder;
        }
    }

    /** One pass over the dissection, from the leaves to the root. */
    private static final class Sweep {
        private final ScaledRates rates;
        private final Dissection order;
        private final Goal goal;
        private final BitSet traps = new BitSet();

        Sweep(ScaledRates rates, Dissection order, Goal goal) {
            this.rates = rates;
            this.order = order;
            this.goal = goal;
        }

        Reduced reduce(Block block, DenseFront front) {
            List<Reduced> parts = reduceParts(block, front);
            front.reset(block.size(), block.border.length);
            rates.assemble(block, front);
            List<FactorTree.Factor> factors = new ArrayList<>(parts.size());
            for (int p = 0; p < parts.size(); p++) {
                front.addAll(parts.get(p).remainder, places(block.parts.get(p), block));
                factors.add(parts.get(p).factor);
            }
            front.eliminate();
            noteTraps(block, front);
            int entries = Math.toIntExact(block.entries());
            double[] departures = goal == Goal.DENSITIES ? null : front.departures(entries);
            return new Reduced(
                    new FactorTree.Factor(block, front.arrivals(entries), departures, factors), front.remainder());
        }

        private List<Reduced> reduceParts(Block block, DenseFront front) {
            if (block.parts.isEmpty()) {
                return List.of();
            }
            Block first = block.parts.get(0);
            Block second = block.parts.get(1);
            if (block.nodes < SHARED_NODES) {
                return List.of(reduce(first, front), reduce(second, front));
            }
            ForkJoinTask<Reduced> other =
                    ForkJoinTask.adapt(() -> reduce(second, new DenseFront())).fork();
            return List.of(reduce(first, front), other.join());
        }

        /** Returns where a part's border lies in the front of the whole. Both are in ascending order. */
        private static int[] places(Block part, Block whole) {
            int[] places = new int[part.border.length];
            int place = 0;
            for (int i = 0; i < places.length; i++) {
                while (whole.rankAt(place) < part.border[i]) {
                    place++;
                }
                places[i] = place;
            }
            return places;
        }

        private void noteTraps(Block block, DenseFront front) {
            for (int place = block.border.length; place < block.size(); place++) {
                if (front.isTrap(place)) {
                    synchronized (traps) {
                        traps.set(order.node(block.rankAt(place)));
                    }
                }
            }
        }
    }
}
