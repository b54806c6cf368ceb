package org.quasipot.core.march;

import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.sde.Sde;

/** All that a solver is told: the equation, the mesh, the attractor to start from, and when to stop. */
public record Problem(Sde sde, Mesh mesh, Attractor attractor, StopRule stop) {
    public Problem {
        if (!mesh.domain().contains(sde.space(mesh.domain()).wrap(attractor.at()))) {
            throw new InvalidInputException(
                    "the attractor at " + attractor.at() + " lies outside the domain. Widen the domain");
        }
    }

    /** Creates the problem of marching over the whole domain. */
    public Problem(Sde sde, Mesh mesh, Attractor attractor) {
        this(sde, mesh, attractor, StopRule.never());
    }

    /**
     * Returns the problem of marching over the whole domain from its first attractor by x and then y.
     *
     * @throws InvalidInputException if the domain holds no attractor
     */
    public static Problem of(Sde sde, Mesh mesh) {
        return new Problem(sde, mesh, PhasePortrait.of(sde, mesh.domain()).firstAttractor());
    }

    /** Returns this problem with another rule for when to stop. */
    public Problem until(StopRule rule) {
        return new Problem(sde, mesh, attractor, rule);
    }
}
