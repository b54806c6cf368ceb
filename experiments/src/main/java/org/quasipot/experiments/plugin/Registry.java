package org.quasipot.experiments.plugin;

import java.util.function.Function;
import org.quasipot.core.march.AcceptRule;
import org.quasipot.core.march.Finisher;
import org.quasipot.core.march.Neighborhood;
import org.quasipot.core.march.Solver;
import org.quasipot.core.march.Update;

/**
 * Takes a {@link Plugin}'s parts and solvers. A name is made of letters, digits, hyphens and underscores, in either
 * case, and must be new for its role. A factory runs only when its part is chosen; it refuses a bad knob by throwing
 * {@link org.quasipot.core.InvalidInputException}.
 */
public interface Registry {
    /** Adds a choice for {@code --neighborhood}. */
    void neighborhood(String name, Function<Knobs, Neighborhood> factory);

    /**
     * Adds a choice for {@code --update}. It runs with the accept rule and the finisher of the first solver that has
     * it, or else with {@code smallest} and {@code none}.
     */
    void update(String name, Function<Knobs, Update> factory);

    /** Adds a choice for {@code --accept-rule}. */
    void acceptRule(String name, Function<Knobs, AcceptRule> factory);

    /** Adds a choice for {@code --finisher}. */
    void finisher(String name, Function<Knobs, Finisher> factory);

    /** Adds a choice for {@code --solver} that is made of named parts, each of which a user may swap. */
    void solver(String name, String neighborhood, String update, String acceptRule, String finisher);

    /** Adds a choice for {@code --solver} that comes whole, such as a marcher with a seed of its own. */
    void solver(String name, Function<Knobs, Solver> factory);
}
