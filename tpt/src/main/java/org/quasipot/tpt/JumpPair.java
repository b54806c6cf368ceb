package org.quasipot.tpt;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The rates of a jump and of its opposite, in units of their conductance without drift. They carry the exact current of
 * the one-dimensional problem along the jump, whose Peclet number is z.
 */
record JumpPair(double forward, double backward) {
    /** The pieces into which a jump is cut if the drift leaps within it. They place the leap to 1/500 of a cell. */
    private static final int PIECES = 256;

    /** Returns the rates of Scharfetter and Gummel, for a constant z. */
    static JumpPair of(double peclet) {
        double against = bernoulli(Math.abs(peclet));
        return new JumpPair(against + Math.max(0, peclet), against + Math.max(0, -peclet));
    }

    /** Returns 1 / (integral of exp(-Z)), where Z is the integral from either end of a z that varies over [0, 1]. */
    static JumpPair of(DoubleUnaryOperator peclet) {
        double[] gain = new double[PIECES + 1];
        for (int k = 0; k < PIECES; k++) {
            gain[k + 1] = gain[k] + peclet.applyAsDouble((k + 0.5) / PIECES) / PIECES;
        }
        double least = Arrays.stream(gain).min().orElseThrow();
        double resistance = 0;
        for (int k = 0; k < PIECES; k++) {
            resistance += Math.exp(least - Math.min(gain[k], gain[k + 1]))
                    / bernoulli(-Math.abs(gain[k + 1] - gain[k]))
                    / PIECES;
        }
        return new JumpPair(Math.exp(least) / resistance, Math.exp(least - gain[PIECES]) / resistance);
    }

    /** Returns z / (e^z - 1). */
    static double bernoulli(double z) {
        return z == 0 ? 1 : z / Math.expm1(z);
    }
}
