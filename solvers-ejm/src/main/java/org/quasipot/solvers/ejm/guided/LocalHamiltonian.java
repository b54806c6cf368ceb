package org.quasipot.solvers.ejm.guided;

import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.Front;

/**
 * The planar form of {@link org.quasipot.core.sde.Hamiltonian} for hot loops: H(x, p) in mesh units, at a point and a
 * momentum that are set in turn. Nothing here needs H_pp to be regular.
 */
abstract sealed class LocalHamiltonian permits DiffusionHamiltonian, JumpHamiltonian {
    /** Far from its root, Newton's method gains about one unit of an exponent in each step. */
    static final int MOST_ITERATIONS = 60;

    /** H_p, the path's velocity. */
    double vx;

    double vy;

    /** -H_x, the rate of change of the momentum. */
    double forceX;

    double forceY;

    /** H_pp. */
    double kxx;

    double kxy;
    double kyy;

    /** H_px by rows: {@code jxy} is the derivative of {@code vx} by y. */
    double jxx;

    double jxy;
    double jyx;
    double jyy;

    /** p . H_p - H, the action per unit time. */
    double lagrangian;

    static LocalHamiltonian of(Front front) {
        return front.problem().sde().reactions().isPresent()
                ? new JumpHamiltonian(front)
                : new DiffusionHamiltonian(front);
    }

    /** Sets x. The fields are stale until the momentum is set. */
    abstract void moveTo(double x, double y);

    /** Moves to where another of its own kind is, without evaluating the model. */
    abstract void copy(LocalHamiltonian other);

    /** Becomes a mean of two Hamiltonians of its own kind, and weights them so that it is their arithmetic mean. */
    abstract void average(LocalHamiltonian first, LocalHamiltonian second);

    /** Sets p, and with it the fields, and returns H. */
    abstract double setMomentum(double px, double py);

    /**
     * Returns the share to take of a step in p that solves an equation for the quadratic expansion of H: less than 1 if
     * the expansion does not reach so far.
     */
    abstract double trust(double stepX, double stepY);

    /** Tells whether the quadratic expansion of H is exact, to rounding, over a step in p. */
    abstract boolean isQuadraticOver(double stepX, double stepY);

    /** Sets the scales on which U varies at this point. */
    abstract void measure(Scales scales);

    /** Returns the rate at which the path's velocity changes, given the scales at this point. */
    abstract double pace(Scales scales);

    /** Returns p . H_pp p. */
    final double noiseAlong(double px, double py) {
        return px * (kxx * px + kxy * py) + py * (kxy * px + kyy * py);
    }

    /** Returns the x component of the path's acceleration. */
    final double accelerationX() {
        return jxx * vx + jxy * vy + kxx * forceX + kxy * forceY;
    }

    final double accelerationY() {
        return jyx * vx + jyy * vy + kxy * forceX + kyy * forceY;
    }

    /** Returns the Newton step for b = 0, which is not finite where the Jacobian is singular. It sets p to zero. */
    final Vec2 stepToEquilibrium() {
        setMomentum(0, 0);
        return vx == 0 && vy == 0
                ? Vec2.ZERO
                : new Mat2(jxx, jxy, jyx, jyy).inverse().times(new Vec2(-vx, -vy));
    }

    /**
     * Returns the multiple of a normal that, added to a momentum, gives H = 0 and a velocity along that normal rather than
     * against it; NaN if there is none.
     */
    final double rootAlong(double px, double py, double normalX, double normalY) {
        double multiple = 0;
        for (int count = 0; count < MOST_ITERATIONS && Double.isFinite(multiple); count++) {
            double energy = setMomentum(px + multiple * normalX, py + multiple * normalY);
            double slope = normalX * vx + normalY * vy;
            double curvature = noiseAlong(normalX, normalY);
            double discriminant = slope * slope - 2 * energy * curvature;
            double root = Math.sqrt(Math.max(0, discriminant));
            double step = slope > 0 && discriminant > 0 ? -2 * energy / (slope + root) : (root - slope) / curvature;
            multiple += step * trust(step * normalX, step * normalY);
            if (isQuadraticOver(step * normalX, step * normalY)) {
                return discriminant > 0 ? multiple : Double.NaN;
            }
        }
        return Double.NaN;
    }
}
