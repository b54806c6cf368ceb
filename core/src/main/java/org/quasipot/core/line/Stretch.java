package org.quasipot.core.line;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.internal.Bisection;
import org.quasipot.core.internal.Numbers;

/** A longest interval whose points all lie in the region A, all in B, or all in neither. */
record Stretch(double from, double to, Owner owner) {
    /** To which region a point belongs. */
    enum Owner {
        A,
        B,
        NEITHER
    }

    /** Regions are sought at this many points, and at the equilibria. Only a narrower one elsewhere can be missed. */
    private static final int SAMPLES = 8192;

    /**
     * Cuts an interval into stretches.
     *
     * @throws InvalidInputException if the regions overlap
     */
    static List<Stretch> of(double low, double high, DoubleStream equilibria, DoublePredicate a, DoublePredicate b) {
        DoubleFunction<Owner> owner = x -> {
            if (a.test(x) && b.test(x)) {
                throw new InvalidInputException("the regions A and B overlap at " + Numbers.brief(x));
            }
            return a.test(x) ? Owner.A : b.test(x) ? Owner.B : Owner.NEITHER;
        };
        double[] samples = DoubleStream.concat(
                        equilibria.filter(x -> x > low && x < high),
                        IntStream.rangeClosed(1, SAMPLES)
                                .mapToDouble(k -> k == SAMPLES ? high : low + (high - low) * k / SAMPLES))
                .sorted()
                .toArray();
        List<Stretch> stretches = new ArrayList<>();
        double from = low;
        double seen = low;
        double slack = 4 * Math.ulp(Math.max(Math.abs(low), Math.abs(high)));
        Owner current = owner.apply(low);
        for (double x : samples) {
            while (owner.apply(x) != current) {
                Owner ending = current;
                double to = Bisection.boundary(z -> owner.apply(z) == ending, seen, x);
                // A region that holds only an end of the line begins exactly there.
                double edge = to - low < slack ? low : high - to < slack ? high : to;
                stretches.add(new Stretch(from, edge, current));
                from = edge;
                seen = Math.min(x, Math.max(Math.nextUp(to), to + 1e-25 * (high - low)));
                current = owner.apply(seen);
            }
            seen = x;
        }
        stretches.add(new Stretch(from, high, current));
        return stretches;
    }
}
