package org.quasipot.core.march.internal;

/**
 * The function of t from 0 to 1 that has given values and slopes at both ends: a cubic, or along a count of molecules a
 * parabola plus a multiple of x log x, which is how U behaves where the count x vanishes. Both have an error of
 * O(h^4), and the second tends to the first as x grows. One instance is fitted again and again.
 */
public final class Hermite {
    /** Beyond this many cells from a count of zero, the logarithm differs from a cubic by less than its rounding. */
    private static final double FARTHEST = 1e4;

    private double constant;
    private double linear;
    private double quadratic;

    /** The coefficient of t^3, or of (x + t) log(1 + t / x) - t. */
    private double last;

    private double count;
    private boolean cubic;

    /** Fits the function; {@code count} is the {@linkplain Counts count} at t = 0, and infinite if there is none. */
    public Hermite fit(double value0, double slope0, double value1, double slope1, double count) {
        this.count = count;
        constant = value0;
        linear = slope0;
        cubic = count > FARTHEST;
        double gain = value1 - value0 - slope0;
        double turn = slope1 - slope0;
        if (cubic) {
            last = turn - 2 * gain;
            quadratic = gain - last;
        } else {
            double endSlope = Math.log1p(1 / count);
            double endValue = (count + 1) * endSlope - 1;
            last = (turn - 2 * gain) / (endSlope - 2 * endValue);
            quadratic = gain - last * endValue;
        }
        return this;
    }

    public double value(double t) {
        return constant + t * (linear + t * quadratic) + last * (cubic ? t * t * t : (count + t) * logarithm(t) - t);
    }

    public double slope(double t) {
        return linear + 2 * t * quadratic + last * (cubic ? 3 * t * t : logarithm(t));
    }

    public double curvature(double t) {
        return 2 * quadratic + last * (cubic ? 6 * t : 1 / (count + t));
    }

    private double logarithm(double t) {
        return Math.log1p(Math.max(0, t) / count);
    }
}
