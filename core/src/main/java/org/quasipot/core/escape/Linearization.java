package org.quasipot.core.escape;

import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.sde.Sde;

/** The equation near a hyperbolic equilibrium. */
record Linearization(Vec2 at, Mat2 jacobian, Mat2 covariance) {
    /** Rates or correlations that differ by less than this share are equal, even with differenced derivatives. */
    private static final double EQUAL = 1e-6;

    static Linearization of(Sde sde, Vec2 at) {
        return new Linearization(at, sde.jacobianAt(at), sde.covarianceAt(at));
    }

    /** Returns the smaller modulus of the eigenvalues: the pace at which paths move near the equilibrium. */
    double pace() {
        return discriminant() < 0 ? Math.sqrt(jacobian.determinant()) : slowestRate();
    }

    /** Returns the smaller modulus of the eigenvalues' real parts: the rate at which paths close in. */
    double slowestRate() {
        double half = Math.abs(jacobian.trace()) / 2;
        return discriminant() < 0 ? half : Math.abs(jacobian.determinant()) / (half + Math.sqrt(discriminant()));
    }

    /** Returns a saddle's positive eigenvalue. */
    double repulsion() {
        return jacobian.trace() < 0 ? slowestRate() : jacobian.trace() + slowestRate();
    }

    /** Returns the modulus of a saddle's negative eigenvalue. */
    double attraction() {
        return -jacobian.determinant() / repulsion();
    }

    /** Returns the matrix that projects on a saddle's unstable direction along its stable one. */
    Mat2 unstableProjector() {
        return jacobian.plus(Mat2.IDENTITY.times(attraction())).times(1 / (repulsion() + attraction()));
    }

    /** Returns the matrix that projects on a saddle's stable direction along its unstable one. */
    Mat2 stableProjector() {
        return Mat2.IDENTITY.minus(unstableProjector());
    }

    /**
     * Tells whether this is a saddle that repels as fast as it attracts. The Lyapunov equation then has no solution, or,
     * if the noise does not correlate the two directions, a whole line of them.
     */
    boolean isBalanced() {
        return jacobian.determinant() < 0 && Math.abs(jacobian.trace()) <= EQUAL * repulsion();
    }

    /**
     * Returns the Hessian of a quasipotential that is smooth here. At a balanced saddle it is the solution that keeps the
     * two directions apart, and is not finite if there is none.
     */
    Mat2 hessian() {
        if (!isBalanced()) {
            return jacobian.solveLyapunov(covariance).inverse();
        }
        Mat2 unstable = projectedNoise(unstableProjector());
        Mat2 stable = projectedNoise(stableProjector());
        double squaredCorrelation =
                1 - covariance.determinant() / unstable.plus(stable).determinant();
        Mat2 spread = stable.times(0.5 / attraction()).minus(unstable.times(0.5 / repulsion()));
        return spread.inverse().times(squaredCorrelation < EQUAL ? 1 : Double.NaN);
    }

    /** Returns how far one Hessian is from another, as a share of the other, where the covariance is the identity. */
    double mismatch(Mat2 hessian, Mat2 reference) {
        return Tensors.size(hessian.minus(reference), covariance) / Tensors.size(reference, covariance);
    }

    private Mat2 projectedNoise(Mat2 projector) {
        return projector.times(covariance).times(projector.transpose());
    }

    private double discriminant() {
        return jacobian.trace() * jacobian.trace() / 4 - jacobian.determinant();
    }
}
