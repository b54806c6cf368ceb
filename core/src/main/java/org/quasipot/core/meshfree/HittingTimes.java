package org.quasipot.core.meshfree;

import java.util.function.Predicate;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.sde.StochasticSystem;
import org.quasipot.core.study.EscapeTime;

/** Gives mean times from the master equation of a reaction network, which the module {@code tpt} solves. */
@FunctionalInterface
public interface HittingTimes {
    /** Refuses, so that only the weak-noise formula is left. */
    HittingTimes NONE = (system, eps, start, target) -> {
        throw new InvalidInputException("no solver of the master equation was given");
    };

    /**
     * Returns the mean time from the state nearest to a start until the first in a target.
     *
     * @throws InvalidInputException with the reason, if there is none
     */
    EscapeTime.Estimate until(StochasticSystem system, double eps, double[] start, Predicate<double[]> target);
}
