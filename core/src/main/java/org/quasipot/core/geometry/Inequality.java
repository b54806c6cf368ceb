package org.quasipot.core.geometry;

import java.util.function.ToDoubleFunction;

/**
 * The states with g(x) &ge; 0, for a smooth g: one side of a wall, of a region's face, or of a jump in a drift.
 * Implementations are stateless, so threads may share them.
 */
public interface Inequality {
    /** Returns the inequality as a person would write it, for messages. */
    String label();

    /** Returns g. */
    double value(double[] x);

    /** Writes the n derivatives of g, and returns g. */
    double gradient(double[] x, double[] out);

    /** Writes the n x n second derivatives of g, by rows. */
    void hessian(double[] x, double[] out);

    /** Returns true only if g is known to be linear. */
    default boolean isFlat() {
        return false;
    }

    /** Returns {@code coefficients . x + constant >= 0}. */
    static Inequality linear(String label, double[] coefficients, double constant) {
        return new LinearInequality(label, coefficients, constant);
    }

    /**
     * Returns {@code g(x) >= 0} for a Java function, which is differentiated by differences.
     *
     * @param scales for each variable, the length over which g may change, such as the side of the domain
     */
    static Inequality of(String label, double[] scales, ToDoubleFunction<double[]> g) {
        return new DifferencedInequality(label, scales, g);
    }
}
