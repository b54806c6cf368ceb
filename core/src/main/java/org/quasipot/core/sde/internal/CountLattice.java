package org.quasipot.core.sde.internal;

import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.internal.Numbers;

/** The states of a reaction network at one noise level: the whole multiples of eps that lie in a box. */
public final class CountLattice {
    /** A box's edge, or one over eps, that is this close to a whole number is taken for it. */
    private static final double ROUNDING = 1e-9;

    /** Beyond this many a double could not tell a count from the next to within {@link #ROUNDING} of one. */
    private static final double MOST_COUNTS = 1e15;

    private final double size;
    private final long[] first;
    private final long[] last;

    /**
     * Creates the lattice.
     *
     * @throws InvalidInputException if the box holds fewer than three counts of a species
     */
    public CountLattice(StateSpace space, double eps) {
        size = Math.abs(1 / eps - Math.rint(1 / eps)) < ROUNDING / eps ? Math.rint(1 / eps) : 1 / eps;
        first = new long[space.dimension()];
        last = new long[space.dimension()];
        for (int i = 0; i < first.length; i++) {
            if (space.high(i) * size > MOST_COUNTS) {
                throw new InvalidInputException(
                        "at eps = " + Numbers.brief(eps) + " the counts exceed 1e15. Use a larger eps");
            }
            first[i] = (long) Math.max(0, Math.ceil(space.low(i) * size - ROUNDING));
            last[i] = (long) Math.floor(space.high(i) * size + ROUNDING);
            if (last[i] - first[i] < 2) {
                throw new InvalidInputException("at eps = " + Numbers.brief(eps) + " the domain holds fewer than three"
                        + " counts of species " + (i + 1) + ", since a reaction changes it by a multiple of eps. Use a"
                        + " smaller eps or a wider domain");
            }
        }
    }

    public long first(int species) {
        return first[species];
    }

    public long last(int species) {
        return last[species];
    }

    public long count(int species) {
        return last[species] - first[species] + 1;
    }

    /** Returns the state that a count stands for. With eps = 0.1 the count 3 is 0.3 exactly, as a user would type it. */
    public double state(long count) {
        return (double) count / size;
    }

    /** Returns the count of the lattice that is nearest to a coordinate. */
    public long nearest(int species, double x) {
        return Math.max(first[species], Math.min(last[species], Math.round(x * size)));
    }
}
