package org.quasipot.core.paths;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quasipot.core.internal.Vectors;

/**
 * Chooses the times at which a path has its corners. The true path takes for ever to leave or reach an equilibrium, so
 * it is cut within a millionth of its extent, where the linearised equation is as good as exact. Steps are short where
 * the path moves or turns fast, and never longer than the approach to the nearer end allows.
 */
final class TimeGrid {
    /** The steps to each time constant near the ends; it gives some 300 segments, and the action to three digits. */
    static final double STEPS_PER_TIME_CONSTANT = 4;

    /** The share of the path's extent at which it is cut. The prefactor errs by as much, and the action by its square. */
    private static final double HORIZON = 1e-6;

    /** An end that has been relaxed may lie this share away. */
    static final double FARTHEST_END = 10 * HORIZON;

    /** The weight of motion across the basin, where the action is spent, against that of closing in on an end. */
    private static final double BULK_WEIGHT = 10;

    /** The pin stands where this share of the action is spent: off the middle, where a symmetric path may pause. */
    private static final double PINNED = 0.4;

    private final Setting setting;
    private final Linearization end;
    private final Polygon path;
    private final double extent;

    /** The size below which the momentum need not be resolved. */
    private final double leastMomentum;

    private TimeGrid(Setting setting, Goal goal, Polygon rough, boolean relaxed) {
        this.setting = setting;
        end = goal.equilibrium().orElse(setting.attractor);
        extent = Math.max(rough.extent(setting.attractor.at), Dense.distance(setting.attractor.at, end.at));
        path = withTail(goal.completed(rough, extent).reversed(), setting.attractor, extent)
                .reversed();
        leastMomentum = relaxed
                ? HORIZON
                        * IntStream.range(0, path.segments())
                                .mapToDouble(k -> size(path.momentum(k)))
                                .max()
                                .orElse(0)
                : Double.POSITIVE_INFINITY;
    }

    /**
     * Returns a path on a grid that suits it, continued to both ends.
     *
     * @param relaxed whether its momenta mean anything yet
     */
    static Polygon fit(Setting setting, Goal goal, Polygon rough, boolean relaxed, int mostSegments) {
        TimeGrid grid = new TimeGrid(setting, goal, rough, relaxed);
        double[] weights = IntStream.range(0, grid.path.segments())
                .mapToDouble(k -> grid.pace(k) * grid.path.duration(k))
                .toArray();
        double total = Arrays.stream(weights).sum();
        int segments = (int) Math.max(2, Math.min(mostSegments, Math.ceil(STEPS_PER_TIME_CONSTANT * total)));
        return pinned(grid.resampled(weights, total / segments, segments), relaxed);
    }

    /** Cuts a path at the horizon of an equilibrium, or continues it there exponentially. */
    static Polygon withTail(Polygon path, Linearization target, double extent) {
        int last = 1;
        while (last < path.segments() && Dense.distance(path.corner(last), target.at) > HORIZON * extent) {
            last++;
        }
        // A guess may end on the equilibrium itself, with a jump.
        boolean jumps = last > 1
                && Dense.distance(path.corner(last), target.at) < Dense.distance(path.corner(last - 1), target.at) / 10;
        Polygon.Builder longer = path.part(0, jumps ? last - 1 : last);
        double factor = Math.exp(-1 / STEPS_PER_TIME_CONSTANT);
        while (Dense.distance(longer.last(), target.at) > HORIZON * extent) {
            longer.add(
                    Vectors.between(target.at, longer.last(), factor),
                    1 / (STEPS_PER_TIME_CONSTANT * target.slowestRate()),
                    Dense.scaled(factor, longer.lastMomentum()));
        }
        return longer.build();
    }

    /** Tells whether an end of a path has stayed about at the horizon, or within it. */
    static boolean isNear(double[] end, Linearization target, double extent) {
        return Dense.distance(end, target.at) < FARTHEST_END * extent;
    }

    /** Returns the share of the action that lies beyond an end. The cost of that end makes up for most of it. */
    static double truncation(double[] end, Linearization target, double extent) {
        return Math.pow(Dense.distance(end, target.at) / extent, 2);
    }

    /** Returns the reciprocal of the time scale that a segment has to resolve. */
    private double pace(int k) {
        int before = Math.max(0, k - 1);
        int after = Math.min(path.segments() - 1, k + 1);
        double dt = path.duration(k);
        double[] middle = path.along(k, 0.5);
        double[] velocity = path.velocity(k);
        double speed = Math.sqrt(Vectors.dot(velocity, velocity));
        double acceleration = Dense.distance(path.velocity(after), path.velocity(before))
                / (dt + (path.duration(before) + path.duration(after)) / 2);
        double fromStart = Dense.distance(middle, setting.attractor.at);
        double fromEnd = Dense.distance(middle, end.at);
        double closing = Math.max(
                speed / (Math.min(fromStart, fromEnd) + HORIZON * extent),
                (fromStart < fromEnd ? setting.attractor : end).pace());
        for (Floor floor : setting.floors) {
            closing = Math.max(closing, Math.abs(velocity[floor.axis()]) / floor.height(middle));
        }
        double turning = size(Vectors.plus(path.momentumAlong(k, 1), -1, path.momentumAlong(k, 0)))
                / (dt * (size(path.momentum(k)) + leastMomentum));
        return BULK_WEIGHT * (speed / extent + Math.sqrt(acceleration / extent))
                + (turning > closing ? Math.max(closing, Math.min(turning, 1 / dt)) : closing);
    }

    private double size(double[] momentum) {
        return Math.sqrt(Dense.form(setting.evenNoise, momentum));
    }

    /** Cuts the path into segments of equal weight. */
    private Polygon resampled(double[] weights, double each, int segments) {
        Polygon.Builder even = new Polygon.Builder(path.corner(0));
        double[] momentum = path.momentum(0);
        int k = 0;
        double share = 0;
        for (int made = 1; made <= segments; made++) {
            double wanted = each;
            double duration = 0;
            while (k < weights.length - 1 && (1 - share) * weights[k] < wanted) {
                wanted -= (1 - share) * weights[k];
                duration += (1 - share) * path.duration(k++);
                share = 0;
            }
            share += wanted / weights[k];
            duration += wanted / weights[k] * path.duration(k);
            double[] next = path.momentumAlong(k, share);
            even.add(
                    made < segments ? path.along(k, share) : path.end(),
                    duration,
                    Vectors.between(momentum, next, 0.5));
            momentum = next;
        }
        return even.build();
    }

    /** Until the momenta are known, length stands in for action. */
    private static Polygon pinned(Polygon path, boolean relaxed) {
        double[] progress = path.rise();
        for (int k = 0; !relaxed && k < path.segments(); k++) {
            progress[k + 1] = progress[k] + Dense.distance(path.corner(k), path.corner(k + 1));
        }
        int pin = 1;
        while (pin < path.segments() - 1 && progress[pin] < PINNED * progress[path.segments()]) {
            pin++;
        }
        return path.pinnedAt(pin);
    }
}
