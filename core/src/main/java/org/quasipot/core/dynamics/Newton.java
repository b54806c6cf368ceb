package org.quasipot.core.dynamics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.internal.Vectors;

/** Newton's method for a zero of a field. It also converges, more slowly, to multiple roots and to lines of roots. */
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

    /** After a step this short the next would be lost in rounding. */
    private static final double CONVERGED = 1e-8;

    private static final int MOST_CONTRACTIONS = 20;

    private final UnitDrift drift;
    private final Field field;
    private final int n;
    private final double grain;
    private final LinearSolver solver;
    private final double[] jacobian;
    private final double[] b;
    private final double[] step;

    Newton(UnitDrift drift, Field field) {
        this.drift = drift;
        this.field = field;
        n = drift.dimension();
        grain = drift.grain();
        solver = new LinearSolver(n);
        jacobian = new double[n * n];
        b = new double[n];
        step = new double[n];
    }

    Newton(UnitDrift drift) {
        this(drift, drift.field());
    }

    /** Returns the length of the step from a point: NaN where the field is undefined. */
    double stepLength(double[] x) {
        field.firstOrder(x, b, jacobian);
        boolean vanishes = true;
        // Each equation is scaled by its own slope, so a stiff model is as easy as any other.
        for (int i = 0; i < n; i++) {
            vanishes &= b[i] == 0;
            double slope = 0;
            for (int j = 0; j < n; j++) {
                slope += Math.abs(jacobian[i * n + j]);
            }
            step[i] = slope == 0 ? -b[i] : -b[i] / slope;
            for (int j = 0; j < n && slope != 0; j++) {
                jacobian[i * n + j] /= slope;
            }
        }
        if (vanishes) {
            Arrays.fill(step, 0);
        } else if (!Dense.isFinite(jacobian)) {
            Arrays.fill(step, Double.NaN);
        } else if (solver.factor(jacobian, PARALLEL)) {
            solver.solve(step);
        } else {
            solveByLeastSquares();
        }
        return UnitDrift.length(step);
    }

    private void solveByLeastSquares() {
        RealMatrix matrix = Dense.matrix(jacobian, n);
        double squares = Vectors.dot(jacobian, jacobian);
        // The pseudo-inverse of a matrix of rank one is its transpose over the sum of its squares.
        double[] solution = n <= 2 || squares == 0
                ? MathArrays.scale(1 / squares, matrix.preMultiply(step))
                : new SingularValueDecomposition(matrix)
                        .getSolver()
                        .solve(new ArrayRealVector(step))
                        .toArray();
        System.arraycopy(solution, 0, step, 0, n);
    }

    /** Returns where one full step from a point lands. */
    double[] afterStep(double[] point) {
        stepLength(point);
        return Vectors.plus(point, 1, step);
    }

    /** Iterates for as long as that helps, and returns the best point met: nothing if it left the domain far behind. */
    double @Nullable [] iterate(double[] start) {
        double[] x = start;
        double length = stepLength(x);
        double shortest = Double.POSITIVE_INFINITY;
        double[] best = null;
        for (int k = 0, idle = 0; k < MOST_STEPS && idle < PATIENCE && Double.isFinite(length); k++, idle++) {
            if (length <= grain) {
                double[] last = Vectors.plus(x, 1, step);
                return Dense.isFinite(field.at(last)) ? last : x;
            }
            if (length < shortest) {
                shortest = length;
                best = x;
                idle = 0;
            }
            double[] next = Vectors.plus(x, Math.min(1, LONGEST_STEP / length), step);
            length = stepLength(next);
            for (int halvings = 0; !Double.isFinite(length) && halvings < PATIENCE; halvings++) {
                next = Vectors.between(x, next, 0.5);
                length = stepLength(next);
            }
            x = next;
            if (drift.excess(x) > Math.max(0, drift.excess(start)) + 2 * LONGEST_STEP) {
                return null;
            }
        }
        return best;
    }

    /**
     * Returns the root, if the first step is no longer than a reach and each later one shrinks by a ratio. With a ratio
     * of a quarter, it is the only root near (Kantorovich).
     */
    double @Nullable [] contract(double[] start, double reach, double ratio) {
        double[] x = start;
        double allowed = reach;
        for (int k = 0; k < MOST_CONTRACTIONS; k++) {
            double length = stepLength(x);
            x = Vectors.plus(x, 1, step);
            if (length < CONVERGED) {
                return x;
            } else if (!(length <= allowed)) {
                break;
            }
            allowed = ratio < 1 ? ratio * length : reach;
        }
        return null;
    }

    /** Tells whether the field vanishes at a point, up to rounding, and from whichever side the point is approached. */
    boolean isRoot(double[] point) {
        double[] ordinary = largestAround(point, PROBE);
        double share = stepLength(point) <= 1e3 * grain ? SMALL : ROUNDING;
        return isBelow(field.at(point), share, ordinary) && isBelow(largestAround(point, 1e3 * grain), JUMP, ordinary);
    }

    /** Returns each component's largest size at four probes, off the axes and diagonals where one often vanishes. */
    private double[] largestAround(double[] point, double distance) {
        double[] sizes = new double[n];
        for (int corner = 0; corner < 4; corner++) {
            double[] direction = n > 2 ? Dense.generic(n, corner / 2) : new double[n];
            for (int i = 0; i < n; i++) {
                double planar = i == 0 ? (corner < 2 ? 1 : -1) : corner % 2 - 0.4;
                direction[i] = n > 2 ? (corner % 2 - 0.4) * direction[i] : planar;
            }
            double[] probe = Vectors.plus(point, distance, direction);
            field.values(probe, b);
            if (!Dense.isFinite(b)) {
                field.values(drift.allowed(probe), b);
            }
            for (int i = 0; i < n && Dense.isFinite(b); i++) {
                sizes[i] = Math.max(sizes[i], Math.abs(b[i]));
            }
        }
        return sizes;
    }

    private static boolean isBelow(double[] values, double share, double[] bounds) {
        return IntStream.range(0, values.length).allMatch(i -> Math.abs(values[i]) <= share * bounds[i]);
    }
}
