package org.quasipot.core.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.internal.Vectors;

/** A rough path from an attractor to an exit, for {@link Relaxation} to start from. Immutable. */
public final class Guess {
    /** The segments of an arc; longer segments of any guess are cut to this share of its length. */
    private static final int PIECES = 50;

    /** No guess moves faster than this many extents in a time constant, or the bulk of a stiff path would take no time. */
    private static final double FASTEST = 4;

    /** A point at or beyond a floor is lifted to this share of the height of the point before it. */
    private static final double LIFT = 0.5;

    private final List<double[]> points;
    private final double[] durations;

    private Guess(List<double[]> points, double[] durations) {
        if (points.isEmpty()) {
            throw new InvalidInputException("a guess needs at least one point");
        }
        this.points = points.stream().map(double[]::clone).toList();
        this.durations = durations.clone();
    }

    public static Guess straight(double[] from, double[] to) {
        return through(List.of(from, to));
    }

    /** Returns the parabola whose middle lies the given vector off the straight line. */
    public static Guess bent(double[] from, double[] to, double[] bulge) {
        return through(IntStream.rangeClosed(0, PIECES)
                .mapToDouble(k -> (double) k / PIECES)
                .mapToObj(t -> Vectors.plus(Vectors.between(from, to, t), 4 * t * (1 - t), bulge))
                .toList());
    }

    /** Returns the polygon through some points, from at or near the attractor to at or near the exit. */
    public static Guess through(List<double[]> points) {
        return new Guess(points, new double[0]);
    }

    /** Returns the same with the time that each segment takes, as when it comes from a flow. */
    public static Guess timed(List<double[]> points, double[] durations) {
        if (durations.length != points.size() - 1 || Arrays.stream(durations).anyMatch(dt -> !(dt > 0))) {
            throw new InvalidInputException("a timed guess needs one positive duration for each segment");
        }
        return new Guess(points, durations);
    }

    List<double[]> points() {
        return points;
    }

    /** Returns the guess in the package's units, clear of the floors; or nothing if it does not leave the attractor. */
    Optional<Polygon> polygon(Setting setting, Goal goal) {
        List<double[]> corners =
                new ArrayList<>(points.stream().map(setting.units::divided).toList());
        double[] start = setting.attractor.at;
        boolean timed = durations.length > 0;
        if (!timed) {
            corners = subdivided(start, corners);
        }
        double extent = corners.stream()
                .mapToDouble(z -> Dense.distance(z, start))
                .max()
                .orElse(0);
        if (!(extent > 0 && Double.isFinite(extent))) {
            return Optional.empty();
        }
        Polygon.Builder path = new Polygon.Builder(lifted(setting, corners.get(0), start));
        PathPoint point = setting.point(0);
        for (int k = 1; k < corners.size(); k++) {
            double[] next = lifted(setting, corners.get(k), path.last());
            double dt =
                    duration(setting, goal, point, path.last(), next, extent, timed ? durations[k - 1] : Double.NaN);
            if (dt > 0) {
                path.add(next, dt, new double[setting.n]);
            }
        }
        return Optional.of(path.build()).filter(polygon -> polygon.segments() > 0);
    }

    private static List<double[]> subdivided(double[] start, List<double[]> corners) {
        double length = Dense.distance(start, corners.get(0));
        for (int k = 1; k < corners.size(); k++) {
            length += Dense.distance(corners.get(k - 1), corners.get(k));
        }
        List<double[]> finer = new ArrayList<>(List.of(start));
        for (double[] corner : corners) {
            double[] from = finer.get(finer.size() - 1);
            int pieces = (int) Math.ceil(PIECES * Dense.distance(from, corner) / length);
            for (int k = 1; k <= pieces; k++) {
                finer.add(Vectors.between(from, corner, (double) k / pieces));
            }
        }
        return finer;
    }

    private static double[] lifted(Setting setting, double[] corner, double[] before) {
        double[] z = corner;
        for (Floor floor : setting.floors) {
            z = floor.height(z) > 0
                    ? z
                    : floor.atHeight(
                            z, Math.max(LIFT * floor.height(before), 1e-12 * floor.height(setting.attractor.at)));
        }
        return z;
    }

    /** Where H = 0, a diffusion's path is as fast as the drift. Near an equilibrium it moves at least at the slowest rate, which also bounds a given duration. */
    private static double duration(
            Setting setting, Goal goal, PathPoint point, double[] from, double[] to, double extent, double given) {
        double[] middle = Vectors.between(from, to, 0.5);
        double length = Dense.distance(from, to);
        double drift = Dense.form(setting.metric, point.setInMomentum(middle, new double[setting.n]).hp);
        double speed = length * Math.sqrt(drift / Dense.form(setting.metric, Vectors.plus(to, -1, from)));
        Linearization end = goal.equilibrium().orElse(setting.attractor);
        double least = Math.min(
                        setting.attractor.slowestRate() * Dense.distance(middle, setting.attractor.at),
                        end.slowestRate() * Dense.distance(middle, end.at))
                / 4;
        double most = FASTEST * extent * Math.max(setting.attractor.pace(), end.pace());
        return given > 0 ? Math.min(given, length / least) : length / Math.min(most, speed > least ? speed : least);
    }
}
