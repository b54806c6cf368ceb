package org.quasipot.core.dynamics;

import java.util.List;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.internal.Vectors;

/**
 * A point that moves with the flow, by the L-stable Rosenbrock method RODAS of order 4 (Hairer and Wanner, Solving
 * Ordinary Differential Equations II). Stiffness does not shorten its steps, which is why the explicit methods of
 * Hipparchus are not used. The error is held per unit of distance travelled, so small orbits are as exact as large ones.
 * It {@linkplain Sliding slides} along a wall that it pushes into, and along a jump that attracts. It is never wrapped.
 */
final class Trajectory {
    private static final double GAMMA = 0.25;

    /** Each stage's position, as weights of the earlier stages. The last row is the embedded third-order result. */
    private static final double[][] POSITION = {
        {},
        {1.544},
        {0.9466785280815826, 0.2557011698983284},
        {3.314825187068521, 2.896124015972201, 0.9986419139977817},
        {1.221224509226641, 6.019134481288629, 12.53708332932087, -0.687886036105895},
        {1.221224509226641, 6.019134481288629, 12.53708332932087, -0.687886036105895, 1}
    };

    /** The weights of the earlier stages in each stage's right-hand side. */
    private static final double[][] COUPLING = {
        {},
        {-5.6688},
        {-2.430093356833875, -0.2063599157091915},
        {-0.1073529058151375, -9.594562251023355, -20.47028614809616},
        {7.496443313967647, -10.24680431464352, -33.99990352819905, 11.7089089320616},
        {8.083246795921522, -7.981132988064893, -31.52159432874371, 16.31930543123136, -6.058818238834054}
    };

    /** The longest step as a share of the domain, short enough to draw and not to jump over a feature. */
    private static final double LONGEST_CHORD = 1.0 / 32;

    /** Every step may err as if it were this long, or none could cross a kink of the drift. */
    private static final double SHORTEST_CHORD = 1e-4;

    private static final int MOST_REJECTIONS = 40;

    /** Backward in time a trajectory ends once it is this far behind a wall. */
    private static final double THROUGH = 1e-7;

    private final UnitDrift drift;
    private final Field free;
    private final double tolerance;
    private final int n;
    private final boolean walled;
    private final LinearSolver solver;

    /** The field and its Jacobian where the step starts. */
    private final double[] velocity;

    private final double[] jacobian;
    private final double[] matrix;
    private final double[] pull;
    private final double[][] stages;
    private Field field;
    private double[] previous;
    private double[] position;
    private double time;
    private double lastStep;
    private double nextStep = Double.POSITIVE_INFINITY;

    Trajectory(UnitDrift drift, double[] start, double tolerance) {
        this.drift = drift;
        this.tolerance = tolerance;
        n = start.length;
        walled = drift.space().hasWalls();
        free = drift.field();
        field = free;
        solver = new LinearSolver(n);
        velocity = new double[n];
        pull = new double[n];
        jacobian = new double[n * n];
        matrix = new double[n * n];
        stages = new double[POSITION.length][n];
        position = drift.isForward() && walled ? drift.allowed(start) : start;
        previous = position;
    }

    /** Returns the position, which later steps leave as it is. */
    double[] position() {
        return position;
    }

    /** Returns the position in the plane. */
    Vec2 point() {
        return Dense.point(position);
    }

    /** Returns the position in the plane before the last step. */
    Vec2 previous() {
        return Dense.point(previous);
    }

    /** Returns the length of the last step. */
    double chord() {
        return drift.distance(previous, position);
    }

    /** Returns the speed where the last step began. */
    double speed() {
        return UnitDrift.length(velocity);
    }

    double time() {
        return time;
    }

    /** Takes one step. Returns false, and stays, where the drift vanishes or is undefined, or behind a wall. */
    boolean advance() {
        if (walled && drift.depth(position) > THROUGH) {
            return false;
        }
        List<Surface> holding = drift.surfaces().isEmpty() ? List.of() : Sliding.holding(drift, position);
        field = holding.isEmpty() ? free : new Sliding(drift, holding, position, true);
        field.firstOrder(position, velocity, jacobian);
        double step = Math.min(nextStep, longestStep());
        for (int k = 0; k < MOST_REJECTIONS && Double.isFinite(step); k++) {
            double[] end = attempt(position, step);
            double chord = drift.distance(end, position);
            double allowance = tolerance * (chord + SHORTEST_CHORD) + drift.grain();
            double error = UnitDrift.length(stages[POSITION.length - 1]) / allowance;
            double factor = Math.min(0.85 / Math.sqrt(Math.sqrt(error)), 0.9 * LONGEST_CHORD / chord);
            double depth = walled && drift.isForward() ? drift.depth(end) : 0;
            if (depth > allowance) {
                factor = Math.min(factor, shareBeforeWall(end));
            } else if (error <= 1 && chord <= LONGEST_CHORD) {
                previous = position;
                // Mirrored, and not put on the wall, which would trap it if the flow runs along there.
                position = depth > 0 ? drift.allowed(Vectors.between(end, drift.allowed(end), 2)) : end;
                time += step;
                lastStep = step;
                nextStep = step * Math.min(k == 0 ? 5 : 1, factor);
                return true;
            }
            step *= factor > 0.1 ? factor : 0.1;
        }
        return false;
    }

    private double shareBeforeWall(double[] end) {
        return drift.space()
                .firstCrossing(drift.toModel(position), drift.toModel(end))
                .map(crossing -> Math.min(0.99, crossing.share()))
                .orElse(0.5);
    }

    /** Shortens the last step, which crossed the line through a point with this normal, so that it ends on the line. */
    void retreatTo(Vec2 point, Vec2 normal) {
        double before = previous().minus(point).dot(normal);
        double after = point().minus(point).dot(normal);
        double low = 0;
        double high = lastStep;
        time -= lastStep;
        // Regula falsi: over one step the motion is nearly uniform, so each pass gains a digit or more.
        for (int k = 0; k < 12; k++) {
            lastStep = low + (high - low) * before / (before - after);
            position = attempt(previous, lastStep);
            double side = point().minus(point).dot(normal);
            if (Math.abs(side) <= drift.grain()) {
                break;
            } else if (side < 0) {
                low = lastStep;
                before = side;
            } else {
                high = lastStep;
                after = side;
            }
        }
        time += lastStep;
    }

    /** An implicit step that is long against a growing or turning mode would damp it, unseen by the error estimate. */
    private double longestStep() {
        double speed = speed();
        if (!(speed > 0)) {
            return Double.NaN;
        }
        Mat2 modes = n == 2 ? Dense.planar(jacobian) : Spectrum.inPlaneOfMotion(jacobian, velocity);
        double trace = modes.trace();
        double determinant = modes.determinant();
        double turning = Math.sqrt(Math.max(0, determinant - trace * trace / 4));
        double rate = Math.max(turning, Spectrum.largestRealPart(trace, determinant));
        return Math.min(0.5 / rate, lastStep == 0 ? LONGEST_CHORD / speed : Double.POSITIVE_INFINITY);
    }

    private double[] attempt(double[] from, double step) {
        double perStep = 1 / step;
        for (int k = 0; k < n * n; k++) {
            matrix[k] = -jacobian[k];
        }
        for (int i = 0; i < n; i++) {
            matrix[i * n + i] += perStep / GAMMA;
        }
        solver.factor(matrix, 0);
        double[] x = new double[n];
        for (int stage = 0; stage < POSITION.length; stage++) {
            double[] right = stages[stage];
            if (stage == 0) {
                System.arraycopy(velocity, 0, right, 0, n);
            } else {
                double[] weights = POSITION[stage];
                double[] couplings = COUPLING[stage];
                for (int i = 0; i < n; i++) {
                    double place = from[i];
                    double sum = 0;
                    for (int k = 0; k < stage; k++) {
                        place += weights[k] * stages[k][i];
                        sum += couplings[k] * stages[k][i];
                    }
                    x[i] = place;
                    pull[i] = sum * perStep;
                }
                field.values(x, right);
                if (walled && !Dense.isFinite(right)) {
                    field.values(drift.allowed(x), right);
                }
                for (int i = 0; i < n; i++) {
                    right[i] += pull[i];
                }
            }
            solver.solve(right);
        }
        for (int i = 0; i < n; i++) {
            x[i] += stages[POSITION.length - 1][i];
        }
        return x;
    }
}
