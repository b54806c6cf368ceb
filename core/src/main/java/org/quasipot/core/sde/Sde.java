package org.quasipot.core.sde;

import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.sde.internal.Blocks;

/**
 * The Ito equation dX = b(X) dt + sqrt(eps) sigma(X) dW in the plane. Its quasipotential U solves b . grad U + grad U .
 * A grad U / 2 = 0 with A = sigma sigma^T, and its stationary density behaves as exp(-U / eps).
 *
 * @param drift the two components of b
 * @param covariance the three entries of A: xx, xy and yy
 */
public record Sde(SmoothMap drift, SmoothMap covariance) {
    /** Below this value of 1 - correlation^2, rounding leaves fewer than four digits of the inverse covariance. */
    private static final double SINGULAR = 1e-12;

    public Sde {
        if (drift.components() != 2 || covariance.components() != 3) {
            throw new InvalidInputException("a drift has 2 components and a covariance 3 (xx, xy, yy), not "
                    + drift.components() + " and " + covariance.components());
        }
    }

    /** Returns the equation with sigma = I. */
    public static Sde of(SmoothMap drift) {
        return of(drift, Mat2.IDENTITY);
    }

    /** Returns the equation with a constant, symmetric covariance. */
    public static Sde of(SmoothMap drift, Mat2 covariance) {
        if (Math.abs(covariance.xy() - covariance.yx()) > SINGULAR * Math.sqrt(covariance.xx() * covariance.yy())) {
            throw new InvalidInputException("a covariance must be symmetric, and " + covariance + " is not");
        }
        return new Sde(drift, new ConstantMap(covariance.xx(), covariance.xy(), covariance.yy()));
    }

    /** Tells whether a covariance is finite and positive definite, so that noise can push in every direction. */
    public static boolean isRegular(double xx, double xy, double yy) {
        return xx > 0 && yy > 0 && Double.isFinite(xx + yy) && (xy / xx) * (xy / yy) < 1 - SINGULAR;
    }

    public boolean hasConstantNoise() {
        return covariance.isConstant();
    }

    public Vec2 driftAt(Vec2 point) {
        double[] b = new double[2];
        drift.values(point.x(), point.y(), b);
        return new Vec2(b[0], b[1]);
    }

    public Mat2 jacobianAt(Vec2 point) {
        double[] b = new double[6];
        drift.firstOrder(point.x(), point.y(), b);
        return Blocks.jacobian(b);
    }

    public Mat2 covarianceAt(Vec2 point) {
        double[] a = new double[3];
        covariance.values(point.x(), point.y(), a);
        return Blocks.matrix(a, 0);
    }
}
