package org.quasipot.core.geometry;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.quasipot.core.InvalidInputException;

/**
 * What an equation says of its state whatever the domain: which variables are angles, and which walls reflect it. The
 * drift, the noise and the walls must all repeat with each period.
 *
 * @param periods the period of each periodic variable, by the variable's index
 */
public record Boundary(Map<Integer, Double> periods, List<Inequality> walls) {
    public static final Boundary NONE = new Boundary(Map.of(), List.of());

    /** A side that is a whole number of periods but for rounding misses it by far less than this share. */
    private static final double ROUNDING = 1e-9;

    public Boundary {
        periods = Map.copyOf(periods);
        walls = List.copyOf(walls);
        for (double period : periods.values()) {
            if (!(period > 0 && Double.isFinite(period))) {
                throw new InvalidInputException("a period must be positive and finite, not " + period);
            }
        }
    }

    /** Returns this boundary with one more periodic variable. */
    public Boundary withPeriod(int axis, double period) {
        Map<Integer, Double> more = new TreeMap<>(periods);
        more.put(axis, period);
        return new Boundary(more, walls);
    }

    /**
     * Returns the state space on a box. An axis wraps if the box spans a whole number of its periods. Any other range is
     * a window on the unrolled axis, with open edges.
     */
    public StateSpace on(double[] low, double[] high) {
        return new StateSpace(low, high, this);
    }

    public StateSpace on(Domain domain) {
        return on(new double[] {domain.xMin(), domain.yMin()}, new double[] {domain.xMax(), domain.yMax()});
    }

    boolean wraps(int axis, double side) {
        double count = side / periods.getOrDefault(axis, Double.NaN);
        return Math.abs(count - Math.rint(count)) < ROUNDING * count;
    }
}
