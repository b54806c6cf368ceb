package org.quasipot.core.escape;

import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Vec2;

/**
 * Where a path crosses a kink of the drift or the noise, H_xx holds a delta function that no sample sees. It shows as a
 * jump r of dH/dx, normal to the kink, and its integral over time is r r^T / (r . dx/dt).
 */
final class Kink {
    /** A step has met a kink if second derivatives leave more than this share of the change in dH/dx unexplained. */
    private static final double UNEXPLAINED = 0.5;

    /** A path that meets a kink at a smaller angle than this runs along it rather than across. */
    private static final double GRAZING = 1e-4;

    private Kink() {}

    /** Returns minus the delta function's integral between two neighbouring points of a path: zero if there is none. */
    static Mat2 between(PathPoint from, PathPoint to) {
        Vec2 p = from.momentum().plus(to.momentum()).times(0.5);
        Vec2 change = to.slope(p).minus(from.slope(p));
        Mat2 curvature = Tensors.mean(from.curvature(p), to.curvature(p));
        Vec2 jump = change.minus(curvature.times(to.at().minus(from.at())));
        double size = to.covariance().quadraticForm(jump);
        double crossing = jump.dot(from.velocity().plus(to.velocity())) / 2;
        boolean kink = size > UNEXPLAINED * UNEXPLAINED * to.covariance().quadraticForm(change)
                && crossing * crossing
                        > GRAZING * GRAZING * size * to.precision().quadraticForm(to.velocity());
        return Tensors.outer(jump, jump).times(kink ? -1 / crossing : 0);
    }
}
