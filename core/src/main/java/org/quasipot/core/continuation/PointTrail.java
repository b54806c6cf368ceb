package org.quasipot.core.continuation;

import java.util.Optional;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.quasipot.core.dynamics.Equilibrium;
import org.quasipot.core.dynamics.FixedPoint;
import org.quasipot.core.geometry.Inequality;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.sde.StochasticSystem;

/**
 * Follows an equilibrium by Newton's method. A step counts only if the iteration contracts fast and the step back
 * returns to the start: past a fold, Newton's method would otherwise land on another attractor without a sign.
 */
final class PointTrail implements Trail {
    /** The longest move in one step, and the longest in a step that cannot be shortened, as shares of the domain. */
    private static final double REACH = 0.05;

    private static final double LAST_REACH = 1e-3;

    /** Kantorovich's bound on the ratio of successive corrections, within which the root found is the only one near. */
    private static final double CONTRACTION = 0.25;

    /** Ten times the correction at which Newton's method stops, as a share of the domain. */
    private static final double SAME_POINT = 1e-7;

    private final StochasticSystem system;
    private final double[] at;
    private final Optional<Notice> instability;

    /** Starts from a stable point. */
    PointTrail(StochasticSystem system, double[] at) {
        this(system, at, Optional.empty());
    }

    private PointTrail(StochasticSystem system, double[] at, Optional<Notice> instability) {
        this.system = system;
        this.at = at;
        this.instability = instability;
    }

    @Override
    public Optional<Trail> advance(StochasticSystem next, boolean shortest) {
        return root(next, at, shortest)
                .filter(found -> root(system, found.at(), shortest)
                        .filter(back -> system.space().relativeDistance(back.at(), at) < SAME_POINT)
                        .isPresent())
                .or(() -> shortest ? acrossBoundary(next) : Optional.empty())
                .map(found -> new PointTrail(next, found.at(), instabilityOf(found)));
    }

    /** Across a kink of the drift no step is short enough to contract, so the shortest need only stay close. */
    private static Optional<FixedPoint> root(StochasticSystem in, double[] start, boolean shortest) {
        return FixedPoint.near(in, start, shortest ? LAST_REACH : REACH, shortest ? 1 : CONTRACTION);
    }

    /**
     * Where a stable point meets a wall or a jump, or leaves one, the state moves on without a leap, although no step
     * back returns: the equations on the surface are others. Returns the stable point that takes over there.
     */
    private Optional<FixedPoint> acrossBoundary(StochasticSystem next) {
        return surfacesNear(next)
                .flatMap(surface -> Stream.of(at, onto(surface, next.space())))
                .flatMap(start -> root(next, start, true).stream())
                .filter(found -> (found.isStable() || found.type() == Equilibrium.Type.NON_HYPERBOLIC)
                        && next.space().relativeDistance(found.at(), at) < LAST_REACH)
                .findFirst();
    }

    private Stream<Inequality> surfacesNear(StochasticSystem in) {
        StateSpace space = in.space();
        return Stream.concat(space.walls().stream(), in.switches().stream())
                .filter(surface -> space.relativeDistance(onto(surface, space), at) < LAST_REACH);
    }

    /** Returns the point of a surface's tangent plane at the least relative distance. */
    private double[] onto(Inequality surface, StateSpace space) {
        double[] gradient = new double[at.length];
        double value = surface.gradient(at, gradient);
        double[] slopes = MathArrays.ebeMultiply(gradient, space.widths());
        double step = -value / MathArrays.linearCombination(slopes, slopes);
        return MathArrays.ebeAdd(at, MathArrays.scale(step, MathArrays.ebeMultiply(slopes, space.widths())));
    }

    private static Optional<Notice> instabilityOf(FixedPoint point) {
        if (point.isStable()) {
            return Optional.empty();
        }
        return Optional.of(
                point.type() == Equilibrium.Type.NON_HYPERBOLIC
                        ? ContinuationNotice.MARGINALLY_STABLE.note()
                        : ContinuationNotice.NOT_STABLE.note());
    }

    @Override
    public int mostHalvings() {
        return 24;
    }

    @Override
    public double[] at() {
        return at;
    }

    @Override
    public Optional<Notice> instability() {
        return instability;
    }

    @Override
    public ContinuationNotice fate() {
        return surfacesNear(system).findAny().isEmpty() ? ContinuationNotice.FOLD : ContinuationNotice.LOST_AT_BOUNDARY;
    }
}
