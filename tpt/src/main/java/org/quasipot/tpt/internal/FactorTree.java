package org.quasipot.tpt.internal;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.quasipot.tpt.internal.Dissection.Block;

/** The triangular factors, block by block, and the substitutions that run through them from the root to the leaves. */
final class FactorTree implements Elimination.Factors {
    private final Factor root;
    private final Dissection order;
    private final ScaledRates rates;
    private final BitSet traps;

    /** One block's {@link DenseFront#arrivals} and, if committors are wanted, its {@link DenseFront#departures}. */
    static final class Factor {
        private final Block block;
        private final double[] arrivals;
        private final double @Nullable [] departures;
        private final List<Factor> parts;

        Factor(Block block, double[] arrivals, double @Nullable [] departures, List<Factor> parts) {
            this.block = block;
            this.arrivals = arrivals;
            this.departures = departures;
            this.parts = parts;
        }

        private void averageOverDepartures(double[] values) {
            double[] probabilities = Objects.requireNonNull(departures, "the elimination's goal was densities only");
            int at = 0;
            for (int k = block.border.length; k < values.length; k++) {
                double sum = 0;
                for (int j = 0; j < k; j++) {
                    sum += probabilities[at + j] * values[j];
                }
                values[k] = sum;
                at += k;
            }
        }

        private void sumOverArrivals(double[] visits) {
            int at = 0;
            for (int i = 0; i < visits.length; i++) {
                double from = visits[i];
                for (int k = Math.max(block.border.length, i + 1); k < visits.length; k++) {
                    visits[k] += from * arrivals[at++];
                }
            }
        }
    }

    FactorTree(Factor root, Dissection order, ScaledRates rates, BitSet traps) {
        this.root = root;
        this.order = order;
        this.rates = rates;
        this.traps = traps;
    }

    @Override
    public double[] committor(int terminal) {
        double[] byRank = substitute(terminal, Factor::averageOverDepartures);
        double[] byNode = new double[rates.nodes()];
        for (int rank = root.block.from; rank < byRank.length; rank++) {
            byNode[order.node(rank)] = byRank[rank];
        }
        return byNode;
    }

    @Override
    public double[] density(int terminal) {
        double[] visits = substitute(terminal, Factor::sumOverArrivals);
        double[] byNode = new double[rates.nodes()];
        for (int rank = root.block.from; rank < visits.length; rank++) {
            byNode[order.node(rank)] = visits[rank] * (rates.scale(terminal) / rates.scale(rank));
        }
        return byNode;
    }

    @Override
    public BitSet traps() {
        return traps;
    }

    private double[] substitute(int terminal, BiConsumer<Factor, double[]> step) {
        double[] byRank = new double[order.ranks()];
        byRank[terminal] = 1;
        descend(root, byRank, step);
        return byRank;
    }

    private static void descend(Factor factor, double[] byRank, BiConsumer<Factor, double[]> step) {
        Block block = factor.block;
        double[] local = new double[block.size()];
        for (int place = 0; place < block.border.length; place++) {
            local[place] = byRank[block.border[place]];
        }
        step.accept(factor, local);
        for (int place = block.border.length; place < local.length; place++) {
            byRank[block.rankAt(place)] = local[place] < 1 / DenseFront.FULL ? 0 : local[place];
        }
        for (Factor part : factor.parts) {
            descend(part, byRank, step);
        }
    }
}
