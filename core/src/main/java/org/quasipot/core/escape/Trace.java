package org.quasipot.core.escape;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.paths.Guess;

/** A line that is followed backwards, from the end of a path towards the attractor. It is not wrapped. */
final class Trace {
    private final List<Vec2> points = new ArrayList<>();
    private final List<Double> durations = new ArrayList<>();

    Trace(Vec2 end) {
        points.add(end);
    }

    void add(Vec2 point, double duration) {
        points.add(point);
        durations.add(duration);
    }

    /** Returns the point that was reached last. */
    Vec2 last() {
        return points.get(points.size() - 1);
    }

    /** Returns the points in the order of the path, each moved by an offset. */
    List<Vec2> path(Vec2 offset) {
        return IntStream.range(0, points.size())
                .mapToObj(k -> points.get(points.size() - 1 - k).plus(offset))
                .toList();
    }

    Guess guess(Vec2 offset) {
        return Guess.timed(
                path(offset).stream().map(Vec2::toArray).toList(),
                IntStream.range(0, durations.size())
                        .mapToDouble(k -> durations.get(durations.size() - 1 - k))
                        .toArray());
    }
}
