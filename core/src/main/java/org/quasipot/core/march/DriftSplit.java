package org.quasipot.core.march;

import org.quasipot.core.geometry.Vec2;

/**
 * The drift at a point as the sum of two parts, which are orthogonal in the inner product of the inverse covariance.
 *
 * @param potential -A grad U / 2, which runs downhill
 * @param rotational b + A grad U / 2, which runs along the level sets of U
 */
public record DriftSplit(Vec2 potential, Vec2 rotational) {
    /** Returns b + A grad U, the velocity of the minimum action path: the drift with its downhill part reversed. */
    public Vec2 pathVelocity() {
        return rotational.minus(potential);
    }
}
