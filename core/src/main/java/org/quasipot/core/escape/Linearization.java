package org.quasipot.core.escape;

import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.sde.Sde;

/** The equation near a hyperbolic equilibrium. */
record Linearization(Vec2 at, Mat2 jacobian, Mat2 covariance) {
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

    /** Returns the Hessian of the quasipotential at an attractor. */
    Mat2 hessian() {
        return jacobian.solveLyapunov(covariance).inverse();
    }

    private double discriminant() {
        return jacobian.trace() * jacobian.trace() / 4 - jacobian.determinant();
    }
}
