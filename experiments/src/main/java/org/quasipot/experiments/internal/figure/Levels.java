package org.quasipot.experiments.internal.figure;

import java.util.Arrays;

/**
 * Increasing values that divide a colour map into bands of equal length.
 *
 * @param isLogarithmic whether colour follows the logarithm of the value within a band
 */
@SuppressWarnings("ArrayRecordComponent") // Private to this package, and never compared.
record Levels(double[] edges, boolean isLogarithmic) {
    int bands() {
        return edges.length - 1;
    }

    /** Returns the band that holds a value. Values beyond the ends belong to the end bands. */
    int band(double value) {
        int found = Arrays.binarySearch(edges, value);
        return Math.max(0, Math.min(bands() - 1, found >= 0 ? found : -found - 2));
    }

    /** Returns the place of a value in its {@link #band} along the colour map, from 0 to 1. */
    double position(double value, int band) {
        double low = edges[band];
        double high = edges[band + 1];
        double held = Math.max(low, Math.min(high, value));
        double share = isLogarithmic ? Math.log(held / low) / Math.log(high / low) : (held - low) / (high - low);
        return (band + share) / bands();
    }

    /** Returns the place along the colour map of a band's one colour. */
    double middle(int band) {
        return (band + 0.5) / bands();
    }

    String label(int edge) {
        return isLogarithmic ? Ticks.logLabel(edges[edge], edges) : Ticks.linearLabel(edges[edge], edges);
    }
}
