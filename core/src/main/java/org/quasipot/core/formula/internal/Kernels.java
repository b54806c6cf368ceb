package org.quasipot.core.formula.internal;

import org.hipparchus.special.Erf;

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

    /** Below this, exp(u) - 1 loses a bit or more, and each derivative of its quotient by u loses more. */
    private static final double NEAR_ZERO = 1;

    /** A series ends with the first term that is below this share of the leading one. */
    private static final double NEGLIGIBLE = 1e-17;

    /** 1 / n, for all terms of a series within {@link #NEAR_ZERO} and its first few derivatives. */
    private static final double[] RECIPROCALS = new double[32];

    static {
        for (int n = 1; n < RECIPROCALS.length; n++) {
            RECIPROCALS[n] = 1.0 / n;
        }
    }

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

    static double expm1(double x) {
        return Math.abs(x) < NEAR_ZERO ? x * exprel(x, 0) : Math.exp(x) - 1;
    }

    static double erf(double x) {
        return Double.isNaN(x) ? x : Erf.erf(x);
    }

    /** Returns the k-th derivative of (exp(u) - 1) / u, which is the integral of t^k exp(u t) from 0 to 1. */
    static double exprel(double u, double k) {
        if (Math.abs(u) < NEAR_ZERO) {
            double sum = 0;
            double term = 1;
            for (int n = 1; Math.abs(term) > NEGLIGIBLE; n++) {
                sum += term * RECIPROCALS[n + (int) k];
                term *= u * RECIPROCALS[n];
            }
            return sum;
        }
        double exp = Math.exp(u);
        double integral = (exp - 1) / u;
        for (int j = 1; j <= k; j++) {
            integral = (exp - j * integral) / u;
        }
        return integral;
    }

    /** Returns the k-th derivative of sin(u) / u, which is the integral of t^k cos(u t + k pi / 2) from 0 to 1. */
    static double sinc(double u, double k) {
        if (Math.abs(u) < NEAR_ZERO) {
            double sum = 0;
            double term = 1;
            for (int n = 1; Math.abs(term) > NEGLIGIBLE; n++) {
                int order = n + (int) k;
                sum += order % 2 == 0 ? 0 : (order % 4 == 1 ? term : -term) * RECIPROCALS[order];
                term *= u * RECIPROCALS[n];
            }
            return sum;
        }
        double sin = Math.sin(u);
        double cos = k > 0 ? Math.cos(u) : 0;
        double derivative = sin / u;
        for (int j = 1; j <= k; j++) {
            double ofSine = (j % 2 == 0 ? sin : cos) * (j % 4 < 2 ? 1 : -1);
            derivative = (ofSine - j * derivative) / u;
        }
        return derivative;
    }

    static double equal(double a, double b) {
        return a == b ? 1 : 0;
    }

    static double not(double condition) {
        return 1 - condition;
    }

    static double when(double condition, double value) {
        return condition == 0 ? 0 : value;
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
