package org.quasipot.tpt.internal;

import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/**
 * The walk that eliminates each block after its parts. A block hands on its <em>remainder</em>: the rates that are left
 * among its border, row after row.
 */
final class Reduction {
    /** Enough parts to keep each thread busy to the end. Each leaves a remainder to the garbage collector. */
    private static final int PARTS_PER_THREAD = 4;

    private final ScaledRates rates;
    private final TriangularFactors factors;
    private final int sharedNodes;
    private final Deque<Workspace> idle = new ConcurrentLinkedDeque<>();

    private Reduction(ScaledRates rates, TriangularFactors factors, int sharedNodes) {
        this.rates = rates;
        this.factors = factors;
        this.sharedNodes = sharedNodes;
    }

    /** Eliminates all blocks, and stores their shares of the factors. */
    static void run(Block root, ScaledRates rates, TriangularFactors factors, int threads) {
        int sharedNodes = Math.max(Halves.SHARED_NODES, root.nodes / threads / PARTS_PER_THREAD);
        Halves.onThreads(threads, () -> new Reduction(rates, factors, sharedNodes).reduce(root));
    }

    private double[] reduce(Block block) {
        if (block.nodes < sharedNodes) {
            return remainderAfter(block.largestFront, block, space -> eliminateAll(block, space));
        }
        List<double[]> ofParts = Halves.both(() -> reduce(block.parts.get(0)), () -> reduce(block.parts.get(1)));
        return remainderAfter(block.size(), block, space -> eliminate(block, ofParts::get, space.front));
    }

    /** Lends a workspace to a job that ends by eliminating a block, and returns that block's remainder. */
    private double[] remainderAfter(int largestFront, Block block, Consumer<Workspace> job) {
        Workspace space = Objects.requireNonNullElseGet(idle.poll(), Workspace::new);
        space.front.reserve(largestFront);
        job.accept(space);
        double[] remainder = new double[block.remainderLength()];
        space.front.writeRemainder(remainder);
        idle.push(space);
        return remainder;
    }

    private void eliminateAll(Block top, Workspace space) {
        List<Block> blocks = top.topDown();
        for (int k = blocks.size() - 1; k > 0; k--) {
            Block block = blocks.get(k);
            eliminate(block, part -> space.pop(), space.front);
            space.front.writeRemainder(space.push(block.remainderLength()));
        }
        eliminate(top, part -> space.pop(), space.front);
    }

    private void eliminate(Block block, IntFunction<double[]> remainderOfPart, DenseFront front) {
        front.reset(block.size(), block.border.length);
        rates.assemble(block, front);
        for (int p = 0; p < block.parts.size(); p++) {
            front.addAll(remainderOfPart.apply(p), block.placesOf(block.parts.get(p)));
        }
        front.eliminate();
        factors.store(block, front);
    }
}
