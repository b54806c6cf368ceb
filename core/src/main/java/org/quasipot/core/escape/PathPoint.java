package org.quasipot.core.escape;

import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.sde.Sde;
import org.quasipot.core.sde.internal.Blocks;

/** A point of a path with its momentum p, and the derivatives there of the Hamiltonian H = b . p + p . A p / 2. */
final class PathPoint {
    private final Vec2 at;
    private final Vec2 velocity;
    private final Vec2 momentum;
    private final Mat2 precision;
    private final double[] drift = new double[12];
    private final double[] noise = new double[18];

    PathPoint(Sde sde, Vec2 at, Vec2 velocity) {
        this.at = at;
        this.velocity = velocity;
        sde.drift().secondOrder(at.x(), at.y(), drift);
        sde.covariance().secondOrder(at.x(), at.y(), noise);
        precision = covariance().inverse();
        momentum = precision.times(velocity.minus(Blocks.vector(drift, 0)));
    }

    Vec2 at() {
        return at;
    }

    Vec2 velocity() {
        return velocity;
    }

    /** Returns p, which makes the velocity b + A p. On a minimum action path it is grad U. */
    Vec2 momentum() {
        return momentum;
    }

    Mat2 covariance() {
        return Blocks.matrix(noise, 0);
    }

    /** Returns the inverse of the covariance. */
    Mat2 precision() {
        return precision;
    }

    /** Returns the action spent per unit of time: NaN where the equation is undefined. */
    double power() {
        return Sde.isRegular(noise[0], noise[1], noise[2]) ? covariance().quadraticForm(momentum) / 2 : Double.NaN;
    }

    /** Returns -dH/dx, the rate of change of p on a minimum action path. */
    Vec2 force() {
        return slope(momentum).times(-1);
    }

    /** Returns dH/dx at this place for any momentum. */
    Vec2 slope(Vec2 p) {
        return new Vec2(derivative(1, p), derivative(2, p));
    }

    /** Returns the second derivatives of H in x at this place for any momentum. */
    Mat2 curvature(Vec2 p) {
        return Mat2.symmetric(derivative(3, p), derivative(4, p), derivative(5, p));
    }

    /** Returns the Jacobian of b + A p at fixed p. */
    Mat2 shear() {
        Vec2 alongX = Blocks.vector(drift, 1).plus(Blocks.matrix(noise, 1).times(momentum));
        Vec2 alongY = Blocks.vector(drift, 2).plus(Blocks.matrix(noise, 2).times(momentum));
        return new Mat2(alongX.x(), alongY.x(), alongX.y(), alongY.y());
    }

    /** Returns d(log C)/dt = -(div b + (div A) . p + A : Hess U / 2). */
    double prefactorGrowth(Mat2 hessian) {
        return -(shear().trace() + covariance().times(hessian).trace() / 2);
    }

    private double derivative(int block, Vec2 p) {
        return Blocks.vector(drift, block).dot(p) + Blocks.matrix(noise, block).quadraticForm(p) / 2;
    }
}
