package org.quasipot.core.sde.internal;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.internal.Numbers;

/** The states of a reaction network at one noise level: the whole multiples of eps that lie in a box. */
public final class CountLattice {
    /** A box's edge, or one over eps, that is this close to a whole number is taken for it. */
    private static final double ROUNDING = 1e-9;

    /** Beyond this many a double could not tell a count from the next to within {@link #ROUNDING} of one. */
    private static final double MOST_COUNTS = 1e15;

    /** A larger lattice is not searched for a region's counts: it is fine enough for any default region to hold some. */
    private static final double MOST_SEARCHED = 300_000;

    /** The points along each axis at which a count's cell is tested against a region. */
    private static final int PROBES = 9;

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

    /**
     * Returns the counts that are nearest to some point of a region which holds no count itself. The result is empty if it
     * does hold one or is empty altogether, and for more than two species.
     */
    public Optional<Predicate<double[]>> roundedOut(Predicate<double[]> region) {
        if (first.length > 2 || (double) count(0) * (first.length == 1 ? 1 : count(1)) > MOST_SEARCHED) {
            return Optional.empty();
        }
        int states = (int) (count(0) * (first.length == 1 ? 1 : count(1)));
        if (IntStream.range(0, states).anyMatch(index -> region.test(point(index, 0, 0)))) {
            return Optional.empty();
        }
        BitSet near = new BitSet();
        for (int index = 0; index < states; index++) {
            for (int probe = 0; probe < PROBES * PROBES && !near.get(index); probe++) {
                int row = probe / PROBES;
                near.set(
                        index,
                        region.test(point(index, (probe % PROBES + 0.5) / PROBES - 0.5, (row + 0.5) / PROBES - 0.5)));
            }
        }
        return near.isEmpty() ? Optional.empty() : Optional.of(x -> isInBox(x) && near.get(index(x)));
    }

    private double[] point(int index, double offsetX, double offsetY) {
        long row = index / count(0);
        double x = ((double) (first[0] + index % count(0)) + offsetX) / size;
        return first.length == 1 ? new double[] {x} : new double[] {x, ((double) (first[1] + row) + offsetY) / size};
    }

    private boolean isInBox(double[] x) {
        return nearest(0, x[0]) == Math.round(x[0] * size)
                && (x.length == 1 || nearest(1, x[1]) == Math.round(x[1] * size));
    }

    private int index(double[] x) {
        return (int) (nearest(0, x[0]) - first[0] + (x.length == 1 ? 0 : count(0) * (nearest(1, x[1]) - first[1])));
    }

    /** Returns the count of the lattice that is nearest to a coordinate. */
    public long nearest(int species, double x) {
        return Math.max(first[species], Math.min(last[species], Math.round(x * size)));
    }
}
