package org.quasipot.core.escape;

import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Vec2;

/**
 * Carries the Hessian M of U and the WKB prefactor C along a minimum action path, to second order in the time step.
 *
 * <p>M obeys dM/dt = -(H_xx + B^T M + M B + M A M), with B the {@linkplain PathPoint#shear shear}. Its component along
 * the path is unstable near a saddle, so after each step that part is reset from M dx/dt = dp/dt, and only the component
 * across the path is really integrated. The step is Kahan's linearly implicit one, which stiffness does not upset.
 */
final class Riccati {
    /** A jump of M by less than this share is the noise of the differences that find kinks. */
    private static final double SMALLEST_KINK = 1e-3;

    private PathPoint point;
    private boolean metKink;
    private Mat2 hessian;
    private double logPrefactor;

    /** Starts next to the attractor, where C = 1. */
    Riccati(PathPoint start, Mat2 attractorHessian) {
        point = start;
        hessian = attractorHessian;
    }

    PathPoint point() {
        return point;
    }

    Mat2 hessian() {
        return hessian;
    }

    /** Returns log C, which is NaN once M has blown up, as it does where neighbouring paths cross. */
    double logPrefactor() {
        return logPrefactor;
    }

    boolean hasMetKink() {
        return metKink;
    }

    void advance(PathPoint next, double dt) {
        Mat2 change = Tensors.mean(rate(point), rate(next));
        Mat2 implicit = Tensors.mean(Mat2.IDENTITY.times(1 / dt), Tensors.mean(spreading(point), spreading(next)));
        // The determinant is the factor by which a bundle of paths widens in this step.
        double blowUp = implicit.determinant() > 0 && implicit.trace() > 0 ? 0 : Double.NaN;
        Mat2 jump = Kink.between(point, next);
        metKink |= Tensors.size(jump, next.covariance()) > SMALLEST_KINK * Tensors.size(hessian, next.covariance());
        Mat2 stepped = hessian.minus(implicit.transpose().solveLyapunov(change)).plus(jump);
        Mat2 consistent = alignedWithPath(stepped, next);
        logPrefactor += blowUp + dt * (point.prefactorGrowth(hessian) + next.prefactorGrowth(consistent)) / 2;
        hessian = consistent;
        point = next;
    }

    private Mat2 rate(PathPoint at) {
        return at.curvature(at.momentum())
                .plus(at.shear().transpose().times(hessian))
                .plus(hessian.times(spreading(at)))
                .times(-1);
    }

    /** Returns the Jacobian of the paths' velocity b + A grad U. */
    private Mat2 spreading(PathPoint at) {
        return at.shear().plus(at.covariance().times(hessian));
    }

    /** Returns the symmetric matrix with M dx/dt = dp/dt that keeps the given one's component across the path. */
    private static Mat2 alignedWithPath(Mat2 hessian, PathPoint at) {
        Vec2 velocity = at.velocity();
        Vec2 along = at.precision().times(velocity).times(1 / at.precision().quadraticForm(velocity));
        Vec2 miss = at.force().minus(hessian.times(velocity));
        Mat2 corrected = hessian.plus(Tensors.outer(miss.times(2).minus(along.times(miss.dot(velocity))), along));
        return Tensors.mean(corrected, corrected.transpose());
    }
}
