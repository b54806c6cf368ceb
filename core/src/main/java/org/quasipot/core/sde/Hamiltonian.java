package org.quasipot.core.sde;

/**
 * The law of weak noise in n variables: the function H(x, p), convex in p and zero at p = 0, for which the quasipotential
 * solves H(x, grad U) = 0. Along a minimum action path dx/dt = H_p and dp/dt = -H_x.
 *
 * <p>A diffusion has H = b . p + p . A p / 2. Jumps by v_r at the rates a_r have H = sum of a_r (exp(p . v_r) - 1). For
 * both, H_p is the drift at p = 0, and H_pp the covariance, which may be singular. Implementations are immutable.
 */
public interface Hamiltonian {
    /** Returns n. */
    int dimension();

    /** Tells whether H is quadratic in p, so that one Newton step finds the momentum of a velocity. */
    boolean isQuadratic();

    /** Returns a new evaluator, which owns its scratch space and serves one thread. */
    Evaluator evaluator();

    /**
     * Evaluates H and its derivatives without allocating. Each method returns H and overwrites the caller's arrays.
     * Matrices are n x n, by rows. Where the model is undefined the numbers are not finite; nothing is thrown.
     */
    interface Evaluator {
        /** Writes H_p and H_pp, which need no derivative of the model's formulas. */
        double inMomentum(double[] x, double[] p, double[] hp, double[] hpp);

        /** Writes H_x and H_p. */
        double firstOrder(double[] x, double[] p, double[] hx, double[] hp);

        /** Writes all first and second derivatives. Row i and column j of {@code hpx} is the derivative of H_p_i by x_j. */
        double secondOrder(double[] x, double[] p, double[] hx, double[] hp, double[] hxx, double[] hpx, double[] hpp);
    }
}
