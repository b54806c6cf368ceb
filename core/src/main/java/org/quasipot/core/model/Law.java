package org.quasipot.core.model;

import java.util.List;
import org.quasipot.core.formula.internal.Scope;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.sde.StochasticSystem;

/** How the state of a model moves, as it is written. */
sealed interface Law permits Diffusion, Network {
    /** Reads and compiles the formulas. */
    StochasticSystem system(Scope scope, List<String> variables, StateSpace space);

    /** Tells whether the covariance of the system that this law gave jumps at a threshold. */
    default boolean hasJumpingNoise(Scope scope, StochasticSystem system) {
        return false;
    }

    /** Writes the sections that give this law. */
    void write(ModelWriter out, List<String> variables);
}
