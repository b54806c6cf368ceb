package org.quasipot.core.escape;

import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.internal.SingularNoise;
import org.quasipot.core.sde.Sde;

/**
 * The cheapest of some arcs that lead back to an exit from the attractor beyond it. That is nearly the best path when
 * the two are close, as they are near a fold.
 *
 * @param action an upper bound on that attractor's barrier; infinite if the noise is singular on the way
 */
record WayBack(Vec2 from, double action) {
    private static final int SEGMENTS = 100;

    /** The arcs to each side. The widest bulges by half the chord. */
    private static final int ARCS = 20;

    static WayBack of(Sde sde, Vec2 attractor, Vec2 exit) {
        Vec2 chord = exit.minus(attractor);
        Mat2 a = sde.covarianceAt(exit);
        // In coordinates where the noise is isotropic, this is the chord turned by a right angle.
        Vec2 across = a.times(chord.perpendicular()).times(1 / Math.sqrt(a.determinant()));
        double least = Double.POSITIVE_INFINITY;
        for (int arc = -ARCS; arc <= ARCS; arc++) {
            double action = action(sde, attractor, chord, across.times(2.0 * arc / ARCS));
            least = action < least ? action : least;
        }
        return new WayBack(attractor, least);
    }

    /** Returns the geometric action of start + t chord + t (1 - t) bulge, for t from 0 to 1. */
    private static double action(Sde sde, Vec2 start, Vec2 chord, Vec2 bulge) {
        double sum = 0;
        for (int k = 0; k < SEGMENTS; k++) {
            double t = (k + 0.5) / SEGMENTS;
            Vec2 point = start.plus(chord.times(t)).plus(bulge.times(t * (1 - t)));
            Vec2 tangent = chord.plus(bulge.times(1 - 2 * t));
            Vec2 drift = sde.driftAt(point);
            if (SingularNoise.isAt(sde, point)) {
                return Double.POSITIVE_INFINITY;
            }
            Mat2 metric = sde.covarianceAt(point).inverse();
            sum += Math.sqrt(metric.quadraticForm(drift) * metric.quadraticForm(tangent))
                    - drift.dot(metric.times(tangent));
        }
        return sum / SEGMENTS;
    }
}
