package org.quasipot.experiments.internal.sweep;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.quasipot.core.dynamics.Cycle;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.model.Model;

/**
 * Follows a stable cycle by the flow. Two cycles at neighbouring values are the same one if each lies in the other's
 * basin, which fails where the state jumps and would not jump back.
 */
record CycleTrail(PhasePortrait portrait, Cycle cycle) implements Trail {
    /** The largest change of the cycle's extent in one step, as a share of the domain. */
    private static final double REACH = 0.1;

    @Override
    public Optional<Trail> advance(Model next, boolean shortest) {
        PhasePortrait there = PhasePortrait.of(next.sde(), next.domain());
        if (there.destinationOf(cycle.at()).orElse(null) instanceof Cycle reached
                && portrait.destinationOf(reached.at()).equals(Optional.of(cycle))
                && (shortest || isNear(reached))) { // A cycle can grow faster than any step resolves, as a canard does.
            return Optional.of(new CycleTrail(there, reached));
        }
        return Optional.empty();
    }

    private boolean isNear(Cycle other) {
        return change(other, Vec2::x) < REACH * portrait.domain().width()
                && change(other, Vec2::y) < REACH * portrait.domain().height();
    }

    private double change(Cycle other, ToDoubleFunction<Vec2> coordinate) {
        DoubleSummaryStatistics before =
                cycle.points().stream().mapToDouble(coordinate).summaryStatistics();
        DoubleSummaryStatistics after =
                other.points().stream().mapToDouble(coordinate).summaryStatistics();
        return Math.max(Math.abs(after.getMin() - before.getMin()), Math.abs(after.getMax() - before.getMax()));
    }

    @Override
    public int mostHalvings() {
        return 7;
    }

    @Override
    public Vec2 at() {
        return cycle.at();
    }

    @Override
    public boolean isStable() {
        return true;
    }

    @Override
    public String fate() {
        return "where the cycle shrinks to a point, breaks up or leaves the domain";
    }
}
