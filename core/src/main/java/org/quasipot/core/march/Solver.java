package org.quasipot.core.march;

import java.util.Set;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.Progress;
import org.quasipot.core.notice.Remedy;
import org.quasipot.core.sde.Feature;

/** Computes the quasipotential from one attractor. A solver keeps no state between calls, so threads may share it. */
@FunctionalInterface
public interface Solver {
    /**
     * Solves a problem, and reports the share of the mesh that is done.
     *
     * @throws org.quasipot.core.InvalidInputException if the mesh does not fit the heap, or the attractor is not stable
     *     or has a singular covariance
     */
    Solution solve(Problem problem, Progress progress);

    default Solution solve(Problem problem) {
        return solve(problem, Progress.NONE);
    }

    /** Tells whether this solver is right for models with a feature. By default it is for none. */
    default boolean supports(Feature feature) {
        return false;
    }

    /**
     * Refuses a model's features unless this solver supports them all. A {@link Marcher} checks itself; call this before
     * handing a problem to a solver of unknown make.
     *
     * @throws InvalidInputException naming the first feature that it does not support
     */
    default void requireSupport(Set<Feature> features) {
        for (Feature feature : Feature.values()) {
            if (features.contains(feature) && !supports(feature)) {
                throw new InvalidInputException("this solver cannot handle a model with " + feature.label() + ". "
                        + Remedy.DEFAULT_SOLVER.advice());
            }
        }
    }
}
