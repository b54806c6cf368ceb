package org.quasipot.solvers.ejm.guided;

import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Vec2;

/**
 * A kink of the drift, along which the cost of a path has a V-shaped valley. Free paths then bend away from it on both
 * sides, and the cheapest runs on it. It leaves along a parabola, so U grows as the distance to the power 3/2, which no
 * cubic between nodes can follow. The noise must be regular.
 */
final class Crease implements Contact {
    /** In cells: how far to each side the Jacobians are taken. A tanh that stands for a step is often this sharp. */
    private static final double BESIDE = 1e-3;

    private final LocalHamiltonian local;
    private final Curve curve;
    private final Vec2 at;
    private final Vec2 normal;
    private final Vec2 drift;
    private final Mat2 noise;
    private final double rate;

    /** Takes the unit normal that points to the side from which it is seen, and the rate near there. */
    Crease(LocalHamiltonian local, Curve curve, Vec2 at, Vec2 normal, double rate) {
        this.local = local;
        this.curve = curve;
        this.at = at;
        this.normal = normal;
        this.rate = rate;
        local.moveTo(at.x(), at.y());
        local.setMomentum(0, 0);
        drift = new Vec2(local.vx, local.vy);
        noise = Mat2.symmetric(local.kxx, local.kxy, local.kyy);
    }

    @Override
    public Vec2 momentum(Vec2 way) {
        Mat2 metric = noise.inverse();
        Vec2 tangent = normal.perpendicular().times(normal.perpendicular().dot(way));
        double perTime = Math.sqrt(metric.quadraticForm(drift) / metric.quadraticForm(tangent));
        return metric.times(tangent.times(perTime).minus(drift));
    }

    @Override
    public boolean holds(Vec2 momentum) {
        return parting(momentum, 1) > 0 && parting(momentum, -1) > 0;
    }

    @Override
    public Vec2 leaving(Vec2 momentum, Vec2 offset) {
        return momentum.plus(normal.times(gain(momentum, offset)));
    }

    /** The parabola holds only while the equation changes little along it. Beyond that, no path is offered. */
    @Override
    public double lift(Vec2 momentum, Vec2 offset) {
        return leavingTime(momentum, offset) * rate < 1
                ? momentum.dot(offset) + 2 * gain(momentum, offset) * Math.abs(normal.dot(offset)) / 3
                : Double.POSITIVE_INFINITY;
    }

    @Override
    public boolean leavesAfter(Vec2 momentum, Vec2 offset, Vec2 way) {
        return leavingTime(momentum, offset) * velocity(momentum).norm() <= way.norm();
    }

    /** A tangent to the power 3/2 passes below its foot. */
    @Override
    public double change(Vec2 momentum, Vec2 gradient, Vec2 gap) {
        return gradient.dot(gap) + gain(momentum, gap.times(-1)) * Math.abs(normal.dot(gap)) / 3;
    }

    /** Returns the size of the momentum across the curve that a path gains on its way to an offset, on either side. */
    private double gain(Vec2 momentum, Vec2 offset) {
        double distance = normal.dot(offset);
        double acceleration = parting(momentum, distance < 0 ? -1 : 1);
        return Math.sqrt(2 * Math.max(0, acceleration) * Math.abs(distance)) / noise.quadraticForm(normal);
    }

    private double leavingTime(Vec2 momentum, Vec2 offset) {
        return Math.sqrt(2 * Math.abs(normal.dot(offset)) / parting(momentum, 1));
    }

    /** Returns the acceleration with which a free path parts from the curve, on this side or on the other. */
    private double parting(Vec2 momentum, int side) {
        Vec2 away = normal.times(side);
        Vec2 velocity = velocity(momentum);
        Vec2 ahead = at.plus(velocity.times(1 / velocity.norm()));
        double curvature = 2 * away.dot(curve.nearestPoint(ahead).minus(ahead));
        local.moveTo(at.x() + BESIDE * away.x(), at.y() + BESIDE * away.y());
        local.setMomentum(momentum.x(), momentum.y());
        return away.x() * local.accelerationX() + away.y() * local.accelerationY() - curvature * velocity.dot(velocity);
    }

    private Vec2 velocity(Vec2 momentum) {
        return drift.plus(noise.times(momentum));
    }
}
