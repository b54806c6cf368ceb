package org.quasipot.core.dynamics;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.geometry.Vec2;

/** A limit cycle: an isolated closed orbit of the flow. {@link PhasePortrait} finds them. Immutable. */
public final class Cycle implements Attractor {
    private final List<Vec2> points;
    private final double[] times;
    private final boolean stable;
    private final Vec2 shift;
    private final StateSpace space;

    /** Takes the time at each point, from 0, and then the period. */
    Cycle(List<Vec2> points, double[] times, boolean stable, Vec2 shift, StateSpace space) {
        this.shift = shift;
        this.space = space;
        this.points = List.copyOf(points);
        this.times = times;
        this.stable = stable;
    }

    @Override
    public Vec2 at() {
        return points.get(0);
    }

    /**
     * Returns points of the orbit in the order of the flow, from {@link #at}; the last one joins the first. They are
     * dense enough to be joined by straight lines. They are not wrapped, so on a periodic axis they may leave the
     * domain, and the last joins the first moved by the {@link #shift}.
     */
    public List<Vec2> points() {
        return points;
    }

    /** Returns the time that the flow takes from the first of the points to the one with this index. */
    public double timeAt(int index) {
        return times[index];
    }

    public double period() {
        return times[points.size()];
    }

    /** Tells whether the cycle attracts. Only then can a march start from it. */
    public boolean isStable() {
        return stable;
    }

    /** Returns what one lap adds to a point: whole periods if the cycle winds round a periodic axis, and else zero. */
    public Vec2 shift() {
        return shift;
    }

    public boolean winds() {
        return !shift.equals(Vec2.ZERO);
    }

    /** Tells whether a point lies inside the cycle. One that winds has no inside. */
    public boolean encloses(Vec2 given) {
        if (winds()) {
            return false;
        }
        return encloses(points, space.hasPeriodicAxes() ? centre().plus(space.displacement(centre(), given)) : given);
    }

    /** Tells whether a point lies inside a polygon. */
    static boolean encloses(List<Vec2> points, Vec2 point) {
        boolean inside = false;
        Vec2 a = points.get(points.size() - 1);
        for (Vec2 b : points) {
            if ((a.y() > point.y()) != (b.y() > point.y())
                    && point.x() < a.x() + (b.x() - a.x()) * (point.y() - a.y()) / (b.y() - a.y())) {
                inside = !inside;
            }
            a = b;
        }
        return inside;
    }

    /** Returns the middle of the bounding box. */
    Vec2 centre() {
        return corner(Math::min).plus(corner(Math::max)).times(0.5);
    }

    /** Returns the lower or the upper corner of the bounding box, given the minimum or the maximum. */
    Vec2 corner(DoubleBinaryOperator extreme) {
        return points.stream()
                .reduce(
                        at(),
                        (a, b) -> new Vec2(extreme.applyAsDouble(a.x(), b.x()), extreme.applyAsDouble(a.y(), b.y())));
    }

    @Override
    public String toString() {
        return (stable ? "stable" : "unstable") + " cycle through " + at();
    }
}
