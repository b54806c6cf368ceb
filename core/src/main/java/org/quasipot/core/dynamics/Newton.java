package org.quasipot.core.dynamics;

import org.jspecify.annotations.Nullable;
import org.quasipot.core.geometry.Vec2;

/** Newton's method for a zero of the drift. It also converges, more slowly, to multiple roots and to lines of roots. */
final class Newton {
    /** Enough for a root of multiplicity seven, where each step removes a seventh of the error. */
    private static final int MOST_STEPS = 250;

    /** An iteration that has not shortened its step for this long is cycling, or lost in rounding. */
    private static final int PATIENCE = 8;

    private static final double LONGEST_STEP = 0.25;

    /** Rows of the Jacobian at a smaller angle than this are parallel up to rounding. */
    private static final double PARALLEL = 1e-14;

    /** The distance at which the drift's ordinary size is sampled. */
    private static final double PROBE = 1.0 / 16;

    /** At a root, the drift is below this share of its ordinary size. */
    private static final double ROUNDING = 1e-12;

    /** Or the step has vanished and the drift is below this share, which it is not at a pole or a jump. */
    private static final double SMALL = 1e-6;

    /** A drift that regains this share of its ordinary size right beside a point is discontinuous there. */
    private static final double JUMP = 1e-2;

    private final UnitDrift drift;
    private final double grain;
    private final double[] b = new double[6];
    private double stepX;
    private double stepY;

    Newton(UnitDrift drift) {
        this.drift = drift;
        grain = drift.grain();
    }

    /** Returns the length of the step from a point: NaN where the drift is undefined. */
    double stepLength(double x, double y) {
        drift.firstOrder(x, y, b);
        if (b[0] == 0 && b[1] == 0) {
            stepX = 0;
            stepY = 0;
            return 0;
        }
        // Each equation is scaled by its own slope, so a stiff model is as easy as any other.
        for (int row = 0; row < 2; row++) {
            double slope = Math.abs(b[2 + row]) + Math.abs(b[4 + row]);
            for (int k = row; k < 6 && slope != 0; k += 2) {
                b[k] /= slope;
            }
        }
        double determinant = b[2] * b[5] - b[3] * b[4];
        if (Math.abs(determinant) > PARALLEL) {
            stepX = (b[4] * b[1] - b[5] * b[0]) / determinant;
            stepY = (b[3] * b[0] - b[2] * b[1]) / determinant;
        } else {
            // The pseudo-inverse of a matrix of rank one is its transpose over the sum of its squares.
            double squares = b[2] * b[2] + b[3] * b[3] + b[4] * b[4] + b[5] * b[5];
            stepX = -(b[2] * b[0] + b[3] * b[1]) / squares;
            stepY = -(b[4] * b[0] + b[5] * b[1]) / squares;
        }
        return UnitDrift.length(stepX, stepY);
    }

    /** Returns where one full step from a point lands. */
    Vec2 afterStep(Vec2 point) {
        stepLength(point.x(), point.y());
        return new Vec2(point.x() + stepX, point.y() + stepY);
    }

    /** Iterates for as long as that helps, and returns the best point met: nothing if it left the domain far behind. */
    @Nullable
    Vec2 iterate(Vec2 start) {
        double x = start.x();
        double y = start.y();
        double length = stepLength(x, y);
        double shortest = Double.POSITIVE_INFINITY;
        Vec2 best = null;
        for (int k = 0, idle = 0; k < MOST_STEPS && idle < PATIENCE && Double.isFinite(length); k++, idle++) {
            if (length <= grain) {
                Vec2 last = new Vec2(x + stepX, y + stepY);
                return drift.at(last).isFinite() ? last : new Vec2(x, y);
            }
            if (length < shortest) {
                shortest = length;
                best = new Vec2(x, y);
                idle = 0;
            }
            double share = Math.min(1, LONGEST_STEP / length);
            double dx = share * stepX;
            double dy = share * stepY;
            length = stepLength(x + dx, y + dy);
            for (int halvings = 0; !Double.isFinite(length) && halvings < PATIENCE; halvings++) {
                dx /= 2;
                dy /= 2;
                length = stepLength(x + dx, y + dy);
            }
            x += dx;
            y += dy;
            if (drift.excess(x, y) > Math.max(0, drift.excess(start.x(), start.y())) + 2 * LONGEST_STEP) {
                return null;
            }
        }
        return best;
    }

    /** Tells whether the drift vanishes at a point, up to rounding, and from whichever side the point is approached. */
    boolean isRoot(Vec2 point) {
        Vec2 ordinary = largestAround(point, PROBE);
        double share = stepLength(point.x(), point.y()) <= 1e3 * grain ? SMALL : ROUNDING;
        return isBelow(drift.at(point), ordinary.times(share))
                && isBelow(largestAround(point, 1e3 * grain), ordinary.times(JUMP));
    }

    /** Returns each component's largest size at four probes, off the axes and diagonals where one often vanishes. */
    private Vec2 largestAround(Vec2 point, double distance) {
        double sizeX = 0;
        double sizeY = 0;
        for (int corner = 0; corner < 4; corner++) {
            drift.values(point.x() + (corner < 2 ? distance : -distance), point.y() + (corner % 2 - 0.4) * distance, b);
            if (Double.isFinite(b[0] + b[1])) {
                sizeX = Math.max(sizeX, Math.abs(b[0]));
                sizeY = Math.max(sizeY, Math.abs(b[1]));
            }
        }
        return new Vec2(sizeX, sizeY);
    }

    private static boolean isBelow(Vec2 value, Vec2 bound) {
        return Math.abs(value.x()) <= bound.x() && Math.abs(value.y()) <= bound.y();
    }
}
