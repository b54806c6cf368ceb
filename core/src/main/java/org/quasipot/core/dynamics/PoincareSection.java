package org.quasipot.core.dynamics;

import org.jspecify.annotations.Nullable;
import org.quasipot.core.geometry.Vec2;

/** A line across the flow, and the Poincare map that takes each of its points to where the flow next returns. */
final class PoincareSection {
    /** A return this near needs no check of the flow in between, which stiffness would make unreliable. */
    private static final double NEAR = 1e-4;

    /** On a torus a trajectory may cross the line many times before it closes, so only a return this near counts. */
    private static final double NEAR_ON_TORUS = 0.05;

    private static final int PROBES = 8;

    private final UnitDrift drift;
    private final Vec2 anchor;
    private final Vec2 normal;

    /** Creates the section through a trajectory's position, at right angles to its last step. */
    PoincareSection(UnitDrift drift, Trajectory trajectory) {
        this.drift = drift;
        anchor = trajectory.point();
        normal = anchor.minus(trajectory.previous()).times(1 / trajectory.chord());
    }

    Vec2 pointAt(double offset) {
        return anchor.plus(normal.perpendicular().times(offset));
    }

    /** Returns how far along the line a point lies beyond an offset. */
    double gap(double offset, Vec2 point) {
        return normal.cross(drift.displacement(pointAt(offset), point));
    }

    /**
     * Tells whether the last step brought a trajectory back to the line with the flow crossing it one way all the way
     * from the offset at which it left. By the Jordan curve theorem, later returns then move on in the same direction.
     */
    boolean isReturn(Trajectory trajectory, double departure) {
        Vec2 image = imageNear(departure, trajectory);
        Vec2 from = trajectory.previous().minus(image);
        Vec2 to = trajectory.point().minus(image);
        double before = from.dot(normal);
        double after = to.dot(normal);
        if (!(before < 0 && after >= 0)) {
            return false;
        }
        double gap = (normal.cross(from) * after - normal.cross(to) * before) / (after - before);
        if (drift.space().isPeriodic(0) && drift.space().isPeriodic(1) && Math.abs(gap) > NEAR_ON_TORUS) {
            return false;
        }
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
        Trajectory trajectory = new Trajectory(drift, pointAt(offset).toArray(), tolerance);
        Lap lap = new Lap(drift);
        lap.add(trajectory.point(), 0);
        while (lap.steps() < mostSteps && trajectory.advance()) {
            boolean returned = lap.steps() > 2 && isReturn(trajectory, offset);
            if (returned) {
                trajectory.retreatTo(imageNear(offset, trajectory), normal);
            }
            lap.add(trajectory.point(), trajectory.time());
            if (returned) {
                return lap;
            }
        }
        return null;
    }

    /** Returns the image of an offset's point that is nearest to where a trajectory's last step began. */
    private Vec2 imageNear(double offset, Trajectory trajectory) {
        Vec2 point = pointAt(offset);
        return drift.space().hasPeriodicAxes()
                ? trajectory.previous().minus(drift.displacement(point, trajectory.previous()))
                : point;
    }
}
