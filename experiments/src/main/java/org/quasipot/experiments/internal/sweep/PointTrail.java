package org.quasipot.experiments.internal.sweep;

import java.util.Optional;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.model.Model;

/**
 * Follows an equilibrium by Newton's method. A step counts only if the iteration contracts fast and the step back
 * returns to the start: past a fold, Newton's method would otherwise land on another attractor without a sign.
 */
record PointTrail(Model model, Vec2 at) implements Trail {
    /** The longest move in one step, and the longest in a step that cannot be shortened, as shares of the domain. */
    private static final double REACH = 0.05;

    private static final double LAST_REACH = 1e-3;

    /** Kantorovich's bound on the ratio of successive corrections, within which the root found is the only one near. */
    private static final double CONTRACTION = 0.25;

    /** After a correction this small the next would be lost in rounding. */
    private static final double CONVERGED = 1e-8;

    private static final int MOST_ITERATIONS = 20;

    @Override
    public Optional<Trail> advance(Model next, boolean shortest) {
        return root(next, at, shortest)
                .filter(found -> root(model, found, shortest)
                        .filter(back -> model.domain().relativeDistance(back, at) < 10 * CONVERGED)
                        .isPresent())
                .map(found -> new PointTrail(next, found));
    }

    /** Across a kink of the drift no step is short enough to contract, so the shortest need only stay close. */
    private static Optional<Vec2> root(Model in, Vec2 start, boolean shortest) {
        Vec2 point = start;
        double allowed = shortest ? LAST_REACH : REACH;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            Vec2 drift = in.sde().driftAt(point);
            if (drift.norm() == 0) {
                return Optional.of(point);
            }
            Vec2 better = point.minus(in.sde().jacobianAt(point).inverse().times(drift));
            double correction = in.domain().relativeDistance(point, better);
            if (correction < CONVERGED) {
                return Optional.of(better);
            }
            if (!(correction <= allowed)) {
                break;
            }
            allowed = shortest ? LAST_REACH : CONTRACTION * correction;
            point = better;
        }
        return Optional.empty();
    }

    @Override
    public int mostHalvings() {
        return 24;
    }

    @Override
    public boolean isStable() {
        Mat2 jacobian = model.sde().jacobianAt(at);
        return jacobian.trace() < 0 && jacobian.determinant() > 0;
    }

    @Override
    public String fate() {
        return "where it meets another equilibrium";
    }
}
