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

    /**
     * The share of a singular covariance that is added in every direction. G then stays regular on a curve where the drift
     * does not carry the noise about, and elsewhere it changes only if U has valleys 300 times longer than wide.
     */
    private static final double LEAST_SPREAD = 1e-5;

    private double xx;
    private double xy;
    private double yy;
    private double inverseXx;
    private double inverseXy;
    private double inverseYy;
    private double rate;
    private double halfTrace;
    private double discriminant;

    /** Starts from a regular covariance. */
    void setNoise(double xx, double xy, double yy) {
        if (xx == this.xx && xy == this.xy && yy == this.yy) {
            return;
        }
        this.xx = xx;
        this.xy = xy;
        this.yy = yy;
        double scale = 1 / (xx * yy - xy * xy);
        inverseXx = yy * scale;
        inverseXy = -xy * scale;
        inverseYy = xx * scale;
    }

    /** Starts from a covariance that may be singular. */
    void setSingularNoise(double xx, double xy, double yy) {
        double least = LEAST_SPREAD * (xx + yy);
        setNoise(xx + least, xy, yy + least);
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
            setNoise(spreadXx, spreadXy, spreadYy);
            squaredRate = squaredNorm(jxx, jxy, jyx, jyy) + squaredFloor;
        }
        rate = Math.sqrt(squaredRate);
        halfTrace = trace / 2;
        discriminant = halfTrace * halfTrace - determinant;
    }

    /** Narrows G so that it allows for a further curvature of U along each axis. */
    void addCurvature(double alongX, double alongY) {
        double curvatureXx = inverseXx + alongX / rate;
        double curvatureYy = inverseYy + alongY / rate;
        double scale = 1 / (curvatureXx * curvatureYy - inverseXy * inverseXy);
        setNoise(curvatureYy * scale, -inverseXy * scale, curvatureXx * scale);
    }

    /** Returns the rate at which neighbouring paths part: the largest size of a real part of J's eigenvalues. */
    double growthRate() {
        return Math.abs(halfTrace) + (discriminant > 0 ? Math.sqrt(discriminant) : 0);
    }

    /** Returns the x component of the inverse of G times a velocity. */
    double loweredX(double vx, double vy) {
        return inverseXx * vx + inverseXy * vy;
    }

    double loweredY(double vx, double vy) {
        return inverseXy * vx + inverseYy * vy;
    }

    double rate() {
        return rate;
    }

    /** Returns the size of the second derivative of U along a displacement. */
    double bend(double dx, double dy) {
        return rate * (dx * (inverseXx * dx + 2 * inverseXy * dy) + inverseYy * dy * dy);
    }

    /** Returns the least bend towards any of the eight nearest nodes. */
    double leastBend() {
        double least = inverseXx < inverseYy ? inverseXx : inverseYy;
        double diagonal = inverseXx + inverseYy - 2 * Math.abs(inverseXy);
        return rate * (diagonal < least ? diagonal : least);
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
