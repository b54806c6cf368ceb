package org.quasipot.core.sde;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.internal.Typography;

/**
 * Refuses negative rates. One kind is let through: a count of pairs or triples, as in k x (x - 1), is negative only
 * between whole counts, where no state lies. Such a rate is cut off at zero, which keeps H convex.
 */
final class RateSigns {
    /** Rates are tested at this many points, and at as many among the lowest counts. */
    private static final int SAMPLES = 1000;

    /** A rate that vanishes on a wall may come out below zero by this share of its largest value. */
    private static final double ROUNDING = 1e-9;

    /** The dip of x (x - 1) is this share of its largest value if counts go up to 5. A deeper one is no matter of counts. */
    private static final double DIP = 1.0 / 80;

    private RateSigns() {}

    /** Returns the reactions, with any rate that dips between whole counts cut off. */
    static Reactions checked(StateSpace space, Reactions reactions) {
        List<double[]> points = new ArrayList<>(space.samples(SAMPLES));
        for (double[] x : List.copyOf(points)) {
            double[] low = x.clone();
            int axis = points.size() % x.length;
            low[axis] %= 2;
            points.add(space.contains(low) ? low : x);
        }
        double[] largest = new double[reactions.count()];
        for (double[] x : points) {
            double[] rates = ratesAt(reactions, x);
            Arrays.setAll(largest, r -> rates[r] > largest[r] ? rates[r] : largest[r]);
        }
        BitSet dipping = new BitSet();
        for (double[] x : points) {
            double[] rates = ratesAt(reactions, x);
            for (int r = 0; r < rates.length; r++) {
                if (rates[r] < -ROUNDING * largest[r]) {
                    if (rates[r] < -DIP * largest[r] || !isBetweenCounts(reactions, r, x)) {
                        throw new InvalidInputException("the rate of " + Typography.quote(reactions.label(r))
                                + " is negative: " + Numbers.brief(rates[r]) + " at " + Numbers.point(x)
                                + ". Write a loss as a reaction of its own, cut the rate off with max(0, ...), or leave"
                                + " such states out by a wall or a smaller domain");
                    }
                    dipping.set(r);
                }
            }
        }
        return dipping.isEmpty() ? reactions : reactions.withRates(new CutOff(reactions.rates(), dipping));
    }

    private static boolean isBetweenCounts(Reactions reactions, int r, double[] x) {
        return ratesAt(reactions, Arrays.stream(x).map(Math::floor).toArray())[r] == 0
                && ratesAt(reactions, Arrays.stream(x).map(Math::ceil).toArray())[r] == 0;
    }

    private static double[] ratesAt(Reactions reactions, double[] x) {
        double[] rates = new double[reactions.count()];
        reactions.rates().values(x, rates);
        return rates;
    }

    /** A map some of whose components are zero, with their derivatives, wherever they are not positive. */
    private static final class CutOff implements SparseMap {
        private final SparseMap inner;
        private final BitSet cut;

        CutOff(SparseMap inner, BitSet cut) {
            this.inner = inner;
            this.cut = cut;
        }

        @Override
        public Sparsity sparsity() {
            return inner.sparsity();
        }

        @Override
        public void values(double[] x, double[] out) {
            inner.values(x, out);
            cutOff(out, sparsity().components);
        }

        @Override
        public void firstOrder(double[] x, double[] out) {
            inner.firstOrder(x, out);
            cutOff(out, sparsity().firstOrderSize());
        }

        @Override
        public void secondOrder(double[] x, double[] out) {
            inner.secondOrder(x, out);
            cutOff(out, sparsity().secondOrderSize());
        }

        private void cutOff(double[] out, int size) {
            for (int place = 0; place < size; place++) {
                int component = sparsity().componentAt(place);
                if (cut.get(component) && out[component] <= 0) {
                    out[place] = 0;
                }
            }
        }
    }
}
