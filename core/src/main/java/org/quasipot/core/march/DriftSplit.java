package org.quasipot.core.march;

import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.sde.Reactions;
import org.quasipot.core.sde.Sde;

/**
 * The drift at a point as the sum of two parts. For a diffusion they are orthogonal in the inner product of the inverse
 * covariance, if there is one.
 *
 * @param potential the part that runs downhill: -A grad U / 2 for a diffusion
 * @param rotational the part that runs along the level sets of U: the mean of H_p(x, s grad U) over s from 0 to 1, which
 *     is b + A grad U / 2 for a diffusion
 * @param pathVelocity H_p(x, grad U), the velocity of the minimum action path
 */
public record DriftSplit(Vec2 potential, Vec2 rotational, Vec2 pathVelocity) {
    /** Creates the split for a diffusion, whose path's velocity is the drift with its downhill part reversed. */
    public DriftSplit(Vec2 potential, Vec2 rotational) {
        this(potential, rotational, rotational.minus(potential));
    }

    /** Splits the drift at a point where U has the given gradient. */
    static DriftSplit of(Sde sde, Vec2 point, Vec2 gradient) {
        Vec2 drift = sde.driftAt(point);
        if (sde.reactions().isEmpty()) {
            Vec2 potential = sde.covarianceAt(point).times(gradient).times(-0.5);
            return new DriftSplit(potential, drift.minus(potential));
        }
        Reactions reactions = sde.reactions().get();
        double[] rates = new double[reactions.count()];
        reactions.rates().values(point.toArray(), rates);
        Vec2 rotational = Vec2.ZERO;
        Vec2 velocity = Vec2.ZERO;
        for (int r = 0; r < rates.length; r++) {
            Vec2 change = new Vec2(reactions.change(r, 0), reactions.change(r, 1));
            double tilt = gradient.dot(change);
            rotational = rotational.plus(change.times(rates[r] * (tilt == 0 ? 1 : Math.expm1(tilt) / tilt)));
            velocity = velocity.plus(change.times(rates[r] * Math.exp(tilt)));
        }
        return new DriftSplit(drift.minus(rotational), rotational, velocity);
    }
}
