package org.quasipot.core.dynamics;

import org.quasipot.core.geometry.Vec2;

/**
 * A point that moves with the flow, by the L-stable Rosenbrock method RODAS of order 4 (Hairer and Wanner, Solving
 * Ordinary Differential Equations II). Stiffness does not shorten its steps, which is why the explicit methods of
 * Hipparchus are not used. The error is held per unit of distance travelled, so small orbits are as exact as large ones.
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

    private final UnitDrift drift;
    private final double tolerance;
    private final double grain;
    private final double[] origin = new double[6];
    private final double[] b = new double[2];
    private final double[] stageX = new double[POSITION.length];
    private final double[] stageY = new double[POSITION.length];
    private Vec2 previous;
    private Vec2 position;
    private double time;
    private double lastStep;
    private double nextStep = Double.POSITIVE_INFINITY;

    Trajectory(UnitDrift drift, Vec2 start, double tolerance) {
        this.drift = drift;
        this.tolerance = tolerance;
        grain = drift.grain();
        previous = start;
        position = start;
    }

    Vec2 position() {
        return position;
    }

    /** Returns the position before the last step. */
    Vec2 previous() {
        return previous;
    }

    double time() {
        return time;
    }

    /** Takes one step. Returns false, and stays, where the drift vanishes or is undefined. */
    boolean advance() {
        drift.firstOrder(position.x(), position.y(), origin);
        double step = Math.min(nextStep, longestStep());
        for (int k = 0; k < MOST_REJECTIONS && Double.isFinite(step); k++) {
            Vec2 end = attempt(position, step);
            double chord = UnitDrift.distance(end, position);
            double error = UnitDrift.length(stageX[5], stageY[5]) / (tolerance * (chord + SHORTEST_CHORD) + grain);
            double factor = Math.min(0.85 / Math.sqrt(Math.sqrt(error)), 0.9 * LONGEST_CHORD / chord);
            if (error <= 1 && chord <= LONGEST_CHORD) {
                previous = position;
                position = end;
                time += step;
                lastStep = step;
                nextStep = step * Math.min(k == 0 ? 5 : 1, factor);
                return true;
            }
            step *= factor > 0.1 ? factor : 0.1;
        }
        return false;
    }

    /** Shortens the last step, which crossed the line through a point with this normal, so that it ends on the line. */
    void retreatTo(Vec2 point, Vec2 normal) {
        double before = previous.minus(point).dot(normal);
        double after = position.minus(point).dot(normal);
        double low = 0;
        double high = lastStep;
        time -= lastStep;
        // Regula falsi: over one step the motion is nearly uniform, so each pass gains a digit or more.
        for (int k = 0; k < 12; k++) {
            lastStep = low + (high - low) * before / (before - after);
            position = attempt(previous, lastStep);
            double side = position.minus(point).dot(normal);
            if (Math.abs(side) <= grain) {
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
        double trace = origin[2] + origin[5];
        double determinant = origin[2] * origin[5] - origin[3] * origin[4];
        double turning = Math.sqrt(Math.max(0, determinant - trace * trace / 4));
        double rate = Math.max(turning, Spectrum.largestRealPart(trace, determinant));
        double speed = UnitDrift.length(origin[0], origin[1]);
        if (!(speed > 0)) {
            return Double.NaN;
        }
        return Math.min(0.5 / rate, lastStep == 0 ? LONGEST_CHORD / speed : Double.POSITIVE_INFINITY);
    }

    private Vec2 attempt(Vec2 from, double step) {
        double perStep = 1 / step;
        double xx = perStep / GAMMA - origin[2];
        double yy = perStep / GAMMA - origin[5];
        double perDeterminant = 1 / (xx * yy - origin[3] * origin[4]);
        double x = 0;
        double y = 0;
        b[0] = origin[0];
        b[1] = origin[1];
        for (int stage = 0; stage < POSITION.length; stage++) {
            x = from.x();
            y = from.y();
            double pullX = 0;
            double pullY = 0;
            for (int k = 0; k < stage; k++) {
                x += POSITION[stage][k] * stageX[k];
                y += POSITION[stage][k] * stageY[k];
                pullX += COUPLING[stage][k] * stageX[k];
                pullY += COUPLING[stage][k] * stageY[k];
            }
            if (stage > 0) {
                drift.values(x, y, b);
            }
            double rightX = b[0] + pullX * perStep;
            double rightY = b[1] + pullY * perStep;
            stageX[stage] = (yy * rightX + origin[4] * rightY) * perDeterminant;
            stageY[stage] = (origin[3] * rightX + xx * rightY) * perDeterminant;
        }
        return new Vec2(x + stageX[5], y + stageY[5]);
    }
}
