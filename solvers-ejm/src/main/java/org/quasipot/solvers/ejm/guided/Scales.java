package org.quasipot.solvers.ejm.guided;

/**
 * The sizes to expect near one point: a path's velocity changes at the <em>rate</em>, the norm of the Jacobian J, and the
 * Hessian of U is of the order of the rate times the inverse of the <em>spread</em> G of the noise.
 *
 * <p>G is usually the covariance A. But where one variable has little noise of its own and the drift carries the other's
 * into it, as from velocity to position, A would overstate both sizes many times. There G is A + t^2 J A J^T, with the
 * time t taken from the eigenvalues of J.
 */
final class Scales {
    /** A gradient system has |Hess U| = 2 |J| / A. A gradient that changes twice as fast has met a kink. */
    static final double KINK = 4;

    /** The drift carries the noise about where the norm of J exceeds its eigenvalues by this factor. */
    private static final double SHEARED = 5;

    private double xx;
    private double xy;
    private double yy;
    private double inverseXx;
    private double inverseXy;
    private double inverseYy;
    private double rate;

    /** Starts from the covariance and its inverse. */
    void setNoise(double xx, double xy, double yy, double inverseXx, double inverseXy, double inverseYy) {
        this.xx = xx;
        this.xy = xy;
        this.yy = yy;
        this.inverseXx = inverseXx;
        this.inverseXy = inverseXy;
        this.inverseYy = inverseYy;
    }

    /** Completes the scales from J, by rows, and the square of the least rate. */
    void setJacobian(double jxx, double jxy, double jyx, double jyy, double squaredFloor) {
        double trace = jxx + jyy;
        double determinant = jxx * jyy - jxy * jyx;
        double squaredEigenvalues = Math.max(trace * trace - 2 * determinant, 2 * determinant) + squaredFloor;
        double squaredRate = squaredNorm(jxx, jxy, jyx, jyy) + squaredFloor;
        if (squaredRate > SHEARED * SHEARED * squaredEigenvalues && squaredEigenvalues > 0) {
            double spreadXx = xx + product(jxx, jxy, jxx, jxy) / squaredEigenvalues;
            double spreadXy = xy + product(jxx, jxy, jyx, jyy) / squaredEigenvalues;
            double spreadYy = yy + product(jyx, jyy, jyx, jyy) / squaredEigenvalues;
            double scale = 1 / (spreadXx * spreadYy - spreadXy * spreadXy);
            setNoise(spreadXx, spreadXy, spreadYy, spreadYy * scale, -spreadXy * scale, spreadXx * scale);
            squaredRate = squaredNorm(jxx, jxy, jyx, jyy) + squaredFloor;
        }
        rate = Math.sqrt(squaredRate);
    }

    double rate() {
        return rate;
    }

    /** Returns the size of the second derivative of U along a displacement. */
    double bend(double dx, double dy) {
        return rate * (dx * (inverseXx * dx + 2 * inverseXy * dy) + inverseYy * dy * dy);
    }

    /** Returns the rise: the amount by which the curvature of U can lift it within a cell. */
    double rise() {
        return rate * (inverseXx + inverseYy);
    }

    /** Returns p . G p. */
    double squaredMomentum(double px, double py) {
        return product(px, py, px, py);
    }

    /** Tells whether the gradient changes over a displacement by more than a multiple of what is to be expected. */
    boolean exceeds(double multiple, double changeX, double changeY, double dx, double dy) {
        return squaredMomentum(changeX, changeY) > multiple * multiple * rate * bend(dx, dy);
    }

    /** Returns the trace of J G J^T G^-1. */
    private double squaredNorm(double jxx, double jxy, double jyx, double jyy) {
        return inverseXx * product(jxx, jxy, jxx, jxy)
                + 2 * inverseXy * product(jxx, jxy, jyx, jyy)
                + inverseYy * product(jyx, jyy, jyx, jyy);
    }

    /** Returns p . G q. */
    private double product(double px, double py, double qx, double qy) {
        return px * (xx * qx + xy * qy) + py * (xy * qx + yy * qy);
    }
}
