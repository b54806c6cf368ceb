package org.quasipot.core.escape;

import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Vec2;

/**
 * Chooses the times at which a path from an attractor to a saddle has its corners. The true path takes for ever, so it
 * is cut where it has come within a hundred-millionth of its extent of either end. Steps are short where the path moves
 * or turns fast, and never longer than the approach to the nearer end allows.
 */
final class TimeGrid {
    /** The share of the path's extent at which it is cut. The action lost goes as its square. */
    private static final double HORIZON = 1e-8;

    /** Nearer to an end than this share, a path feels the cut, so that part is drawn anew. */
    private static final double TRUSTED = 1e-6;

    /** The steps to each time constant near the ends; it gives some 600 segments, and the action to three digits. */
    private static final double STEPS_PER_TIME_CONSTANT = 4;

    /** The weight of motion across the basin, where the action is spent, against that of closing in on an end. */
    private static final double BULK_WEIGHT = 10;

    private static final int MOST_SEGMENTS = 10_000;

    private final Domain domain;
    private final Linearization start;
    private final Linearization end;

    TimeGrid(Domain domain, Linearization start, Linearization end) {
        this.domain = domain;
        this.start = start;
        this.end = end;
    }

    /** Returns a path on a grid that suits it, continued to both equilibria. */
    TimedPath fit(TimedPath path) {
        double extent = Math.max(path.extent(domain), domain.relativeDistance(start.at(), end.at()));
        TimedPath whole = withTail(withTail(path.reversed(), start, extent).reversed(), end, extent);
        double[] weights = new double[whole.segments()];
        double total = 0;
        for (int k = 0; k < weights.length; k++) {
            weights[k] = pace(whole, k, extent) * whole.duration(k);
            total += weights[k];
        }
        int segments = (int) Math.min(MOST_SEGMENTS, Math.ceil(STEPS_PER_TIME_CONSTANT * total));
        return resampled(whole, weights, total / segments, segments);
    }

    /** Replaces the last stretch of a path by an exponential approach to an equilibrium. */
    private TimedPath withTail(TimedPath path, Linearization target, double extent) {
        int last = path.segments();
        while (last > 0 && domain.relativeDistance(path.point(last), target.at()) < TRUSTED * extent) {
            last--;
        }
        TimedPath.Builder longer = new TimedPath.Builder(path.point(0));
        for (int k = 0; k < last; k++) {
            longer.add(path.point(k + 1), path.duration(k));
        }
        double duration = 1 / (STEPS_PER_TIME_CONSTANT * target.slowestRate());
        Vec2 gap = longer.last().minus(target.at());
        while (domain.relativeDistance(gap, Vec2.ZERO) > HORIZON * extent) {
            gap = gap.times(Math.exp(-1 / STEPS_PER_TIME_CONSTANT));
            longer.add(target.at().plus(gap), duration);
        }
        return longer.add(target.at(), duration).build();
    }

    /** Returns the reciprocal of the time scale that a segment has to resolve. */
    private double pace(TimedPath path, int k, double extent) {
        int before = Math.max(0, k - 1);
        int after = Math.min(path.segments() - 1, k + 1);
        double speed = domain.relativeDistance(path.velocity(k), Vec2.ZERO);
        double acceleration = domain.relativeDistance(path.velocity(after), path.velocity(before))
                / (path.duration(k) + (path.duration(before) + path.duration(after)) / 2);
        double fromStart = domain.relativeDistance(path.along(k, 0.5), start.at());
        double fromEnd = domain.relativeDistance(path.along(k, 0.5), end.at());
        double closing = speed / (Math.min(fromStart, fromEnd) + TRUSTED * extent);
        return BULK_WEIGHT * (speed / extent + Math.sqrt(acceleration / extent))
                + Math.max(closing, (fromStart < fromEnd ? start : end).pace());
    }

    /** Cuts a path into segments of equal weight. */
    private static TimedPath resampled(TimedPath path, double[] weights, double each, int segments) {
        TimedPath.Builder even = new TimedPath.Builder(path.point(0));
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
            even.add(made < segments ? path.along(k, share) : path.point(path.segments()), duration);
        }
        return even.build();
    }
}
