package org.quasipot.core.dynamics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.dynamics.Fate.Reason;
import org.quasipot.core.geometry.Vec2;

/**
 * Follows trajectories to their ends, in one direction of time. In the plane a bounded trajectory ends at equilibria or
 * on a cycle (Poincare and Bendixson). One that keeps returning to a section is hurried along by the secant method on
 * the return map, so weak attraction costs little. Positions are in the units of {@link UnitDrift}.
 */
final class Flow {
    /** The error per unit of distance with which trajectories are followed, and with which cycles are computed. */
    private static final double ROUGH = 1e-5;

    private static final double FINE = 1e-8;

    /** A trajectory may stray this many domain widths outside and still come back. */
    private static final double MARGIN = 2;

    /** An attracting equilibrium captures what comes this near, unless another lies within a hundred times as far. */
    private static final double CAPTURE = 1e-4;

    /** Any other is reached only along its stable manifold. */
    private static final double HIT = 1e-9;

    /** A leap along the section, and the distance at which a cycle is known again, as shares of the lap's girth. */
    private static final double LONGEST_LEAP = 0.15;

    private static final double SAME_CYCLE = 2e-3;

    /** A lap whose girth is below this share of its distance from the domain will not come back. */
    private static final double FAR_OUTSIDE = 0.01;

    private static final int MOST_STEPS = 40_000;
    private static final int MOST_LAPS = 100;

    /** Laps on a section are not put to the caller's test, so a trajectory gets this many steps to pass it first. */
    private static final int PATIENCE = 1024;

    /** This many steps in a row that go nowhere mean rest. */
    private static final int RESTING_STEPS = 30;

    private final UnitDrift drift;
    private final List<Equilibrium> equilibria;
    private final List<Fate.Circles> cycles;
    private final Vec2[] centres;
    private final double[] reaches;
    private final @Nullable Trap[] traps;

    /** Creates the flow with these equilibria, which knows no cycle yet. */
    Flow(UnitDrift drift, List<Equilibrium> equilibria) {
        this.drift = drift;
        this.equilibria = equilibria;
        cycles = new ArrayList<>();
        centres = new Vec2[equilibria.size()];
        reaches = new double[centres.length];
        traps = new Trap[centres.length];
        for (int k = 0; k < centres.length; k++) {
            centres[k] = drift.toUnits(equilibria.get(k).at());
        }
        for (int k = 0; k < centres.length; k++) {
            Equilibrium equilibrium = equilibria.get(k);
            boolean attracts = drift.isForward() ? equilibrium.isStable() : equilibrium.isRepelling();
            boolean degenerate = equilibrium.type() == Equilibrium.Type.NON_HYPERBOLIC;
            reaches[k] = attracts ? closeTo(centres[k]) : degenerate ? closeTo(centres[k]) / 10 : HIT;
            traps[k] =
                    attracts && equilibrium.pinning() == Pinning.NONE ? new Trap(drift, equilibrium, reaches[k]) : null;
        }
    }

    /** Returns a distance from an equilibrium within which the flow is linear. */
    double closeTo(Vec2 centre) {
        double reach = CAPTURE;
        for (Vec2 other : centres) {
            double distance = drift.distance(centre, other);
            reach = distance > 0 ? Math.min(reach, distance / 100) : reach;
        }
        return reach;
    }

    /** Returns the cycles that {@link #explore} has met. */
    List<Fate.Circles> cycles() {
        return cycles;
    }

    /** Returns the fate of a point, and remembers the cycle if it is a new one. */
    Fate explore(Vec2 start) {
        Fate fate = fateOf(start);
        if (fate instanceof Fate.Circles circles && knownCycle(circles.lap()) == null) {
            cycles.add(circles);
        }
        return fate;
    }

    Fate fateOf(Vec2 start) {
        return fateOf(start, at -> false, 0);
    }

    /** Returns the fate of a point, which is undecided if the trajectory first meets a point that passes a test. */
    Fate fateOf(Vec2 start, Predicate<Vec2> enough) {
        return fateOf(start, enough, PATIENCE);
    }

    private Fate fateOf(Vec2 start, Predicate<Vec2> enough, int patience) {
        if (enough.test(start)) {
            return new Fate.Strays(Reason.UNDECIDED, start);
        }
        Trajectory trajectory = new Trajectory(drift, start.toArray(), ROUGH);
        PoincareSection section = null;
        int resting = 0;
        // As in Brent's cycle detection, the section moves up to the trajectory at ever longer intervals.
        for (int step = 1, renewal = 16; step < MOST_STEPS; step++) {
            Fate end = foreseenAt(trajectory.point());
            if (end != null) {
                return end;
            }
            if (!trajectory.advance() || resting > RESTING_STEPS) {
                return new Fate.Strays(Reason.STOPS, trajectory.point());
            }
            if (enough.test(trajectory.point())) {
                break;
            }
            boolean moved = trajectory.chord() > 100 * drift.grain();
            resting = moved ? 0 : resting + 1;
            if (step == renewal) {
                section = moved && step >= patience ? new PoincareSection(drift, trajectory) : null;
                renewal *= 2;
            } else if (section != null && section.isReturn(trajectory, 0)) {
                Fate limit = spiral(section, 0, ROUGH, 4 * renewal);
                if (limit != null) {
                    return limit;
                }
                section = null;
            }
        }
        return new Fate.Strays(Reason.UNDECIDED, trajectory.point());
    }

    /** Returns the trajectory from a point until it ends, leaves the domain or has taken so many steps. */
    List<Vec2> line(Vec2 start, int mostSteps) {
        return line(start, mostSteps, HIT);
    }

    /** Does the same, but lets it stray some way outside. */
    List<Vec2> line(Vec2 start, int mostSteps, double margin) {
        Trajectory trajectory = new Trajectory(drift, start.toArray(), ROUGH / 10);
        List<Vec2> points = new ArrayList<>(List.of(drift.toModel(start)));
        while (points.size() <= mostSteps && trajectory.advance()) {
            Vec2 at = trajectory.point();
            points.add(drift.toModel(at));
            if (endAt(at) instanceof Fate.Settles settles) {
                points.add(
                        drift.space().hasPeriodicAxes()
                                ? imageNear(at, settles.equilibrium().at())
                                : settles.equilibrium().at());
                break;
            }
            if (drift.excess(at) > margin || (points.size() % 64 == 0 && isOnCycle(at))) {
                break;
            }
        }
        return points;
    }

    private Vec2 imageNear(Vec2 point, Vec2 inModel) {
        int[] turns =
                drift.space().winding(inModel.toArray(), drift.toModel(point).toArray());
        return inModel.plus(drift.toModel(new Vec2(turns[0], turns[1])));
    }

    private @Nullable Fate foreseenAt(Vec2 point) {
        for (int k = 0; k < traps.length; k++) {
            Trap trap = traps[k];
            if (trap != null && trap.contains(point)) {
                return new Fate.Settles(equilibria.get(k), point);
            }
        }
        return endAt(point);
    }

    private @Nullable Fate endAt(Vec2 point) {
        for (int k = 0; k < centres.length; k++) {
            if (drift.distance(point, centres[k]) <= reaches[k]) {
                return new Fate.Settles(equilibria.get(k), point);
            }
        }
        return drift.excess(point) > MARGIN ? new Fate.Strays(Reason.LEAVES, point) : null;
    }

    /** Seeks the fixed point of the return map that attracts an offset. Returns nothing if the returns cease. */
    private @Nullable Fate spiral(PoincareSection section, double start, double tolerance, int mostSteps) {
        double offset = start;
        double lastOffset = Double.NaN;
        double lastShift = Double.NaN;
        int allowance = mostSteps;
        boolean interleaved = false;
        for (int k = 0; k < MOST_LAPS; k++) {
            Lap lap = section.lapFrom(offset, tolerance, allowance);
            if (lap == null) {
                return null;
            }
            Fate end = foreseenAt(lap.end());
            // Round several equilibria, basins may lie in alternate turns of a spiral, which a leap would skip.
            interleaved |= k == 0 && centres.length > 1 && lap.surroundsSeveral(centres);
            if (interleaved && k > 1 && end instanceof Fate.Settles) {
                return null;
            }
            end = end != null ? end : knownCycle(lap);
            if (end != null) {
                return end;
            }
            double shift = section.gap(offset, lap.end());
            double girth = lap.girth();
            if (girth < FAR_OUTSIDE * drift.excess(lap.end())) {
                // No trap is laid outside the domain, where a spiral would otherwise be followed down to rounding.
                double[] focus = new Newton(drift).iterate(lap.end().toArray());
                return new Fate.Strays(Reason.STOPS, focus == null ? lap.end() : Dense.point(focus));
            }
            if (Math.abs(shift) <= (tolerance == ROUGH ? 10 : 0.1) * tolerance * girth + 100 * drift.grain()) {
                return tolerance == ROUGH
                        ? spiral(section, offset + shift, FINE, 200 * lap.steps())
                        : confirm(section, offset, lap);
            }
            double gain = (offset - lastOffset) / (lastShift - shift);
            double longest = Math.max(1, LONGEST_LEAP * girth / Math.abs(shift));
            lastOffset = offset;
            lastShift = shift;
            allowance = Math.max(mostSteps, 4 * lap.steps());
            offset += shift * (k == 0 ? 1 : gain > 0 ? Math.min(gain, longest) : longest);
        }
        return new Fate.Strays(Reason.UNDECIDED, section.pointAt(offset));
    }

    /** A closed lap is a limit cycle if the lap beside it closes in by more than the integration can err. */
    private @Nullable Fate confirm(PoincareSection section, double offset, Lap lap) {
        double girth = lap.girth();
        for (double aside : new double[] {SAME_CYCLE * girth, -SAME_CYCLE * girth}) {
            Lap beside = section.lapFrom(offset + aside, FINE, 4 * lap.steps());
            if (beside != null) {
                double approach = -Math.signum(aside) * section.gap(offset + aside, beside.end());
                return approach > 2 * FINE * girth + 1000 * drift.grain()
                        ? new Fate.Circles(lap.toCycle(), lap)
                        : new Fate.Strays(Reason.CLOSED_ORBITS, lap.end());
            }
        }
        return null;
    }

    private Fate.@Nullable Circles knownCycle(Lap lap) {
        for (Fate.Circles known : cycles) {
            if (known.lap().distanceTo(lap.end()) < SAME_CYCLE * lap.girth()
                    && known.lap().distanceTo(lap.point(lap.steps() / 2)) < 10 * SAME_CYCLE * lap.girth()) {
                return known;
            }
        }
        return null;
    }

    private boolean isOnCycle(Vec2 point) {
        for (Fate.Circles known : cycles) {
            if (known.lap().distanceTo(point) < CAPTURE) {
                return true;
            }
        }
        return false;
    }
}
