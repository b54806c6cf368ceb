package org.quasipot.core.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.geometry.internal.Measures;

/** The recorded steps of a trajectory, in the units of {@link UnitDrift}, from a section until it returns there. */
final class Lap {
    /** What stands for the girth of a lap that winds: the radius of the cylinder. */
    private static final double WINDING_GIRTH = 1 / (2 * Math.PI);

    private final UnitDrift drift;
    private final List<Vec2> points = new ArrayList<>();
    private double[] times = new double[64];

    Lap(UnitDrift drift) {
        this.drift = drift;
    }

    void add(Vec2 point, double time) {
        if (points.size() == times.length) {
            times = Arrays.copyOf(times, 2 * times.length);
        }
        times[points.size()] = time;
        points.add(point);
    }

    int steps() {
        return points.size() - 1;
    }

    Vec2 point(int index) {
        return points.get(index);
    }

    Vec2 end() {
        return points.get(steps());
    }

    /** Returns the width of a ribbon with the lap's area and length: the radius of a circle, less for a thin loop. */
    double girth() {
        if (!turns().equals(Vec2.ZERO)) {
            return WINDING_GIRTH;
        }
        double area = 0;
        double length = 0;
        Vec2 start = points.get(0);
        for (int k = 1; k <= steps(); k++) {
            area += point(k - 1).minus(start).cross(point(k).minus(start));
            length += drift.distance(point(k - 1), point(k));
        }
        return Math.abs(area) / length;
    }

    /** Tells whether this lap winds round a periodic axis, or encloses more than one of some points. */
    boolean surroundsSeveral(Vec2[] centres) {
        Vec2 start = point(0);
        return !turns().equals(Vec2.ZERO)
                || Arrays.stream(centres)
                                .filter(centre -> Cycle.encloses(points, start.plus(drift.displacement(start, centre))))
                                .count()
                        > 1;
    }

    double distanceTo(Vec2 target) {
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < steps(); k++) {
            Vec2 a = points.get(k);
            Vec2 b = points.get(k + 1);
            Vec2 offset = drift.displacement(a, target);
            double squared = Measures.squaredDistanceToSegment(offset.x(), offset.y(), b.x() - a.x(), b.y() - a.y());
            least = squared < least ? squared : least;
        }
        return Math.sqrt(least);
    }

    /** Returns the whole periods that the lap gains along each axis. */
    private Vec2 turns() {
        int[] turns = drift.space()
                .winding(drift.toModel(point(0)).toArray(), drift.toModel(end()).toArray());
        return new Vec2(turns[0], turns[1]);
    }

    /**
     * Returns this lap, which must be closed, in the model's units and in forward time, from the point that is leftmost
     * once wrapped.
     */
    Cycle toCycle() {
        int count = steps();
        StateSpace space = drift.space();
        int first = 0;
        for (int k = 1; k < count; k++) {
            first = space.wrap(drift.toModel(point(k))).x()
                            < space.wrap(drift.toModel(point(first))).x()
                    ? k
                    : first;
        }
        Vec2 start = drift.toModel(point(first));
        Vec2 toBox = space.wrap(start).minus(start);
        Vec2 shift = drift.toModel(turns());
        int sense = drift.isForward() ? 1 : -1;
        List<Vec2> ordered = new ArrayList<>(count);
        double[] elapsed = new double[count + 1];
        for (int k = 0; k < count; k++) {
            int index = Math.floorMod(first + sense * k, count);
            int step = drift.isForward() ? index : Math.floorMod(index - 1, count);
            Vec2 laps = shift.times(Math.floorDiv(first + sense * k, count));
            ordered.add(
                    k == 0
                            ? space.wrap(start)
                            : drift.toModel(point(index)).plus(toBox).plus(laps));
            elapsed[k + 1] = elapsed[k] + times[step + 1] - times[step];
        }
        return new Cycle(ordered, elapsed, drift.isForward(), shift.times(sense).plus(Vec2.ZERO), space);
    }
}
