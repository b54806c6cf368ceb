package org.quasipot.core.simulation;

import java.util.OptionalDouble;
import org.quasipot.core.InvalidInputException;

/**
 * How much is simulated. With the equation and the start, this fixes the result to the last bit.
 *
 * @param seed the source of all random numbers
 * @param paths the number of independent paths
 * @param steps the budget of time steps, which the paths share equally
 * @param duration the time at which a path ends if its share of the budget lasts; empty to use the whole budget
 * @param timeStep empty to have the step chosen from the equation
 */
public record Sampling(long seed, int paths, long steps, OptionalDouble duration, OptionalDouble timeStep) {
    /** Seed 1, and 32 paths that share 100 million steps, which takes a few seconds. */
    public static final Sampling DEFAULT =
            new Sampling(1, 32, 100_000_000, OptionalDouble.empty(), OptionalDouble.empty());

    private static final int MOST_PATHS = 100_000;

    /** Keeps the time, counted in the finest steps, within a long. */
    private static final long MOST_STEPS = 1_000_000_000_000_000L;

    public Sampling {
        if (paths < 1 || paths > MOST_PATHS) {
            throw new InvalidInputException("the number of paths must be from 1 to " + MOST_PATHS + ", not " + paths);
        }
        if (steps < paths || steps > MOST_STEPS) {
            throw new InvalidInputException(
                    "the budget must be from one step for each of the " + paths + " paths to 1e15 steps, not " + steps);
        }
        duration.ifPresent(value -> requirePositive("the duration of a path", value));
        timeStep.ifPresent(value -> requirePositive("the time step", value));
    }

    private static void requirePositive(String name, double value) {
        if (!(value > 0) || Double.isInfinite(value)) {
            throw new InvalidInputException(name + " must be positive, not " + value);
        }
    }

    public Sampling withSeed(long other) {
        return new Sampling(other, paths, steps, duration, timeStep);
    }

    public Sampling withSteps(long other) {
        return new Sampling(seed, paths, other, duration, timeStep);
    }
}
