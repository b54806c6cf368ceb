package org.quasipot.core.escape;

import java.util.ArrayList;
import java.util.List;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.geometry.internal.Measures;
import org.quasipot.core.sde.Sde;

/**
 * A polygonal path, run at constant velocity along each segment.
 *
 * @param points the corners, one more than there are segments
 * @param durations the time spent on each segment
 */
record TimedPath(List<Vec2> points, List<Double> durations) {
    int segments() {
        return durations.size();
    }

    Vec2 point(int k) {
        return points.get(k);
    }

    double duration(int segment) {
        return durations.get(segment);
    }

    Vec2 velocity(int segment) {
        return step(segment).times(1 / duration(segment));
    }

    /** Returns the point a given share of the way along a segment. */
    Vec2 along(int segment, double share) {
        return point(segment).plus(step(segment).times(share));
    }

    PathPoint midpoint(Sde sde, int segment) {
        return new PathPoint(sde, along(segment, 0.5), velocity(segment));
    }

    /** Returns the same path with each segment cut in two. */
    TimedPath bisected() {
        Builder halves = new Builder(point(0));
        for (int k = 0; k < segments(); k++) {
            halves.add(along(k, 0.5), duration(k) / 2).add(point(k + 1), duration(k) / 2);
        }
        return halves.build();
    }

    TimedPath reversed() {
        Builder back = new Builder(point(segments()));
        for (int k = segments() - 1; k >= 0; k--) {
            back.add(point(k), duration(k));
        }
        return back.build();
    }

    /** Returns the greatest distance from the first point, with each side of the domain counted as 1. */
    double extent(Domain domain) {
        double extent = 0;
        for (Vec2 point : points) {
            extent = Math.max(extent, domain.relativeDistance(point, point(0)));
        }
        return extent;
    }

    /** Returns the distance from a point to the path, with each side of the domain counted as 1. */
    double distanceTo(Vec2 target, Domain domain) {
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < segments(); k++) {
            Vec2 step = relative(step(k), domain);
            Vec2 gap = relative(target.minus(point(k)), domain);
            least = Math.min(least, Measures.squaredDistanceToSegment(gap.x(), gap.y(), step.x(), step.y()));
        }
        return Math.sqrt(least);
    }

    private static Vec2 relative(Vec2 offset, Domain domain) {
        return new Vec2(offset.x() / domain.width(), offset.y() / domain.height());
    }

    private Vec2 step(int segment) {
        return point(segment + 1).minus(point(segment));
    }

    /** Grows a path one segment at a time. */
    static final class Builder {
        private final List<Vec2> points = new ArrayList<>();
        private final List<Double> durations = new ArrayList<>();

        Builder(Vec2 start) {
            points.add(start);
        }

        Builder add(Vec2 point, double duration) {
            points.add(point);
            durations.add(duration);
            return this;
        }

        Vec2 last() {
            return points.get(points.size() - 1);
        }

        TimedPath build() {
            return new TimedPath(List.copyOf(points), List.copyOf(durations));
        }
    }
}
