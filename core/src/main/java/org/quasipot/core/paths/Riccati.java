package org.quasipot.core.paths;

import org.quasipot.core.internal.Vectors;

/**
 * Carries the Hessian M of U and the WKB prefactor C along a minimum action path, to second order in the time step.
 *
 * <p>M obeys dM/dt = -(H_xx + B^T M + M B + M H_pp M), with the shear B. A step applies the implicit midpoint rule to the
 * linear equations for the neighbouring paths, dp = M dx, which stiffness does not upset. The component of M along the
 * path is unstable near a saddle, so after each step it is reset from M dx/dt = dp/dt.
 */
final class Riccati {
    /** A jump of M by less than this share is the noise of the differences that find kinks. */
    private static final double SMALLEST_KINK = 1e-3;

    private final Setting setting;
    private final Polygon path;
    private final Kink kink;
    private final PathPoint[] points;
    private final double[][] hessian;
    private final double[][] left;
    private final double[][] mean;
    private final double[][] jump;
    private int segment;
    private boolean metKink;
    private double logC;

    /** Starts on the first segment, next to the attractor, where C = 1. */
    Riccati(Setting setting, Polygon path, double delta) {
        this.setting = setting;
        this.path = path;
        kink = new Kink(setting);
        points = new PathPoint[] {setting.point(delta).set(path, 0), setting.point(delta)};
        hessian = setting.attractorHessian(delta);
        jump = new double[setting.n][setting.n];
        left = new double[setting.n][setting.n];
        mean = new double[setting.n][setting.n];
    }

    PathPoint point() {
        return points[segment % 2];
    }

    double[][] hessian() {
        return hessian;
    }

    /** Returns log C, which is NaN once M has blown up, as it does where neighbouring paths cross. */
    double logC() {
        return logC;
    }

    boolean hasMetKink() {
        return metKink;
    }

    /** Moves to the middle of the next segment. */
    void advance() {
        PathPoint from = point();
        double h = (path.duration(segment) + path.duration(segment + 1)) / 4;
        double late = path.duration(segment + 1) / (4 * h);
        segment++;
        PathPoint to = point().set(path, segment);
        double size = kink.addTo(Dense.setDiagonal(jump, 0), from, to);
        metKink |= size > 0 && size > SMALLEST_KINK * Math.abs(Dense.trace(setting.noise, hessian));
        // The point that is left behind now holds the step's mean coefficients.
        average(from.hxx, to.hxx, late);
        average(from.hpx, to.hpx, late);
        average(from.hpp, to.hpp, late);
        Dense.add(hessian, late, jump);
        double before = Dense.trace(from.hpp, hessian);
        double widening = step(from, h);
        double after = Dense.trace(from.hpp, hessian);
        Dense.add(hessian, 1 - late, jump);
        align(to);
        // In a stiff direction M lags behind, and N leads by as much. With these weights the lag cancels in P.
        double diffusion = (before + 2 * Dense.trace(from.hpp, mean) + after) / 4;
        logC -= h * (2 * Dense.trace(from.hpx) + diffusion) + (Double.isNaN(widening) ? Double.NaN : 0);
    }

    private static void average(double[][] mean, double[][] other, double weight) {
        for (int i = 0; i < mean.length; i++) {
            for (int j = 0; j < mean.length; j++) {
                mean[i][j] += weight * (other[i][j] - mean[i][j]);
            }
        }
    }

    /**
     * In the middle of the step dp = N dx, where (I + h (B + H_pp M)^T) N = M - h (M B + H_xx). At its end dx has grown
     * by h (B + H_pp N), and dp fallen by h (H_xx + B^T N).
     *
     * @return NaN if the bundle of paths has turned inside out
     */
    private double step(PathPoint at, double h) {
        spreading(at, hessian, h);
        Dense.copy(hessian, mean);
        Dense.addTransposedProduct(mean, -h, at.hpx, hessian);
        Dense.add(Dense.transpose(mean), -h, at.hxx);
        double widening = Dense.solve(left, mean);
        spreading(at, mean, h);
        Dense.copy(mean, hessian);
        Dense.add(hessian, -h, at.hxx);
        Dense.addTransposedProduct(hessian, -h, at.hpx, mean);
        return widening + Dense.solve(left, Dense.transpose(hessian));
    }

    /** Sets the left-hand matrix to I + h (B + H_pp M)^T. */
    private void spreading(PathPoint at, double[][] m, double h) {
        Dense.add(Dense.setDiagonal(left, 1), h, at.hpx);
        Dense.addProduct(left, h, at.hpp, m);
        Dense.transpose(left);
    }

    /** Makes M the symmetric matrix with M dx/dt = dp/dt that keeps its components across the path. */
    private void align(PathPoint at) {
        Dense.symmetrize(hessian);
        double[] along = along(setting, at.hp);
        double[] miss = Dense.scaled(-1, at.hx);
        Dense.addProduct(miss, -1, hessian, at.hp);
        Dense.add(miss, -Vectors.dot(miss, at.hp) / 2, along);
        Dense.addOuter(hessian, 1, miss, along);
        Dense.addOuter(hessian, 1, along, miss);
    }

    /** Returns the covector that is 1 on a velocity, and 0 on the directions across it. */
    static double[] along(Setting setting, double[] velocity) {
        double[] along = Dense.times(setting.metric, velocity);
        return Dense.scaled(1 / Vectors.dot(along, velocity), along);
    }
}
