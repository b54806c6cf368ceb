package org.quasipot.tpt.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BiConsumer;
import org.quasipot.tpt.internal.Elimination.Goal;

/**
 * The two factors of an elimination, and the substitutions that run through them from the root to the leaves. Each
 * factor is a single array, which the garbage collector need not copy.
 */
final class TriangularFactors implements Elimination.Factors {
    private final Dissection order;
    private final ScaledRates rates;
    private final Goal goal;
    private final int threads;
    private final double[] arrivals;
    private final double[] departures;
    private final BitSet traps = new BitSet();

    TriangularFactors(Dissection order, ScaledRates rates, Goal goal, int threads) {
        this.order = order;
        this.rates = rates;
        this.goal = goal;
        this.threads = threads;
        arrivals = new double[(int) order.entries()];
        departures = new double[goal == Goal.DENSITIES ? 0 : arrivals.length];
    }

    /** Keeps a block's share of the factors. Threads may store different blocks at once. */
    void store(Block block, DenseFront front) {
        front.writeArrivals(arrivals, block.offset());
        if (goal != Goal.DENSITIES) {
            front.writeDepartures(departures, block.offset());
        }
        for (int place = block.border.length; place < block.size(); place++) {
            if (front.isTrap(place)) {
                synchronized (traps) {
                    traps.set(order.node(block.rankAt(place)));
                }
            }
        }
    }

    @Override
    public double[] committor(int reservoir) {
        if (goal == Goal.DENSITIES) {
            throw new IllegalStateException("the goal of this elimination was densities only");
        }
        double[] byRank = substitute(reservoir, this::averageOverDepartures);
        double[] byNode = new double[rates.nodes()];
        for (int rank = order.root().from; rank < byRank.length; rank++) {
            byNode[order.node(rank)] = byRank[rank];
        }
        return byNode;
    }

    @Override
    public double[] density(int reservoir) {
        double[] visits = substitute(reservoir, this::sumOverArrivals);
        double[] byNode = new double[rates.nodes()];
        for (int rank = order.root().from; rank < visits.length; rank++) {
            byNode[order.node(rank)] = visits[rank] * (rates.scale(reservoir) / rates.scale(rank));
        }
        return byNode;
    }

    @Override
    public BitSet traps() {
        return traps;
    }

    private double[] substitute(int reservoir, BiConsumer<Block, double[]> step) {
        double[] byRank = new double[order.ranks()];
        byRank[reservoir] = 1;
        return Halves.onThreads(threads, () -> descendShared(order.root(), byRank, step));
    }

    /** Fills in {@code byRank} for a block and its parts, and returns it. */
    private static double[] descendShared(Block block, double[] byRank, BiConsumer<Block, double[]> step) {
        double[] byPlace = new double[block.largestFront];
        if (block.nodes < Halves.SHARED_NODES) {
            block.topDown().forEach(each -> fillIn(each, byRank, byPlace, step));
        } else {
            fillIn(block, byRank, byPlace, step);
            Halves.both(
                    () -> descendShared(block.parts.get(0), byRank, step),
                    () -> descendShared(block.parts.get(1), byRank, step));
        }
        return byRank;
    }

    /** Lets {@code step} find the values at a block's own places from those of its border. */
    private static void fillIn(Block block, double[] byRank, double[] byPlace, BiConsumer<Block, double[]> step) {
        for (int place = 0; place < block.border.length; place++) {
            byPlace[place] = byRank[block.border[place]];
        }
        step.accept(block, byPlace);
        for (int place = block.border.length; place < block.size(); place++) {
            byRank[block.rankAt(place)] = Math.abs(byPlace[place]) < 1 / DenseFront.FULL ? 0 : byPlace[place];
        }
    }

    private void averageOverDepartures(Block block, double[] values) {
        int at = block.offset();
        for (int k = block.border.length; k < block.size(); k++) {
            double sum = 0;
            for (int j = 0; j < k; j++) {
                sum += departures[at + j] * values[j];
            }
            values[k] = sum;
            at += k;
        }
    }

    private void sumOverArrivals(Block block, double[] visits) {
        int size = block.size();
        Arrays.fill(visits, block.border.length, size, 0);
        int at = block.offset();
        for (int i = 0; i < size; i++) {
            double from = visits[i];
            for (int k = Math.max(block.border.length, i + 1); k < size; k++) {
                visits[k] += from * arrivals[at++];
            }
        }
    }
}
