package org.quasipot.core.continuation;

import java.util.Optional;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.sde.StochasticSystem;

/** An attractor at one value of the parameter, which can be carried to a nearby value. */
interface Trail {
    /**
     * Returns the same attractor in a slightly different system, or nothing if the step is too long to be sure of it.
     *
     * @param shortest whether no shorter step will be tried
     */
    Optional<Trail> advance(StochasticSystem next, boolean shortest);

    /** Returns how many times a step may be halved before the attractor counts as lost. */
    int mostHalvings();

    /** Returns the point, or a cycle's {@link Attractor#at}. */
    double[] at();

    /** Returns why it does not attract, if it does not. An equilibrium is followed even then, since it may recover. */
    Optional<Notice> instability();

    /** Returns what has become of an attractor that cannot be carried further. */
    ContinuationNotice fate();
}
