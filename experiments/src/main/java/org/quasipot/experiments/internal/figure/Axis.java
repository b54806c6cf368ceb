package org.quasipot.experiments.internal.figure;

import java.util.Arrays;
import java.util.List;

/** A labelled axis. On a logarithmic one, the coordinate of a value is its logarithm to base ten. */
record Axis(String label, boolean isLogarithmic) {
    record Tick(double coordinate, String text) {}

    /** Returns where a value is drawn: not a finite number if it cannot be. */
    double coordinate(double value) {
        return isLogarithmic ? Math.log10(value) : value;
    }

    /** Returns round values that cut a range of coordinates into about so many parts. */
    List<Tick> ticks(double low, double high, int parts) {
        double[] values = isLogarithmic
                ? Ticks.logarithmic(
                        Math.max(Double.MIN_NORMAL, Math.pow(10, low)),
                        Math.min(Double.MAX_VALUE / 100, Math.pow(10, high)),
                        parts + 1)
                : Ticks.within(low, high, parts);
        return Arrays.stream(values)
                .mapToObj(value -> new Tick(
                        coordinate(value),
                        isLogarithmic ? Ticks.logLabel(value, values) : Ticks.linearLabel(value, values)))
                .toList();
    }
}
