package org.quasipot.solvers.ejm;

import org.quasipot.core.march.Counter;
import org.quasipot.core.march.Front;

/**
 * Newton's method for the cheapest {@link CubicPath}. Far from the minimum it is safeguarded: the Hessian is made
 * positive, steps are bounded, and a step that raises the cost is halved. All three unknowns are pure numbers.
 */
final class PathMinimiser {
    enum Outcome {
        /** The path is now a local minimum of the cost, with its foot on the edge. */
        MINIMUM,
        /** The minimum would lie above the ceiling. */
        TOO_HIGH,
        FAILED
    }

    private static final int MOST_EVALUATIONS = 24;

    /**
     * The iteration ends with a step of this size over N, for N nodes along the mesh. The gradient is then off by about
     * the square of that, a hundredth of the method's own error; a fixed tolerance would spoil the order on fine meshes.
     */
    private static final double TOLERANCE_TIMES_NODES = 0.1;

    /** A rise of the cost by this share is rounding, and no reason to step back. */
    private static final double ROUNDING = 1e-15;

    /** The longest step in either slope. */
    private static final double LONGEST_STEP = 0.75;

    /** Beyond this slope, 76 degrees, a path is no longer well described as a graph over its chord. */
    private static final double STEEPEST = 4;

    /** Once the slopes move less than this, the direction in which the foot is pushed can be believed. */
    private static final double NEARLY_SETTLED = 0.05;

    /** A path is given up if this multiple of the gain that Newton's method predicts would not save it. */
    private static final double OPTIMISM = 4;

    /** The share of the action by which finer quadrature might lower it. */
    private static final double QUADRATURE_DOUBT = 0.25;

    private final CubicPath path;
    private final Expansion cost = new Expansion();
    private final double tolerance;
    private final Counter solves;
    private final Counter steps;
    private double entryStep;
    private double exitStep;
    private double footStep;
    private boolean pushedOffEdge;
    private boolean convex;

    PathMinimiser(CubicPath path, Front front) {
        this.path = path;
        tolerance =
                TOLERANCE_TIMES_NODES / Math.max(front.mesh().nx(), front.mesh().ny());
        solves = front.counter("newton_solves");
        steps = front.counter("newton_steps");
    }

    /**
     * Improves the path from its present shape.
     *
     * @param ceiling the cost above which a path is of no use
     */
    Outcome minimise(double ceiling) {
        solves.increment();
        double lowest = Double.POSITIVE_INFINITY;
        for (int evaluation = 0; evaluation < MOST_EVALUATIONS; evaluation++) {
            steps.increment();
            path.expand(cost);
            if (cost.value <= lowest) {
                lowest = cost.value + ROUNDING * Math.abs(cost.value);
                if (!chooseStep()) {
                    return Outcome.FAILED;
                }
                if (convex && bestHope() > ceiling) {
                    return Outcome.TOO_HIGH;
                }
                move(1);
                if (stepSize() < tolerance) {
                    return convex && !pushedOffEdge ? Outcome.MINIMUM : Outcome.FAILED;
                }
            } else if (evaluation == 0) {
                return Outcome.FAILED;
            } else {
                shorten(0.5);
                move(-1);
            }
        }
        return Outcome.FAILED;
    }

    /** Returns a generous guess at how low the cost could still fall. */
    private double bestHope() {
        double gain = -(cost.entry * entryStep + cost.exit * exitStep + cost.foot * footStep) / 2;
        return cost.value - OPTIMISM * gain - QUADRATURE_DOUBT * (cost.value - path.valueAtFoot());
    }

    /** Eliminates the two slopes, and then solves for the foot. Returns false if there is no point in going on. */
    private boolean chooseStep() {
        double shift = shiftToPositive();
        double entryEntry = cost.entryEntry + shift;
        double exitExit = cost.exitExit + shift;
        double inverse = 1 / (entryEntry * exitExit - cost.entryExit * cost.entryExit);
        entryStep = (cost.entryExit * cost.exit - exitExit * cost.entry) * inverse;
        exitStep = (cost.entryExit * cost.entry - entryEntry * cost.exit) * inverse;
        footStep = 0;
        pushedOffEdge = false;
        convex = shift == 0;
        if (path.slides()) {
            double entryPerFoot = (cost.entryExit * cost.exitFoot - exitExit * cost.entryFoot) * inverse;
            double exitPerFoot = (cost.entryExit * cost.entryFoot - entryEntry * cost.exitFoot) * inverse;
            chooseFootStep(
                    cost.foot + cost.entryFoot * entryStep + cost.exitFoot * exitStep,
                    cost.footFoot + cost.entryFoot * entryPerFoot + cost.exitFoot * exitPerFoot);
            entryStep += entryPerFoot * footStep;
            exitStep += exitPerFoot * footStep;
        }
        double size = stepSize();
        if (size > LONGEST_STEP) {
            shorten(LONGEST_STEP / size);
        }
        return Math.abs(path.entry() + entryStep) + Math.abs(path.exit() + exitStep) < 2 * STEEPEST
                && !(pushedOffEdge && size < NEARLY_SETTLED);
    }

    /** Returns zero if the Hessian in the slopes is positive, and else the shift that mirrors its least eigenvalue. */
    private double shiftToPositive() {
        if (cost.entryEntry > 0 && cost.entryEntry * cost.exitExit > cost.entryExit * cost.entryExit) {
            return 0;
        }
        double radius = Math.hypot((cost.entryEntry - cost.exitExit) / 2, cost.entryExit);
        return 2 * radius - cost.entryEntry - cost.exitExit;
    }

    private void chooseFootStep(double slope, double curvature) {
        convex &= curvature > 0;
        double wanted = path.foot() + (curvature > 0 ? -slope / curvature : -Math.signum(slope));
        pushedOffEdge = wanted < 0 || wanted > 1;
        footStep = Math.max(0, Math.min(1, wanted)) - path.foot();
    }

    private double stepSize() {
        return Math.max(Math.abs(footStep), Math.max(Math.abs(entryStep), Math.abs(exitStep)));
    }

    private void shorten(double factor) {
        entryStep *= factor;
        exitStep *= factor;
        footStep *= factor;
    }

    private void move(int sign) {
        path.shape(path.entry() + sign * entryStep, path.exit() + sign * exitStep, path.foot() + sign * footStep);
    }
}
