package org.quasipot.solvers.ejm;

import org.quasipot.core.march.Front;
import org.quasipot.core.march.MeshSde;

/**
 * An accepted node as the start of paths: its value and gradient, the heading of the path through it, and how paths
 * bend near it. By the Euler-Lagrange equation, a path with the unit normal n has the curvature
 *
 * <pre>
 * kappa = (n . grad |b| + curl (M b)) / |b|.
 * </pre>
 *
 * That neglects the variation of the noise, which {@link #turnRate} allows for.
 */
final class Base {
    private final Metric metric = new Metric();
    private int node = -1;
    private double x;
    private double y;
    private double value;
    private double gradientX;
    private double gradientY;
    private double speed;
    private double headingX;
    private double headingY;
    private double logSpeedX;
    private double logSpeedY;
    private double swirl;
    private double turnRate;

    int node() {
        return node;
    }

    /** Becomes another node; {@code b} and {@code a} are scratch for 6 and 9 numbers. */
    void load(Front front, int accepted, double[] b, double[] a) {
        MeshSde sde = front.sde();
        boolean first = node < 0;
        node = accepted;
        y = front.mesh().row(node);
        x = node - y * front.mesh().nx();
        value = front.value(node);
        gradientX = front.gradientX(node);
        gradientY = front.gradientY(node);
        sde.driftFirstOrder(x, y, b);
        if (first || !sde.hasConstantNoise()) {
            sde.covarianceFirstOrder(x, y, a);
            metric.setCovariance(a);
        }
        speed = metric.norm(b[0], b[1]);
        double perSpeed = 1 / speed;
        headingX = (b[0] + a[0] * gradientX + a[1] * gradientY) * perSpeed;
        headingY = (b[1] + a[1] * gradientX + a[2] * gradientY) * perSpeed;
        double unitX = metric.lowerX(b[0], b[1]) * perSpeed;
        double unitY = metric.lowerY(b[0], b[1]) * perSpeed;
        logSpeedX = (unitX * b[2] + unitY * b[3]) * perSpeed;
        logSpeedY = (unitX * b[4] + unitY * b[5]) * perSpeed;
        swirl = (metric.lowerY(b[2], b[3]) - metric.lowerX(b[4], b[5])) * perSpeed / metric.area();
        turnRate = Math.abs(swirl) + Math.sqrt(dualSquare(a, logSpeedX, logSpeedY));
        if (!sde.hasConstantNoise()) {
            turnRate += 4 * Math.sqrt(dualSquare(a, relativeChange(a, 3), relativeChange(a, 6)));
        }
    }

    private static double dualSquare(double[] a, double px, double py) {
        return a[0] * px * px + 2 * a[1] * px * py + a[2] * py * py;
    }

    /** Returns the size of M D, for the derivative D of the covariance that starts at this index. */
    private double relativeChange(double[] a, int block) {
        double xx = metric.lowerX(a[block], a[block + 1]);
        double yx = metric.lowerY(a[block], a[block + 1]);
        double xy = metric.lowerX(a[block + 1], a[block + 2]);
        double yy = metric.lowerY(a[block + 1], a[block + 2]);
        return Math.sqrt(Math.abs(xx * xx + 2 * xy * yx + yy * yy));
    }

    double x() {
        return x;
    }

    double y() {
        return y;
    }

    double value() {
        return value;
    }

    /** Returns the change of U along a vector. */
    double slope(double dx, double dy) {
        return gradientX * dx + gradientY * dy;
    }

    Metric metric() {
        return metric;
    }

    double speed() {
        return speed;
    }

    /** Returns the component of a vector along the path through this node. */
    double ahead(double dx, double dy) {
        return headingX * metric.lowerX(dx, dy) + headingY * metric.lowerY(dx, dy);
    }

    /** Returns the component of a vector to the left of the path through this node. */
    double aside(double dx, double dy) {
        return (headingX * dy - headingY * dx) * metric.area();
    }

    /** Returns the angle through which the cheapest path along a chord of this length turns, to first order. */
    double turn(double dx, double dy, double length) {
        return logSpeedX * metric.turnedX(dx, dy) + logSpeedY * metric.turnedY(dx, dy) + swirl * length;
    }

    /** Returns a bound on the curvature of paths in any direction: not finite at an equilibrium. */
    double turnRate() {
        return turnRate;
    }
}
