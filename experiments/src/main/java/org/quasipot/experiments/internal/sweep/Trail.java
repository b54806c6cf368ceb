package org.quasipot.experiments.internal.sweep;

import java.util.Optional;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.model.Model;

/** An attractor at one value of the parameter, which can be carried to a nearby value. */
interface Trail {
    /**
     * Returns the same attractor in a slightly different model, or nothing if the step is too long to be sure of it.
     *
     * @param shortest whether no shorter step will be tried
     */
    Optional<Trail> advance(Model next, boolean shortest);

    /** Returns how many times a step may be halved before the attractor counts as lost. */
    int mostHalvings();

    /** Returns the position, as {@link Attractor#at} gives it. */
    Vec2 at();

    /** Tells whether it attracts. An equilibrium is followed also while it does not, since it may recover. */
    boolean isStable();

    /** Says what has become of an attractor that cannot be carried further. */
    String fate();
}
