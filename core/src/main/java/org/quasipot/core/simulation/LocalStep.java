package org.quasipot.core.simulation;

import org.quasipot.core.sde.StochasticSystem;

/** The longest accurate step at a point. Lengths are relative: shares of the box's sides. Serves one thread. */
final class LocalStep {
    /** Step times rate where the noise is constant. The variance in a well is then off by a quarter of its square. */
    private static final double SECOND_ORDER = 0.05;

    /** The same where the noise varies, and the relative error is of this order itself. */
    private static final double FIRST_ORDER = 0.01;

    /** One step's drift or noise covers at most this share of a side, at second order and at first. */
    private static final double LONGEST_MOVE = 0.04;

    private static final double LONGEST_FIRST_ORDER_MOVE = 0.02;

    /** Where the noise vanishes, its relative slope has no bound. It is followed to 1/128 of a side from there. */
    private static final double STEEPEST = 128;

    /** The relative step of the difference that gives that slope. */
    private static final double NUDGE = 1e-7;

    private final StochasticSystem.Evaluator evaluator;
    private final boolean constantNoise;
    private final double eps;
    private final int n;
    private final double[] widths;
    private final double[] drift;
    private final double[] matrix;
    private final double[] variance;
    private final double[] nudged;
    private double spreading;

    LocalStep(StochasticSystem system, double eps) {
        this.eps = eps;
        evaluator = system.evaluator();
        constantNoise = system.hasConstantNoise();
        n = system.dimension();
        widths = system.space().widths();
        drift = new double[n];
        matrix = new double[n * n];
        variance = new double[n];
        nudged = new double[n];
    }

    /** Returns step times rate. */
    double accuracy() {
        return constantNoise ? SECOND_ORDER : FIRST_ORDER;
    }

    /** Returns the largest relative variance that a unit of time adds along an axis, at the latest point. */
    double spreading() {
        return spreading;
    }

    /** Returns the step, which is infinite if nothing changes. Parts that are undefined do not count. */
    double at(double[] x) {
        evaluator.jacobian(x, drift, matrix);
        double stretching = 0;
        double drifting = 0;
        for (int i = 0; i < n; i++) {
            // The sum of sqrt |J_ij J_ji| gauges the eigenvalues, and rescaling a variable leaves it as it is.
            double row = 0;
            for (int j = 0; j < n; j++) {
                row += matrix[i * n + j] == 0 ? 0 : Math.sqrt(Math.abs(matrix[i * n + j] * matrix[j * n + i]));
            }
            stretching = Math.max(stretching, finite(row));
            drifting = Math.max(drifting, finite(Math.abs(drift[i]) / widths[i]));
        }
        evaluator.covariance(x, matrix);
        spreading = 0;
        for (int i = 0; i < n; i++) {
            variance[i] = matrix[i * n + i];
            spreading = Math.max(spreading, finite(eps * variance[i] / widths[i] / widths[i]));
        }
        double move = constantNoise ? LONGEST_MOVE : LONGEST_FIRST_ORDER_MOVE;
        double rate = constantNoise ? stretching : Math.max(stretching, modulating(x));
        return Math.min(accuracy() / rate, Math.min(move / drifting, move * move / spreading));
    }

    /** Returns the squared slope of sigma, which is the rate at which the noise changes itself. */
    private double modulating(double[] x) {
        for (int i = 0; i < n; i++) {
            nudged[i] = x[i] + NUDGE * Math.sqrt(eps * variance[i] / spreading);
        }
        evaluator.covariance(nudged, matrix);
        double slope = 0;
        for (int i = 0; i < n; i++) {
            slope = Math.max(slope, finite(Math.abs(matrix[i * n + i] / variance[i] - 1) / NUDGE));
        }
        return Math.pow(Math.min(slope, STEEPEST), 2) * spreading / 4;
    }

    private static double finite(double rate) {
        return Double.isFinite(rate) ? rate : 0;
    }
}
