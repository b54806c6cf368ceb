package org.quasipot.core.dynamics;

import org.jspecify.annotations.Nullable;
import org.quasipot.core.geometry.Vec2;

/** A line across the flow, and the Poincare map that takes each of its points to where the flow next returns. */
final class PoincareSection {
    /** A return this near needs no check of the flow in between, which stiffness would make unreliable. */
    private static final double NEAR = 1e-4;

    private static final int PROBES = 8;

    private final UnitDrift drift;
    private final Vec2 anchor;
    private final Vec2 normal;

    /** Creates the section through a trajectory's position, at right angles to its last step. */
    PoincareSection(UnitDrift drift, Trajectory trajectory) {
        this.drift = drift;
        anchor = trajectory.position();
        normal = anchor.minus(trajectory.previous()).times(1 / UnitDrift.distance(anchor, trajectory.previous()));
    }

    Vec2 pointAt(double offset) {
        return anchor.plus(normal.perpendicular().times(offset));
    }

    double offsetOf(Vec2 point) {
        return normal.cross(point.minus(anchor));
    }

    /**
     * Tells whether the last step brought a trajectory back to the line with the flow crossing it one way all the way
     * from the offset at which it left. By the Jordan curve theorem, later returns then move on in the same direction.
     */
    boolean isReturn(Trajectory trajectory, double departure) {
        double before = height(trajectory.previous());
        double after = height(trajectory.position());
        if (!(before < 0 && after >= 0)) {
            return false;
        }
        double arrival =
                (offsetOf(trajectory.previous()) * after - offsetOf(trajectory.position()) * before) / (after - before);
        double gap = arrival - departure;
        for (int k = 1; k < PROBES && Math.abs(gap) > NEAR + (after - before) / 16; k++) {
            if (!(drift.at(pointAt(departure + gap * k / PROBES)).dot(normal) > 0)) {
                return false;
            }
        }
        return true;
    }

    /** Follows the flow from an offset until it returns, or gives up after so many steps. */
    @Nullable
    Lap lapFrom(double offset, double tolerance, int mostSteps) {
        Trajectory trajectory = new Trajectory(drift, pointAt(offset), tolerance);
        Lap lap = new Lap();
        lap.add(trajectory.position(), 0);
        while (lap.steps() < mostSteps && trajectory.advance()) {
            boolean returned = lap.steps() > 2 && isReturn(trajectory, offset);
            if (returned) {
                trajectory.retreatTo(anchor, normal);
            }
            lap.add(trajectory.position(), trajectory.time());
            if (returned) {
                return lap;
            }
        }
        return null;
    }

    private double height(Vec2 point) {
        return (point.x() - anchor.x()) * normal.x() + (point.y() - anchor.y()) * normal.y();
    }
}
