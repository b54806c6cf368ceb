package org.quasipot.core.sde.internal;

import org.quasipot.core.InvalidInputException;

/** The check of eps that every analysis makes. */
public final class NoiseLevel {
    private NoiseLevel() {}

    public static void require(double eps) {
        if (!(eps > 0 && Double.isFinite(eps))) {
            throw new InvalidInputException("eps, the strength of the noise, must be positive and finite, not " + eps);
        }
    }
}
