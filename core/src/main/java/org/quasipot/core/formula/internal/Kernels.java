package org.quasipot.core.formula.internal;

/**
 * The functions that compiled formulas call besides those of {@link Math}. Its hyperbolic functions are native calls on
 * Java 17; these go through the intrinsic exp instead, with a relative error below 1e-15.
 */
final class Kernels {
    /** Below this, 1 - 2 / (e^2x + 1) cancels, and seven levels of Lambert's continued fraction are exact to 1e-17. */
    private static final double SMALL = 0.4;

    /** Beyond this, e^-2x is lost in the rounding of 1. */
    private static final double SATURATED = 19.1;

    /** A factor this small beside an infinite one is the reciprocal of an exponential that is about to overflow. */
    private static final double VANISHING = 1e-250;

    private Kernels() {}

    static double tanh(double x) {
        double size = Math.abs(x);
        if (size < SMALL) {
            double s = x * x;
            return x * ((135135 + s * (17325 + s * (378 + s))) / (135135 + s * (62370 + s * (3150 + s * 28))));
        }
        return Math.copySign(size > SATURATED ? 1 : 1 - 2 / (Math.exp(2 * size) + 1), x);
    }

    static double cosh(double x) {
        double e = Math.exp(Math.abs(x));
        return 0.5 * e + 0.5 / e;
    }

    static double sinh(double x) {
        if (Math.abs(x) < SMALL) {
            double t = tanh(x);
            return t / Math.sqrt(1 - t * t);
        }
        double e = Math.exp(Math.abs(x));
        return Math.copySign(0.5 * e - 0.5 / e, x);
    }

    static double less(double a, double b) {
        return a < b ? 1 : 0;
    }

    static double atMost(double a, double b) {
        return a <= b ? 1 : 0;
    }

    static double gate(double gate, double factor) {
        return Math.abs(gate) < VANISHING && !Double.isFinite(factor) ? 0 : gate * factor;
    }

    static double loweredPower(double power, double base) {
        return power == 0 ? 0 : power / base;
    }
}
