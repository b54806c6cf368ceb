package org.quasipot.core.escape;

import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Vec2;

/** The few products of vectors and matrices that only paths need. */
final class Tensors {
    private Tensors() {}

    /** Returns a b^T. */
    static Mat2 outer(Vec2 a, Vec2 b) {
        return new Mat2(a.x() * b.x(), a.x() * b.y(), a.y() * b.x(), a.y() * b.y());
    }

    /** Returns the Frobenius norm of a Hessian in coordinates where the covariance is the identity. */
    static double size(Mat2 hessian, Mat2 covariance) {
        Mat2 rates = covariance.times(hessian);
        return Math.sqrt(Math.abs(rates.times(rates).trace()));
    }

    static Mat2 mean(Mat2 a, Mat2 b) {
        return a.plus(b).times(0.5);
    }
}
