package org.quasipot.core.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quasipot.core.internal.Vectors;

/**
 * A path that runs at constant velocity along each segment, with a momentum in the middle of each. Positions and
 * durations never change; {@link DiscreteAction#value} corrects the momenta in place.
 */
final class Polygon {
    /** Paths within this share of their extent are one: it is ten times the error of the coarsest grid. */
    private static final double SAME_PATH = 3e-3;

    private static final int COMPARED_POINTS = 40;

    private final double[][] corners;
    private final double[] durations;
    private final double[][] momenta;

    /** The corner that may not slide along the path. */
    private final int pin;

    private Polygon(double[][] corners, double[] durations, double[][] momenta, int pin) {
        this.corners = corners;
        this.durations = durations;
        this.momenta = momenta;
        this.pin = pin;
    }

    int segments() {
        return durations.length;
    }

    double[] corner(int k) {
        return corners[k];
    }

    double[] end() {
        return corners[durations.length];
    }

    double duration(int segment) {
        return durations[segment];
    }

    double[] momentum(int segment) {
        return momenta[segment];
    }

    int pin() {
        return pin;
    }

    double[] velocity(int segment) {
        double[] velocity = new double[corners[0].length];
        for (int i = 0; i < velocity.length; i++) {
            velocity[i] = (corners[segment + 1][i] - corners[segment][i]) / durations[segment];
        }
        return velocity;
    }

    /** Returns the point a share of the way along a segment. */
    double[] along(int segment, double share) {
        return Vectors.between(corners[segment], corners[segment + 1], share);
    }

    /** Returns the point a share of a segment after a corner, or before it if the share is negative. */
    double[] beside(int corner, double share) {
        return share < 0 ? along(corner - 1, 1 + share) : along(corner, share);
    }

    /** Returns this path with a corner moved there. */
    Polygon slid(int corner, double share) {
        double[][] newCorners = corners.clone();
        double[] newDurations = durations.clone();
        double delay = share * durations[share < 0 ? corner - 1 : corner];
        newCorners[corner] = beside(corner, share);
        newDurations[corner - 1] += delay;
        newDurations[corner] -= delay;
        return new Polygon(newCorners, newDurations, momenta, pin);
    }

    /** Returns the momentum a share of the way along a segment, interpolated between the middles of segments. */
    double[] momentumAlong(int segment, double share) {
        int other = Math.max(0, Math.min(segments() - 1, share < 0.5 ? segment - 1 : segment + 1));
        double weight = Math.abs(2 * share - 1) * durations[segment] / (durations[segment] + durations[other]);
        return Vectors.between(momenta[segment], momenta[other], weight);
    }

    /** Returns the integral of p . dx up to each corner: U, on a minimum action path. */
    double[] rise() {
        double[] rise = new double[corners.length];
        for (int k = 0; k < segments(); k++) {
            rise[k + 1] = rise[k] + Math.max(0, Vectors.dot(momenta[k], velocity(k)) * durations[k]);
        }
        return rise;
    }

    /** Returns a path on the same time grid. */
    Polygon moved(double[][] newCorners, double[][] newMomenta) {
        return new Polygon(newCorners, durations, newMomenta, pin);
    }

    /** Returns this path with momenta of its own. */
    Polygon copy() {
        return moved(corners, Dense.copy(momenta));
    }

    Polygon pinnedAt(int corner) {
        return new Polygon(corners, durations, momenta, corner);
    }

    /** Returns the same path with each segment cut in two. */
    Polygon bisected() {
        Builder halves = new Builder(corners[0]);
        for (int k = 0; k < segments(); k++) {
            halves.add(along(k, 0.5), durations[k] / 2, momentumAlong(k, 0.25));
            halves.add(corners[k + 1], durations[k] / 2, momentumAlong(k, 0.75));
        }
        return halves.build().pinnedAt(2 * pin);
    }

    Polygon reversed() {
        Builder back = new Builder(end());
        for (int k = segments() - 1; k >= 0; k--) {
            back.add(corners[k], durations[k], momenta[k]);
        }
        return back.build();
    }

    /** Returns the part between two corners, ready to be continued. */
    Builder part(int first, int last) {
        Builder part = new Builder(corners[first]);
        for (int k = first; k < last; k++) {
            part.add(corners[k + 1], durations[k], momenta[k]);
        }
        return part;
    }

    /** Returns the greatest distance from a point. */
    double extent(double[] from) {
        return Arrays.stream(corners)
                .mapToDouble(corner -> Dense.distance(corner, from))
                .max()
                .orElseThrow();
    }

    /** Tells whether another path takes the same course. */
    boolean follows(Polygon other) {
        double tolerance = SAME_PATH * extent(corners[0]);
        double[] rise = rise();
        // Points are evenly spaced in action. Where none is spent, two paths may differ without being two routes.
        for (int k = 0, compared = 1; compared < COMPARED_POINTS && k < rise.length; k++) {
            if (rise[k] >= rise[segments()] * compared / COMPARED_POINTS) {
                compared++;
                if (other.distanceTo(corner(k)) > tolerance) {
                    return false;
                }
            }
        }
        return true;
    }

    private double distanceTo(double[] target) {
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < segments(); k++) {
            double along = 0;
            double length = Double.MIN_NORMAL;
            for (int i = 0; i < target.length; i++) {
                double step = corners[k + 1][i] - corners[k][i];
                along += step * (target[i] - corners[k][i]);
                length += step * step;
            }
            least = Math.min(least, Dense.distance(target, along(k, Math.max(0, Math.min(1, along / length)))));
        }
        return least;
    }

    /** Grows a path one segment at a time. */
    static final class Builder {
        private final List<double[]> corners = new ArrayList<>();
        private final List<Double> durations = new ArrayList<>();
        private final List<double[]> momenta = new ArrayList<>();

        Builder(double[] start) {
            corners.add(start);
        }

        Builder add(double[] corner, double duration, double[] momentum) {
            corners.add(corner);
            durations.add(duration);
            momenta.add(momentum.clone());
            return this;
        }

        double[] last() {
            return corners.get(corners.size() - 1);
        }

        double[] lastMomentum() {
            return momenta.isEmpty() ? new double[last().length] : momenta.get(momenta.size() - 1);
        }

        Polygon build() {
            return new Polygon(
                    corners.toArray(double[][]::new),
                    durations.stream().mapToDouble(Double::doubleValue).toArray(),
                    momenta.toArray(double[][]::new),
                    0);
        }
    }
}
