package org.quasipot.core.dynamics;

import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Vec2;

/**
 * An ellipse around an attracting equilibrium from which the flow cannot escape, so that a trajectory need be followed
 * no further. It is a level set of the linearised flow's Lyapunov function, grown for as long as the true flow crosses
 * it inwards at no less than a share of the linear rate. That margin is what makes a check at sample points safe.
 */
final class Trap {
    private static final double LARGEST = 1.0 / 8;
    private static final double GROWTH = 1.3;
    private static final double LEAST_INFLOW = 0.3;
    private static final int PROBES = 24;

    private final UnitDrift drift;
    private final Vec2 centre;
    private final Mat2 jacobian;
    private final Mat2 form;
    private final double level;

    /** Grows the trap from a radius at which the flow is known to be linear. */
    Trap(UnitDrift drift, Equilibrium equilibrium, double smallest) {
        this.drift = drift;
        centre = drift.toUnits(equilibrium.at());
        jacobian = drift.jacobianOf(equilibrium);
        Mat2 lyapunov =
                jacobian.times(1 / Math.abs(jacobian.trace())).transpose().solveLyapunov(Mat2.IDENTITY);
        // With this scaling, the level r^2 reaches about r from the centre.
        form = lyapunov.times(lyapunov.trace() / lyapunov.determinant());
        double radius = smallest;
        while (radius < LARGEST && holds(radius * GROWTH)) {
            radius *= GROWTH;
        }
        level = radius * radius;
    }

    boolean contains(Vec2 point) {
        return form.quadraticForm(drift.displacement(centre, point)) <= level;
    }

    private boolean holds(double radius) {
        // The Cholesky factor of the form maps a circle onto the ellipse.
        double first = Math.sqrt(form.xx());
        double second = Math.sqrt(form.determinant() / form.xx());
        for (int k = 0; k < PROBES; k++) {
            double y = radius * Math.sin(2 * Math.PI * k / PROBES) / second;
            double x = radius * Math.cos(2 * Math.PI * k / PROBES) / first - form.xy() / form.xx() * y;
            Vec2 offset = new Vec2(x, y);
            Vec2 outward = form.times(offset);
            if (!(outward.dot(drift.at(centre.plus(offset))) < LEAST_INFLOW * outward.dot(jacobian.times(offset)))) {
                return false;
            }
        }
        return true;
    }
}
