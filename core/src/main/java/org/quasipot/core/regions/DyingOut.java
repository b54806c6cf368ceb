package org.quasipot.core.regions;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quasipot.core.sde.Reactions;
import org.quasipot.core.sde.StochasticSystem;

/** The default region B of a reaction network with a single attractor: the states in which a species is gone for good. */
public final class DyingOut {
    /** A species counts as unable to come back if no reaction makes it at this many states without it. */
    private static final int SAMPLES = 100;

    private DyingOut() {}

    /** Returns the inequality that holds once a species of the start has died out, if any can within the box. */
    public static Optional<String> from(StochasticSystem system, double[] start, List<String> species) {
        List<String> gone = IntStream.range(0, system.dimension())
                .filter(i -> system.space().low(i) <= 0 && start[i] > 0 && staysAtZero(system, i))
                .mapToObj(i -> species.get(i) + " <= 0")
                .toList();
        return gone.isEmpty() ? Optional.empty() : Optional.of(String.join(" or ", gone));
    }

    private static boolean staysAtZero(StochasticSystem system, int species) {
        return system.reactions()
                .filter(reactions ->
                        system.space().samples(SAMPLES).stream().noneMatch(x -> isMade(reactions, species, x)))
                .isPresent();
    }

    private static boolean isMade(Reactions reactions, int species, double[] x) {
        double[] without = x.clone();
        without[species] = 0;
        double[] rates = new double[reactions.count()];
        reactions.rates().values(without, rates);
        return IntStream.range(0, rates.length).anyMatch(r -> reactions.change(r, species) > 0 && rates[r] > 0);
    }
}
