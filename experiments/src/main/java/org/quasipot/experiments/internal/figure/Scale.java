package org.quasipot.experiments.internal.figure;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The rule that chooses a map's colour levels from its values. */
public final class Scale {
    private static final int BANDS = 16;
    private static final int BASIN_BANDS = 13;
    private static final int WALL_BANDS = 7;

    /** The fewest bands below a barrier that show its well as one. */
    private static final int SHALLOW_BANDS = 3;

    /** A logarithmic scale shows at most this many decades unless it is told its ends. */
    private static final int DECADES = 12;

    /** A range this small beside its values is rounding, and is drawn as one colour. */
    private static final double FLAT = 1e-9;

    /** From the finite values, sorted and at least one. */
    private final Function<double[], Levels> rule;

    private Scale(Function<double[], Levels> rule) {
        this.rule = rule;
    }

    /** Returns even levels over the whole range of the values. */
    public static Scale linear() {
        return new Scale(sorted -> even(sorted[0], sorted[sorted.length - 1]));
    }

    /** Returns even levels over a range. Values beyond it take the end colours. */
    public static Scale linear(double low, double high) {
        return new Scale(sorted -> even(low, high));
    }

    /** Returns logarithmic levels from the largest value down to the least positive one, over at most 12 decades. */
    public static Scale log() {
        return new Scale(sorted -> {
            double high = sorted[sorted.length - 1];
            double least = Arrays.stream(sorted).filter(v -> v > 0).findFirst().orElse(high);
            return geometric(Math.max(least, high * Math.pow(10, -DECADES)), high);
        });
    }

    /** Returns logarithmic levels over a positive range. Values beyond it take the end colours. */
    public static Scale log(double low, double high) {
        return new Scale(sorted -> geometric(low, high));
    }

    /**
     * Returns levels for a quasipotential: even from zero to just above the rim of the basin, then growing
     * geometrically, so that the steep walls do not take all the colours.
     *
     * @param rim the highest barrier of interest; if it is NaN, the median value stands in for it
     */
    public static Scale basin(double rim) {
        return new Scale(sorted -> basin(rim > 0 ? rim : sorted[sorted.length / 2], sorted[sorted.length - 1]));
    }

    /**
     * Returns such levels for several basins. If the even ones would miss the lowest barrier, the first band is divided
     * further.
     */
    public static Scale basins(double lowestBarrier, double rim) {
        return new Scale(sorted -> reachingDown(basin(rim).rule.apply(sorted), lowestBarrier));
    }

    private static Levels reachingDown(Levels levels, double barrier) {
        double first = levels.edges()[1];
        if (!(barrier > 0 && barrier < SHALLOW_BANDS * first)) {
            return levels;
        }
        double[] floor = Ticks.covering(0, barrier, SHALLOW_BANDS + 1);
        double top = floor[floor.length - 1];
        return new Levels(
                DoubleStream.concat(
                                Arrays.stream(floor),
                                Arrays.stream(levels.edges()).filter(edge -> edge > top * (1 + FLAT)))
                        .toArray(),
                false);
    }

    Levels levels(double[] values) {
        double[] sorted =
                Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        return rule.apply(sorted.length == 0 ? new double[] {0} : sorted);
    }

    private static Levels even(double low, double high) {
        if (high - low > FLAT * Math.abs(high)) {
            return new Levels(Ticks.covering(low, high, BANDS), false);
        }
        double margin = high == 0 ? 1 : Math.abs(high) / 10;
        return new Levels(Ticks.covering(high - margin, high + margin, BANDS), false);
    }

    private static Levels geometric(double low, double high) {
        if (!(low > 0 && high > 10 * low)) {
            return even(low, high);
        }
        double bottom = Math.log10(low);
        double top = Math.log10(high);
        if (top - bottom <= BANDS / 3.0) {
            // Neighbours among 1, 2, 5, 10 differ by at most 2.5 times, so this reaches the next one out.
            double reach = 2.5 * (1 - 10 * FLAT);
            return new Levels(Ticks.logarithmic(low / reach, high * reach, 2 * BANDS), true);
        }
        double stride = Math.ceil((top - bottom) / BANDS);
        int count = (int) Math.ceil((Math.ceil(top) - bottom) / stride - FLAT);
        return new Levels(
                IntStream.rangeClosed(-count, 0)
                        .mapToDouble(k -> Math.max(Double.MIN_VALUE, Math.pow(10, Math.ceil(top) + k * stride)))
                        .toArray(),
                true);
    }

    private static Levels basin(double rim, double highest) {
        if (!(rim > 0) || highest <= 1.6 * rim) {
            return even(0, Math.max(0, highest));
        }
        double[] floor = Ticks.covering(0, 1.1 * rim, BASIN_BANDS);
        double top = floor[floor.length - 1];
        // The first band of the wall is no thinner than those of the floor.
        double ratio = Math.max(1 + 2 * floor[1] / top, Math.pow(highest / top, 1.0 / WALL_BANDS));
        DoubleStream.Builder edges = DoubleStream.builder();
        Arrays.stream(floor).forEach(edges);
        for (double level = top; level < highest; ) {
            double unit = Ticks.step(level * (ratio - 1), 2);
            level = unit * Math.ceil(level * ratio / unit - FLAT);
            edges.add(level);
        }
        return new Levels(edges.build().toArray(), false);
    }
}
