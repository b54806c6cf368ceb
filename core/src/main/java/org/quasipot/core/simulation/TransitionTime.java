package org.quasipot.core.simulation;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * The mean time from an arrival in A to the next arrival in B, with its 95% confidence interval.
 *
 * <p>The mean is all the time spent waiting over the number of transitions. Waits that the end of a path cut short count
 * too: averaging the finished ones alone would favour short waits.
 *
 * @param transitions the number of passages from A to B
 * @param mean empty if there was no transition
 * @param low the interval's lower end
 * @param high the interval's upper end: infinite if there was no transition
 */
public record TransitionTime(long transitions, OptionalDouble mean, double low, double high) {
    /** The probability beyond each end of the interval. */
    private static final double TAIL = 0.025;

    /** With this many transitions and paths, the scatter among the paths is known well enough to be used. */
    private static final int MANY_TRANSITIONS = 100;

    private static final int MANY_PATHS = 8;

    /** Estimates from each path's number of transitions and its time spent waiting. */
    static TransitionTime of(long[] counts, double[] waits) {
        long count = Arrays.stream(counts).sum();
        double wait = Arrays.stream(waits).sum();
        if (count == 0) {
            return new TransitionTime(0, OptionalDouble.empty(), wait / -Math.log(TAIL), Double.POSITIVE_INFINITY);
        }
        double mean = wait / (double) count;
        if (count < MANY_TRANSITIONS || counts.length < MANY_PATHS) {
            // Rare transitions form a Poisson process, for which Garwood's interval is exact.
            return new TransitionTime(
                    count,
                    OptionalDouble.of(mean),
                    wait / gammaQuantile(count + 1, 1 - TAIL),
                    wait / gammaQuantile(count, TAIL));
        }
        // The variance of a ratio over independent paths assumes nothing about the law of the waits.
        double scatter = 0;
        for (int path = 0; path < counts.length; path++) {
            scatter += Math.pow((double) counts[path] - waits[path] / mean, 2);
        }
        int freedom = counts.length - 1;
        double relativeError = Math.sqrt(scatter * counts.length / freedom) / (double) count;
        double factor = Math.exp(new TDistribution(freedom).inverseCumulativeProbability(1 - TAIL) * relativeError);
        return new TransitionTime(count, OptionalDouble.of(mean), mean / factor, mean * factor);
    }

    private static double gammaQuantile(long shape, double probability) {
        return new GammaDistribution((double) shape, 1).inverseCumulativeProbability(probability);
    }
}
