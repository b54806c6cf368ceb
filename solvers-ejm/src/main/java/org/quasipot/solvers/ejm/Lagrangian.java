package org.quasipot.solvers.ejm;

import org.quasipot.core.march.MeshSde;

/**
 * The integrand of the geometric action, F(x, v) = |b| |v| - b . M v with norms in M = A^-1, and its exact first and
 * second derivatives.
 *
 * <p>F is the stationary value of p . v - tau H(x, p) over the momentum p and the time tau, where H = b . p + p . A p /
 * 2. That gives tau = |v| / |b| and p = M (v / tau - b), and derivatives that need those of A but none of M. For a
 * variation (dx, dv),
 *
 * <pre>
 * F'  = p . dv - tau H_x dx
 * F'' = tau (w . M w - s^2 - dx . H_xx dx),   w = dv / tau - H_px dx,   s = v . M w / |v| + H_x dx / |b|.
 * </pre>
 */
final class Lagrangian {
    /** One direction in which the point and the tangent change. */
    static final class Variation {
        private double dx;
        private double dy;
        private double wx;
        private double wy;
        private double s;
    }

    private final MeshSde sde;
    private final boolean noiseVaries;
    private final Metric metric = new Metric();
    private final double[] b = new double[12];
    private final double[] a = new double[18];
    private double x = Double.NaN;
    private double y = Double.NaN;
    private boolean hasDerivatives;
    private double speed;

    private double time;
    private double perTime;
    private double perSpeed;

    /** M v / |v|. */
    private double headingX;

    private double headingY;
    private double px;
    private double py;

    /** H_x. */
    private double forceX;

    private double forceY;

    /** H_px: the change of the velocity b + A p along x (1) and along y (2), at fixed p. */
    private double shear1X;

    private double shear1Y;
    private double shear2X;
    private double shear2Y;

    /** H_xx. */
    private double bendXX;

    private double bendXY;
    private double bendYY;

    Lagrangian(MeshSde sde) {
        this.sde = sde;
        noiseVaries = !sde.hasConstantNoise();
        if (!noiseVaries) {
            sde.covariance(0, 0, a);
            metric.setCovariance(a);
        }
    }

    /** Moves to a point, for {@link #value} and the momentum alone. */
    void moveTo(double toX, double toY) {
        if (toX != x || toY != y) {
            sde.drift(toX, toY, b);
            if (noiseVaries) {
                sde.covariance(toX, toY, a);
            }
            arrive(toX, toY, false);
        }
    }

    /** Moves to a point, for variations of the point as well. */
    void expandAt(double toX, double toY) {
        if (toX != x || toY != y || !hasDerivatives) {
            sde.driftSecondOrder(toX, toY, b);
            if (noiseVaries) {
                sde.covarianceSecondOrder(toX, toY, a);
            }
            arrive(toX, toY, true);
        }
    }

    private void arrive(double toX, double toY, boolean withDerivatives) {
        x = toX;
        y = toY;
        hasDerivatives = withDerivatives;
        if (noiseVaries) {
            metric.setCovariance(a);
        }
        speed = metric.norm(b[0], b[1]);
    }

    Metric metric() {
        return metric;
    }

    /** Returns F. */
    double value(double vx, double vy) {
        return speed * metric.norm(vx, vy) - b[0] * metric.lowerX(vx, vy) - b[1] * metric.lowerY(vx, vy);
    }

    /** Sets the tangent, for the momentum and for variations of the tangent alone, and returns F. */
    double aim(double vx, double vy) {
        double length = metric.norm(vx, vy);
        double perLength = 1 / length;
        perTime = speed * perLength;
        headingX = metric.lowerX(vx, vy) * perLength;
        headingY = metric.lowerY(vx, vy) * perLength;
        px = speed * headingX - metric.lowerX(b[0], b[1]);
        py = speed * headingY - metric.lowerY(b[0], b[1]);
        return px * vx + py * vy;
    }

    double momentumX() {
        return px;
    }

    double momentumY() {
        return py;
    }

    /** Returns F' for a change of the tangent alone. */
    double slope(double dvx, double dvy) {
        return px * dvx + py * dvy;
    }

    /** Returns F'' for two changes of the tangent alone: only their parts across the path count. */
    double curvature(double ux, double uy, double vx, double vy) {
        double product = ux * metric.lowerX(vx, vy) + uy * metric.lowerY(vx, vy);
        return perTime * (product - (headingX * ux + headingY * uy) * (headingX * vx + headingY * vy));
    }

    /** Prepares for variations of the point, after {@link #expandAt} and {@link #aim}. */
    void differentiate() {
        // F has the tip of a cone at an equilibrium, and zero is one of its subgradients there.
        perSpeed = speed > 0 ? 1 / speed : 0;
        time = speed > 0 ? 1 / perTime : 0;
        forceX = b[2] * px + b[3] * py;
        forceY = b[4] * px + b[5] * py;
        shear1X = b[2];
        shear1Y = b[3];
        shear2X = b[4];
        shear2Y = b[5];
        bendXX = b[6] * px + b[7] * py;
        bendXY = b[8] * px + b[9] * py;
        bendYY = b[10] * px + b[11] * py;
        if (noiseVaries) {
            addNoiseDerivatives();
        }
    }

    private void addNoiseDerivatives() {
        forceX += noiseEnergy(3);
        forceY += noiseEnergy(6);
        shear1X += a[3] * px + a[4] * py;
        shear1Y += a[4] * px + a[5] * py;
        shear2X += a[6] * px + a[7] * py;
        shear2Y += a[7] * px + a[8] * py;
        bendXX += noiseEnergy(9);
        bendXY += noiseEnergy(12);
        bendYY += noiseEnergy(15);
    }

    /** Returns p . D p / 2 for the derivative D of the covariance that starts at this index. */
    private double noiseEnergy(int block) {
        return (a[block] * px * px + a[block + 2] * py * py) / 2 + a[block + 1] * px * py;
    }

    /** Returns F' for a change of the point and the tangent. */
    double slope(double dx, double dy, double dvx, double dvy) {
        return slope(dvx, dvy) - time * (forceX * dx + forceY * dy);
    }

    /** Records a change of the point and the tangent, and returns F' for it. */
    double vary(Variation out, double dx, double dy, double dvx, double dvy) {
        out.dx = dx;
        out.dy = dy;
        out.wx = dvx * perTime - shear1X * dx - shear2X * dy;
        out.wy = dvy * perTime - shear1Y * dx - shear2Y * dy;
        out.s = headingX * out.wx + headingY * out.wy + (forceX * dx + forceY * dy) * perSpeed;
        return slope(dx, dy, dvx, dvy);
    }

    /** Returns F'' for two recorded changes. */
    double curvature(Variation u, Variation v) {
        double kinetic = u.wx * metric.lowerX(v.wx, v.wy) + u.wy * metric.lowerY(v.wx, v.wy);
        double potential = u.dx * (bendXX * v.dx + bendXY * v.dy) + u.dy * (bendXY * v.dx + bendYY * v.dy);
        return time * (kinetic - u.s * v.s - potential);
    }
}
