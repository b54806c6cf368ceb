package org.quasipot.core.escape;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.sde.Sde;

/**
 * The Freidlin-Wentzell action of a path by the midpoint rule, with its exact gradient and Hessian in the corners. The
 * Hessian is block tridiagonal, so a Newton step costs O(segments).
 */
final class DiscreteAction {
    private static final Mat2 ZERO = Mat2.diagonal(0, 0);

    private final TimedPath path;
    private final Vec2[] gradient;
    private final Mat2[] diagonal;

    /** The block that couples corner k, by rows, to corner k + 1. */
    private final Mat2[] coupling;

    /** The metric in which steps are damped: the inverse covariance, times the time that a corner stands for. */
    private final Mat2[] mass;

    private final double value;

    /**
     * A move of the corners.
     *
     * @param gain the fall of the action that its quadratic model promises, at least
     */
    record Step(TimedPath path, double gain) {}

    DiscreteAction(Sde sde, TimedPath path) {
        this.path = path;
        int n = path.segments();
        gradient = new Vec2[n + 1];
        diagonal = new Mat2[n + 1];
        coupling = new Mat2[n];
        mass = new Mat2[n];
        Arrays.fill(gradient, Vec2.ZERO);
        Arrays.fill(diagonal, ZERO);
        double sum = 0;
        double peak = 0;
        int busiest = 0;
        PathPoint previous = path.midpoint(sde, 0);
        for (int k = 0; k < n; k++) {
            PathPoint middle = path.midpoint(sde, k);
            addSegment(k, middle);
            diagonal[k] = diagonal[k].plus(Kink.between(previous, middle));
            previous = middle;
            double power = middle.power();
            sum += power * path.duration(k);
            if (power > peak) {
                peak = power;
                busiest = k;
            }
        }
        value = sum;
        pin(busiest);
    }

    TimedPath path() {
        return path;
    }

    /** Returns the action: NaN if the path runs where the equation is undefined. */
    double value() {
        return value;
    }

    /** With B the shear, the Lagrangian's second variation is |dv - B dx|^2 in the inverse covariance, less dx . H_xx dx. */
    private void addSegment(int k, PathPoint middle) {
        double dt = path.duration(k);
        Vec2 push = middle.force().times(dt / 2);
        gradient[k] = gradient[k].plus(push.minus(middle.momentum()));
        gradient[k + 1] = push.plus(middle.momentum());

        Mat2 halfShear = middle.shear().times(0.5);
        Mat2 tail = Mat2.IDENTITY.times(-1 / dt).minus(halfShear);
        Mat2 head = Mat2.IDENTITY.times(1 / dt).minus(halfShear);
        Mat2 bend = middle.curvature(middle.momentum()).times(dt / 4);
        mass[k] = middle.precision().times(dt);
        Mat2 weightedTail = tail.transpose().times(mass[k]);
        diagonal[k] = diagonal[k].plus(weightedTail.times(tail).minus(bend));
        coupling[k] = weightedTail.times(head).minus(bend);
        diagonal[k + 1] = head.transpose().times(mass[k]).times(head).minus(bend);
    }

    /** A shift in time leaves the action almost unchanged. A stiff spring along the path at one corner rules it out. */
    private void pin(int k) {
        Vec2 velocity = path.velocity(k);
        Vec2 along = mass[k].times(velocity);
        double stiffness = 1 / (path.duration(k) * path.duration(k) * along.dot(velocity));
        diagonal[k] = diagonal[k].plus(Tensors.outer(along, along).times(stiffness));
    }

    /**
     * Returns the damped Newton step with both ends fixed, or nothing if the damped Hessian is not positive definite.
     *
     * @param damping a squared rate, by which the mass is added to the Hessian
     */
    Optional<Step> step(double damping) {
        int n = path.segments();
        Mat2[] inversePivots = new Mat2[n];
        Vec2[] loads = new Vec2[n];
        inversePivots[0] = ZERO;
        loads[0] = Vec2.ZERO;
        for (int k = 1; k < n; k++) {
            Mat2 factor = coupling[k - 1].transpose().times(inversePivots[k - 1]);
            Mat2 pivot = diagonal[k].plus(mass[k].times(damping)).minus(factor.times(coupling[k - 1]));
            if (!(pivot.xx() > 0 && pivot.determinant() > 0)) {
                return Optional.empty();
            }
            inversePivots[k] = pivot.inverse();
            loads[k] = gradient[k].minus(factor.times(loads[k - 1]));
        }
        Vec2[] moved = path.points().toArray(Vec2[]::new);
        Vec2 move = Vec2.ZERO;
        double gain = 0;
        for (int k = n - 1; k > 0; k--) {
            move = inversePivots[k]
                    .times(loads[k].plus(coupling[k].times(move)))
                    .times(-1);
            moved[k] = moved[k].plus(move);
            gain -= gradient[k].dot(move) / 2;
        }
        return Optional.of(new Step(new TimedPath(List.of(moved), path.durations()), gain));
    }
}
