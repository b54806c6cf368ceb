package org.quasipot.core.line;

/**
 * A mean time by quadrature.
 *
 * @param log10 its logarithm to base ten, which no double overflows
 * @param error an estimate of its relative error
 */
public record LineTime(double log10, double error) {
    /** The relative error of S, which the exponential multiplies by the logarithm of the time. */
    private static final double ROUNDING = 1e-13;

    /** Takes the natural logarithm from a grid, and from the same grid halved. */
    static LineTime of(double coarse, double fine) {
        return new LineTime(
                fine / Math.log(10), Math.abs(Math.expm1(coarse - fine)) + ROUNDING * (10 + Math.abs(fine)));
    }

    /** Returns the time, which is infinite if a double cannot hold it. */
    public double value() {
        return Math.pow(10, log10);
    }

    /** Returns the relative difference from another estimate of the same time. */
    public double differenceFrom(LineTime other) {
        return Math.abs(Math.pow(10, log10 - other.log10) - 1);
    }
}
