package org.quasipot.tpt;

import java.util.BitSet;

/** Both committors at each node, NaN where they are unknown, and the rates that go with them. */
final class Committors {
    /** A ratio of two numbers whose sum is smaller than this has lost digits to underflow. */
    static final double LEAST_WHOLE = 1e-290;

    final double[] forward;
    final double[] backward;
    final Totals totals;

    /** One node of each well from which neither region is reached within the range of a double. */
    final BitSet traps;

    Committors(double[] forward, double[] backward, Totals totals, BitSet traps) {
        this.forward = forward;
        this.backward = backward;
        this.totals = totals;
        this.traps = traps;
    }

    /** Returns a committor as a factor of the density. It is unknown only where the density is as good as zero. */
    static double orZero(double committor) {
        return Double.isNaN(committor) ? 0 : committor;
    }
}
