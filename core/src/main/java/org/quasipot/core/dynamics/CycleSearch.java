package org.quasipot.core.dynamics;

import java.util.ArrayList;
import java.util.List;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Vec2;

/**
 * Finds limit cycles as the ends of trajectories: stable ones in forward time, unstable ones in backward time. What
 * flows onto a cycle comes from an equilibrium, from another cycle or from outside, so trajectories start beside each
 * equilibrium, on both sides of each cycle found, and on a coarse grid. Nested cycles are thus found one after another.
 */
final class CycleSearch {
    /** The grid, as shares of a side. It is lopsided so as to miss a model's lines of symmetry. */
    private static final double[] SHARES = {0.013, 0.347, 0.691, 0.983};

    /** How far beside a cycle a trajectory starts, as a share of its girth. */
    private static final double BESIDE = 0.01;

    private static final int MOST_CYCLES = 100;

    private CycleSearch() {}

    /** Makes the two flows learn their cycles, and returns the fates of the grid's points in forward time. */
    static List<Fate> run(UnitDrift drift, List<Equilibrium> equilibria, Flow forward, Flow backward) {
        List<Fate> fates = new ArrayList<>();
        for (double shareX : SHARES) {
            for (double shareY : SHARES) {
                Vec2 start = drift.pointAt(shareX, 0.997 * shareY);
                fates.add(forward.explore(start));
                backward.explore(start);
            }
        }
        for (Equilibrium equilibrium : equilibria) {
            Vec2 centre = drift.toUnits(equilibrium.at());
            if (equilibrium.isSaddle()) {
                for (int side = -1; side <= 1; side += 2) {
                    forward.explore(onBranch(drift, forward, equilibrium, side));
                    backward.explore(onBranch(drift.reversed(), backward, equilibrium, side));
                }
                continue;
            }
            Vec2 start = centre.plus(new Vec2(0.8, 0.6).times(2 * forward.closeTo(centre)));
            if (!equilibrium.isStable()) {
                forward.explore(start);
            }
            if (!equilibrium.isRepelling()) {
                backward.explore(start);
            }
        }
        int stable = 0;
        int unstable = 0;
        while (stable + unstable
                < Math.min(
                        MOST_CYCLES, forward.cycles().size() + backward.cycles().size())) {
            if (stable < forward.cycles().size()) {
                leave(forward.cycles().get(stable++).lap(), backward);
            } else {
                leave(backward.cycles().get(unstable++).lap(), forward);
            }
        }
        return fates;
    }

    /** Returns a point just off a saddle, on one side (1 or -1) of the curve along which this flow leaves it. */
    static Vec2 onBranch(UnitDrift drift, Flow flow, Equilibrium equilibrium, int side) {
        Vec2 saddle = drift.toUnits(equilibrium.at());
        Mat2 jacobian = drift.jacobianOf(equilibrium);
        Vec2 direction =
                Spectrum.eigenvector(jacobian, Spectrum.largestRealPart(jacobian.trace(), jacobian.determinant()));
        return saddle.plus(direction.times(side * flow.closeTo(saddle) / 10));
    }

    /** Returns a point just off a cycle, on its left (1) or right (-1). */
    static Vec2 beside(Lap cycle, int side) {
        Vec2 along = cycle.point(1).minus(cycle.point(0));
        return cycle.point(0).plus(along.perpendicular().times(side * BESIDE * cycle.girth() / along.norm()));
    }

    private static void leave(Lap cycle, Flow away) {
        away.explore(beside(cycle, 1));
        away.explore(beside(cycle, -1));
    }
}
