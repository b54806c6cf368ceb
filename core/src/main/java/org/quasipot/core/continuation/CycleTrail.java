package org.quasipot.core.continuation;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quasipot.core.dynamics.Cycle;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.sde.StochasticSystem;

/**
 * Follows a stable cycle by the flow. Two cycles at neighbouring values are the same one if each lies in the other's
 * basin, which fails where the state jumps and would not jump back.
 */
record CycleTrail(PhasePortrait portrait, Cycle cycle) implements Trail {
    /** The largest change of the cycle's extent in one step, as a share of the domain. */
    private static final double REACH = 0.1;

    @Override
    public Optional<Trail> advance(StochasticSystem next, boolean shortest) {
        PhasePortrait there = PhasePortrait.of(next.toSde(), next.space().domain());
        if (there.destinationOf(cycle.at()).orElse(null) instanceof Cycle reached
                && portrait.destinationOf(reached.at()).equals(Optional.of(cycle))
                && (shortest || isNear(reached))) { // A cycle can grow faster than any step resolves, as a canard does.
            return Optional.of(new CycleTrail(there, reached));
        }
        return Optional.empty();
    }

    private boolean isNear(Cycle other) {
        StateSpace space = portrait.space();
        return IntStream.range(0, 2).allMatch(axis -> change(other, axis) < REACH * space.width(axis));
    }

    /** Along an axis round which a cycle winds, its extent is one period wherever its points happen to start. */
    private double change(Cycle other, int axis) {
        if (cycle.shift().toArray()[axis] != 0) {
            return 0;
        }
        DoubleSummaryStatistics before = extent(cycle, axis);
        DoubleSummaryStatistics after = extent(other, axis);
        StateSpace space = portrait.space();
        return Math.max(
                Math.abs(space.offset(axis, after.getMin() - before.getMin())),
                Math.abs(space.offset(axis, after.getMax() - before.getMax())));
    }

    private static DoubleSummaryStatistics extent(Cycle of, int axis) {
        return of.points().stream().mapToDouble(axis == 0 ? Vec2::x : Vec2::y).summaryStatistics();
    }

    @Override
    public int mostHalvings() {
        return 7;
    }

    @Override
    public double[] at() {
        return cycle.at().toArray();
    }

    @Override
    public Optional<Notice> instability() {
        return Optional.empty();
    }

    @Override
    public ContinuationNotice fate() {
        return ContinuationNotice.CYCLE_LOST;
    }
}
