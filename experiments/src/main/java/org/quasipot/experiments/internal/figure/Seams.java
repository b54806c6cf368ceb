package org.quasipot.experiments.internal.figure;

import java.util.ArrayList;
import java.util.List;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.geometry.Vec2;

/** Points and lines as they appear in a box whose axes may wrap round. */
public final class Seams {
    /** A point this near a seam, as a share of the period, is on it. */
    private static final double ON_SEAM = 1e-6;

    private static final Vec2 BREAK = new Vec2(Double.NaN, Double.NaN);

    private Seams() {}

    /**
     * Returns a polyline in pieces, parted by points that are not finite. Each step goes to the nearest image of the next
     * point, so the line may be given wrapped or not. A step across a seam is drawn on both sides of it.
     */
    public static List<Vec2> cut(List<Vec2> line, StateSpace space) {
        if (!space.hasPeriodicAxes()) {
            return line;
        }
        List<Vec2> pieces = new ArrayList<>();
        Vec2 last = BREAK;
        for (Vec2 point : line) {
            Vec2 next = space.wrap(point);
            if (last.isFinite() && point.isFinite()) {
                Vec2 step = space.displacement(last, next);
                if (space.domain().relativeDistance(last.plus(step), next) > ON_SEAM) {
                    pieces.addAll(List.of(last.plus(step), BREAK, next.minus(step)));
                }
            }
            last = point.isFinite() ? next : BREAK;
            pieces.add(last);
        }
        return pieces;
    }

    /** Returns where a point is marked: once, or on both sides of each seam that it lies on. */
    public static List<Vec2> images(Vec2 point, StateSpace space) {
        return images(0, point.x(), space).stream()
                .flatMap(x -> images(1, point.y(), space).stream().map(y -> new Vec2(x, y)))
                .toList();
    }

    private static List<Double> images(int axis, double x, StateSpace space) {
        boolean isOnSeam = space.isPeriodic(axis)
                && Math.abs(space.offset(axis, x - space.low(axis))) < ON_SEAM * space.width(axis);
        return isOnSeam ? List.of(space.low(axis), space.high(axis)) : List.of(space.wrap(axis, x));
    }
}
