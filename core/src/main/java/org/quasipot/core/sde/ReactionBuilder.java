package org.quasipot.core.sde;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.sde.internal.ReactionEquation;

/**
 * Makes a reaction network of Java functions. Builders are immutable.
 *
 * <pre>{@code
 * StochasticSystem epidemic = ReactionBuilder.species(space, "s", "i")
 *         .reaction("0 -> s", x -> 1)
 *         .reaction("s -> 0", x -> x[0])
 *         .reaction("s + i -> 2 i", x -> 4 * x[0] * x[1])
 *         .reaction("i -> 0", x -> 2 * x[1])
 *         .build();
 * }</pre>
 *
 * <p>A function gives the reaction's whole rate; mass action is never implied. Derivatives come from differences, so
 * the functions are also called just outside the space.
 */
public final class ReactionBuilder {
    private record Reaction(ReactionEquation equation, ToDoubleFunction<double[]> rate) {}

    private final StateSpace space;
    private final List<String> species;
    private final List<Reaction> reactions;

    private ReactionBuilder(StateSpace space, List<String> species, List<Reaction> reactions) {
        this.space = space;
        this.species = species;
        this.reactions = reactions;
    }

    /** Starts with the name of each of a space's variables. Walls at counts of zero are added to it. */
    public static ReactionBuilder species(StateSpace space, String... names) {
        if (Arrays.stream(names).distinct().count() != names.length || names.length != space.dimension()) {
            throw new InvalidInputException("each of the " + space.dimension()
                    + " variables needs a name of its own, but the names are " + Arrays.toString(names));
        }
        return new ReactionBuilder(space, List.of(names), List.of());
    }

    /**
     * Adds a reaction, whose equation is written as in a model file.
     *
     * @throws InvalidInputException if the equation is malformed, has an unknown species, or was given before
     */
    public ReactionBuilder reaction(String equation, ToDoubleFunction<double[]> rate) {
        List<ReactionEquation> earlier =
                reactions.stream().map(Reaction::equation).toList();
        List<Reaction> more = new ArrayList<>(reactions);
        more.add(new Reaction(ReactionEquation.parse(equation, species, earlier), rate));
        return new ReactionBuilder(space, species, more);
    }

    /**
     * Returns the network.
     *
     * @throws InvalidInputException if the reactions conserve a quantity, or a rate is found to be negative
     */
    public StochasticSystem build() {
        StateFunction rates = (x, out) -> {
            for (int r = 0; r < reactions.size(); r++) {
                out[r] = reactions.get(r).rate.applyAsDouble(x);
            }
        };
        return StochasticSystem.network(
                space,
                species,
                new Reactions(
                        reactions.stream().map(each -> each.equation.text()).toList(),
                        reactions.stream().map(each -> each.equation.change()).toList(),
                        new DifferencedMap(reactions.size(), space.widths(), rates, null)));
    }
}
