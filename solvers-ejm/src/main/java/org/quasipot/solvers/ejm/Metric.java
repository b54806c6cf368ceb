package org.quasipot.solvers.ejm;

/** The inner product of M = A^-1 at one point. Lengths and angles of paths are measured in it. */
final class Metric {
    private double xx;
    private double xy;
    private double yy;
    private double area;
    private double perArea;

    /** Inverts the covariance xx, xy, yy at the start of the array. An indefinite one makes every result NaN. */
    void setCovariance(double[] a) {
        perArea = a[0] > 0 ? Math.sqrt(a[0] * a[2] - a[1] * a[1]) : Double.NaN;
        area = 1 / perArea;
        xx = a[2] * area * area;
        xy = -a[1] * area * area;
        yy = a[0] * area * area;
    }

    /** Returns the x component of M v. */
    double lowerX(double x, double y) {
        return xx * x + xy * y;
    }

    /** Returns the y component of M v. */
    double lowerY(double x, double y) {
        return xy * x + yy * y;
    }

    double norm(double x, double y) {
        return Math.sqrt(x * lowerX(x, y) + y * lowerY(x, y));
    }

    /** Returns the area of a mesh cell. */
    double area() {
        return area;
    }

    /** Returns the x component of v turned a right angle anticlockwise. */
    double turnedX(double x, double y) {
        return -lowerY(x, y) * perArea;
    }

    /** Returns the y component of v turned a right angle anticlockwise. */
    double turnedY(double x, double y) {
        return lowerX(x, y) * perArea;
    }
}
