package org.quasipot.core.geometry;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.geometry.StateSpace.Crossing;

/** The geometry of a {@link StateSpace}'s walls. */
final class Walls {
    /** A point counts as on a wall if moving it by this share of its size and the box's would put it there. */
    private static final double ROUNDING = 1e-13;

    /** A segment is tested against a curved wall at points this far apart, relative to the box, and no fewer than 4, and at its dips. */
    private static final double SPACING = 1.0 / 512;

    private static final int FEWEST_PIECES = 4;
    private static final int MOST_PIECES = 4096;

    /** Halving a piece this often leaves only rounding. */
    private static final int BISECTIONS = 52;

    /** This many find a wall whose thickness is 1e-8 of the box. */
    private static final int DIP_BISECTIONS = 18;

    /** Each sweep gains the factor cos^2 of a corner's angle, so this many reach rounding in a corner of 10 degrees. */
    private static final int MOST_SWEEPS = 1000;

    /** Noise whose variance across a wall is below this share of its total has none there but for rounding. */
    private static final double TANGENTIAL = 1e-12;

    private final Inequality[] walls;
    private final double[] sides;
    private final int n;

    Walls(List<Inequality> walls, double[] sides) {
        this.walls = walls.toArray(Inequality[]::new);
        this.sides = sides;
        this.n = sides.length;
    }

    boolean allow(double[] x) {
        for (Inequality wall : walls) {
            if (!obeys(wall, x)) {
                return false;
            }
        }
        return true;
    }

    private boolean obeys(Inequality wall, double[] x) {
        if (wall.value(x) >= 0) {
            return true;
        }
        double[] gradient = new double[n];
        return wall.gradient(x, gradient) >= -rounding(x, gradient);
    }

    private double rounding(double[] x, double[] gradient) {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += Math.abs(gradient[i]) * (sides[i] + Math.abs(x[i]));
        }
        return Double.isFinite(sum) ? ROUNDING * sum : 0;
    }

    double clearance(int wall, double[] x) {
        double[] gradient = new double[n];
        double g = walls[wall].gradient(x, gradient);
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += gradient[i] * sides[i] * gradient[i] * sides[i];
        }
        return g / Math.sqrt(sum);
    }

    boolean allowSegment(double[] a, double[] b) {
        for (Inequality wall : walls) {
            if (!obeys(wall, a) || !Double.isNaN(firstShareBehind(wall, a, b))) {
                return false;
            }
        }
        return true;
    }

    Optional<Crossing> firstCrossing(double[] a, double[] b) {
        Crossing first = null;
        for (int w = 0; w < walls.length; w++) {
            double behind = obeys(walls[w], a) ? firstShareBehind(walls[w], a, b) : 0;
            if (!Double.isNaN(behind)) {
                double share = behind == 0 ? 0 : shareOnWall(walls[w], a, b, behind);
                first = first == null || share < first.share() ? new Crossing(w, share) : first;
            }
        }
        return Optional.ofNullable(first);
    }

    /** Returns the share of the first tested point after a that lies behind a wall, or NaN if none does. */
    private double firstShareBehind(Inequality wall, double[] a, double[] b) {
        if (wall.isFlat()) {
            return obeys(wall, b) ? Double.NaN : 1;
        }
        int pieces = pieces(a, b);
        double[] x = new double[n];
        double[] gradient = new double[n];
        double lastSlope = slope(wall, a, b, a, gradient);
        for (int k = 1; k <= pieces; k++) {
            if (!obeys(wall, between(a, b, (double) k / pieces, x))) {
                return (double) k / pieces;
            }
            double slope = slope(wall, a, b, x, gradient);
            double dip = lastSlope < 0 && slope > 0
                    ? shareInDip(wall, a, b, (k - 1.0) / pieces, (double) k / pieces)
                    : Double.NaN;
            if (!Double.isNaN(dip)) {
                return dip;
            }
            lastSlope = slope;
        }
        return Double.NaN;
    }

    /** A wall thinner than a piece shows as a minimum of g within it. Returns a share behind the wall there, or NaN. */
    private double shareInDip(Inequality wall, double[] a, double[] b, double from, double to) {
        double[] x = new double[n];
        double[] gradient = new double[n];
        double falling = from;
        double rising = to;
        for (int k = 0; k < DIP_BISECTIONS; k++) {
            double middle = (falling + rising) / 2;
            if (!obeys(wall, between(a, b, middle, x))) {
                return middle;
            }
            if (slope(wall, a, b, x, gradient) < 0) {
                falling = middle;
            } else {
                rising = middle;
            }
        }
        return Double.NaN;
    }

    /** Returns the derivative of g at x along the segment from a to b. */
    private double slope(Inequality wall, double[] a, double[] b, double[] x, double[] gradient) {
        wall.gradient(x, gradient);
        double slope = 0;
        for (int i = 0; i < n; i++) {
            slope += gradient[i] * (b[i] - a[i]);
        }
        return slope;
    }

    private int pieces(double[] a, double[] b) {
        double longest = 0;
        for (int i = 0; i < n; i++) {
            longest = Math.max(longest, Math.abs(b[i] - a[i]) / sides[i]);
        }
        return Math.max(FEWEST_PIECES, (int) Math.min(MOST_PIECES, Math.ceil(longest / SPACING)));
    }

    private double shareOnWall(Inequality wall, double[] a, double[] b, double behind) {
        if (wall.isFlat()) {
            double start = wall.value(a);
            return start <= 0 ? 0 : start / (start - wall.value(b));
        }
        double before = Math.max(0, behind - 1.0 / pieces(a, b));
        double after = behind;
        double[] x = new double[n];
        for (int k = 0; k < BISECTIONS; k++) {
            double middle = (before + after) / 2;
            if (wall.value(between(a, b, middle, x)) >= 0) {
                before = middle;
            } else {
                after = middle;
            }
        }
        return before;
    }

    private double[] between(double[] a, double[] b, double share, double[] out) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] + share * (b[i] - a[i]);
        }
        return out;
    }

    /**
     * Hildreth's method: each wall in turn pushes the point onto its tangent plane, or takes back what it pushed too far
     * before. It converges to the nearest point also in a corner, where projecting on each wall in turn does not.
     */
    boolean project(double[] x, double @Nullable [] covariance) {
        if (allow(x)) {
            return true;
        }
        double[] pushes = new double[walls.length];
        double[] gradient = new double[n];
        double[] direction = new double[n];
        boolean moved = true;
        for (int sweep = 0; moved && sweep < MOST_SWEEPS; sweep++) {
            moved = false;
            for (int w = 0; w < walls.length; w++) {
                if (pushes[w] == 0 && walls[w].value(x) >= 0) {
                    continue;
                }
                double g = walls[w].gradient(x, gradient);
                double gain = direction(gradient, covariance, direction);
                double push = Math.max(-pushes[w], -g / gain);
                if (!Double.isFinite(push)) {
                    return false;
                }
                moved |= Math.abs(push * gain) > rounding(x, gradient) / 8;
                pushes[w] += push;
                for (int i = 0; i < n; i++) {
                    x[i] += push * direction[i];
                }
            }
        }
        settleOnAxes(x, gradient);
        return allow(x);
    }

    /** Removes the rounding left behind a wall such as x &ge; 0, where a root or a logarithm of x would be undefined. */
    private void settleOnAxes(double[] x, double[] gradient) {
        for (Inequality wall : walls) {
            if (wall.isFlat() && wall.value(x) < 0 && obeys(wall, x)) {
                double g = wall.gradient(x, gradient);
                int involved = 0;
                int axis = 0;
                for (int i = 0; i < n; i++) {
                    involved += gradient[i] == 0 ? 0 : 1;
                    axis = gradient[i] == 0 ? axis : i;
                }
                if (involved == 1) {
                    x[axis] -= g / gradient[axis];
                }
            }
        }
    }

    /** Writes the direction in which a wall pushes, and returns the change of g along it. */
    private double direction(double[] gradient, double @Nullable [] covariance, double[] out) {
        double plain = 0;
        for (int i = 0; i < n; i++) {
            plain += gradient[i] * sides[i] * sides[i] * gradient[i];
        }
        if (covariance != null) {
            double across = 0;
            double total = 0;
            for (int i = 0; i < n; i++) {
                out[i] = 0;
                for (int j = 0; j < n; j++) {
                    out[i] += covariance[i * n + j] * gradient[j];
                }
                across += gradient[i] * out[i];
                total += covariance[i * n + i] / (sides[i] * sides[i]);
            }
            if (across > TANGENTIAL * total * plain) {
                return across;
            }
        }
        for (int i = 0; i < n; i++) {
            out[i] = sides[i] * sides[i] * gradient[i];
        }
        return plain;
    }
}
