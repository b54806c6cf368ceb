package org.quasipot.core.geometry;

/** A 2 x 2 matrix, by rows: {@code xy} is in row x and column y. */
public record Mat2(double xx, double xy, double yx, double yy) {
    public static final Mat2 IDENTITY = new Mat2(1, 0, 0, 1);

    public static Mat2 symmetric(double xx, double xy, double yy) {
        return new Mat2(xx, xy, xy, yy);
    }

    public static Mat2 diagonal(double xx, double yy) {
        return new Mat2(xx, 0, 0, yy);
    }

    public Mat2 plus(Mat2 other) {
        return new Mat2(xx + other.xx, xy + other.xy, yx + other.yx, yy + other.yy);
    }

    public Mat2 minus(Mat2 other) {
        return plus(other.times(-1));
    }

    public Mat2 times(double factor) {
        return new Mat2(factor * xx, factor * xy, factor * yx, factor * yy);
    }

    public Vec2 times(Vec2 v) {
        return new Vec2(xx * v.x() + xy * v.y(), yx * v.x() + yy * v.y());
    }

    public Mat2 times(Mat2 other) {
        return new Mat2(
                xx * other.xx + xy * other.yx,
                xx * other.xy + xy * other.yy,
                yx * other.xx + yy * other.yx,
                yx * other.xy + yy * other.yy);
    }

    public Mat2 transpose() {
        return new Mat2(xx, yx, xy, yy);
    }

    public double trace() {
        return xx + yy;
    }

    public double determinant() {
        return xx * yy - xy * yx;
    }

    /** Returns the inverse, whose entries are not finite if this matrix is singular. */
    public Mat2 inverse() {
        return new Mat2(yy, -xy, -yx, xx).times(1 / determinant());
    }

    /** Returns v . M v. */
    public double quadraticForm(Vec2 v) {
        return v.dot(times(v));
    }

    /**
     * Returns the symmetric S with J S + S J^T + A = 0, where J is this matrix. At an equilibrium with Jacobian J and
     * noise covariance A, the Hessian of the quasipotential is the inverse of S. The closed form needs no eigenvectors,
     * so repeated eigenvalues are no special case; it is not finite where the trace or the determinant of J is zero.
     */
    public Mat2 solveLyapunov(Mat2 a) {
        Mat2 shifted = minus(IDENTITY.times(trace()));
        return a.times(determinant())
                .plus(shifted.times(a).times(shifted.transpose()))
                .times(-1 / (2 * trace() * determinant()));
    }
}
