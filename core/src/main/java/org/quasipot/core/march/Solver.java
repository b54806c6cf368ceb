package org.quasipot.core.march;

import org.quasipot.core.Progress;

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
}
