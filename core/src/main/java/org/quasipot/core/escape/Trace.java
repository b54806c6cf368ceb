package org.quasipot.core.escape;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

    /** Returns the points in the order of the path, each moved by whole periods. */
    List<Vec2> path(Vec2 shift) {
        return IntStream.range(0, points.size())
                .mapToObj(k -> points.get(points.size() - 1 - k).plus(shift))
                .toList();
    }

    /** Returns the path as a guess, continued to its end at the pace of its last step. */
    Guess guess(Vec2 end, Vec2 shift) {
        List<double[]> corners = Stream.concat(path(shift).stream(), Stream.of(end.plus(shift)))
                .map(Vec2::toArray)
                .toList();
        return durations.isEmpty()
                ? Guess.through(corners)
                : Guess.timed(
                        corners,
                        IntStream.rangeClosed(0, durations.size())
                                .mapToDouble(k -> durations.get(Math.max(0, durations.size() - 1 - k)))
                                .toArray());
    }
}
