package org.quasipot.core.line;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The Gauss-Legendre rule on [0, 1], and the polynomial through values at its nodes. No node is an end of the interval,
 * so an integrand may be singular or jump there.
 */
final class GaussRule {
    /** With this many nodes the polynomial follows exp(4 t) to rounding. */
    static final int NODES = 20;

    /** The roots of the Legendre polynomial, found here since Hipparchus takes a second to do it in 40 digits. */
    private static final double[] POINTS =
            IntStream.range(0, NODES).mapToDouble(GaussRule::root).toArray();

    private static final double[] WEIGHTS = Arrays.stream(POINTS)
            .map(t -> 1 / (t * (1 - t) * Math.pow(slope(t), 2)))
            .toArray();

    /** Row k gives the coefficient of the Legendre polynomial of degree k from the values at the nodes. */
    private static final double[][] ANALYSIS = new double[NODES][NODES];

    /** Row i gives the integral from 0 to node i from the same values. */
    private static final double[][] CUMULATIVE = new double[NODES][];

    static {
        for (int i = 0; i < NODES; i++) {
            double[] legendre = legendre(node(i));
            for (int k = 0; k < NODES; k++) {
                ANALYSIS[k][i] = (2 * k + 1) * weight(i) * legendre[k];
            }
        }
        Arrays.setAll(CUMULATIVE, i -> weightsUpTo(node(i)));
    }

    private GaussRule() {}

    static double node(int index) {
        return POINTS[index];
    }

    static double weight(int index) {
        return WEIGHTS[index];
    }

    /** Returns a function's values at the nodes of the interval from one point to another. */
    static double[] sample(DoubleUnaryOperator function, double from, double to) {
        double[] values = new double[NODES];
        Arrays.setAll(values, i -> function.applyAsDouble(from + (to - from) * node(i)));
        return values;
    }

    static double mean(double[] values) {
        double sum = 0;
        for (int i = 0; i < NODES; i++) {
            sum += weight(i) * values[i];
        }
        return sum;
    }

    /** Returns the integral of the polynomial from 0 to a node. */
    static double integralToNode(double[] values, int index) {
        return dot(CUMULATIVE[index], values);
    }

    /** Returns the integral of the polynomial from 0 to any point of the interval. */
    static double integralTo(double[] values, double t) {
        return dot(weightsUpTo(t), values);
    }

    /**
     * Estimates the mean distance of the polynomial from the function that was sampled: by its four highest Legendre
     * coefficients, and by its miss beside each end, where a jump could hide from the nodes.
     */
    static double misfit(double[] values, DoubleUnaryOperator function, double from, double to) {
        double sum = 0;
        double atStart = 0;
        double atEnd = 0;
        for (int k = 0; k < NODES; k++) {
            double coefficient = dot(ANALYSIS[k], values);
            sum += k < NODES - 4 ? 0 : Math.abs(coefficient);
            atStart += k % 2 == 0 ? coefficient : -coefficient;
            atEnd += coefficient;
        }
        // An end may itself be the place of a jump, which does no harm.
        double inwards = Math.copySign(8 * Math.ulp(Math.abs(from) + Math.abs(to)), to - from);
        double miss = Math.abs(function.applyAsDouble(from + inwards) - atStart)
                + Math.abs(function.applyAsDouble(to - inwards) - atEnd);
        return sum + (Double.isFinite(miss) ? node(0) * miss : 0);
    }

    /** The integral of P_k is (P_(k+1) - P_(k-1)) / (2 k + 1) on [-1, 1]. */
    private static double[] weightsUpTo(double t) {
        double[] legendre = legendre(t);
        double[] weights = new double[NODES];
        for (int k = 0; k < NODES; k++) {
            double integral = k == 0 ? t : (legendre[k + 1] - legendre[k - 1]) / (4 * k + 2);
            for (int i = 0; i < NODES; i++) {
                weights[i] += integral * ANALYSIS[k][i];
            }
        }
        return weights;
    }

    /** Newton's method, from the usual guess, which is good to three digits. */
    private static double root(int index) {
        double t = (1 - Math.cos(Math.PI * (index + 0.75) / (NODES + 0.5))) / 2;
        for (int k = 0; k < 6; k++) {
            t -= legendre(t)[NODES] / slope(t);
        }
        return t;
    }

    /** Returns the derivative by t of the Legendre polynomial of the highest degree. */
    private static double slope(double t) {
        double[] legendre = legendre(t);
        return NODES * (legendre[NODES - 1] - (2 * t - 1) * legendre[NODES]) / (2 * t * (1 - t));
    }

    /** Returns the Legendre polynomials at 2 t - 1, up to the degree {@link #NODES}. */
    private static double[] legendre(double t) {
        double[] values = new double[NODES + 1];
        values[0] = 1;
        values[1] = 2 * t - 1;
        for (int k = 1; k < NODES; k++) {
            values[k + 1] = ((2 * k + 1) * values[1] * values[k] - k * values[k - 1]) / (k + 1);
        }
        return values;
    }

    private static double dot(double[] weights, double[] values) {
        double sum = 0;
        for (int i = 0; i < NODES; i++) {
            sum += weights[i] * values[i];
        }
        return sum;
    }
}
