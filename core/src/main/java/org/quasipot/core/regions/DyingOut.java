package org.quasipot.core.regions;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quasipot.core.sde.Reactions;
import org.quasipot.core.sde.StochasticSystem;

/**
 * The default region B of a reaction network with a single attractor: the states in which a species is gone for good.
 * Species that bring each other back, as infected hosts and vectors do, are gone only together.
 */
public final class DyingOut {
    /** Some species count as unable to come back if no reaction makes one at this many states without them. */
    private static final int SAMPLES = 100;

    private final Reactions reactions;
    private final List<double[]> samples;

    private DyingOut(Reactions reactions, List<double[]> samples) {
        this.reactions = reactions;
        this.samples = samples;
    }

    /** Returns the condition that holds once a species of the start has died out, if any can within the box. */
    public static Optional<String> from(StochasticSystem system, double[] start, List<String> species) {
        BitSet present = new BitSet();
        IntStream.range(0, system.dimension())
                .filter(i -> system.space().low(i) <= 0 && start[i] > 0)
                .forEach(present::set);
        return system.reactions()
                .map(reactions -> new DyingOut(reactions, system.space().samples(SAMPLES)).smallestGroups(present))
                .filter(groups -> !groups.isEmpty())
                .map(groups -> groups.stream()
                        .map(group -> group.stream()
                                .mapToObj(i -> species.get(i) + " <= 0")
                                .collect(Collectors.joining(" and ")))
                        .collect(Collectors.joining(" or ")));
    }

    /** Returns the groups that stay at zero, and hold no smaller such group. */
    private List<BitSet> smallestGroups(BitSet present) {
        BitSet mortal = stayingAtZero(present);
        List<BitSet> groups = mortal.stream()
                .mapToObj(member -> smallestWith(member, mortal))
                .distinct()
                .toList();
        return groups.stream()
                .filter(group -> groups.stream()
                        .noneMatch(
                                other -> !other.equals(group) && other.stream().allMatch(group::get)))
                .toList();
    }

    private BitSet smallestWith(int member, BitSet mortal) {
        BitSet group = mortal;
        for (int other = group.nextSetBit(0); other >= 0; other = group.nextSetBit(other + 1)) {
            BitSet without = (BitSet) group.clone();
            without.clear(other);
            BitSet smaller = stayingAtZero(without);
            group = smaller.get(member) ? smaller : group;
        }
        return group;
    }

    /** Returns the largest group among some species that no reaction brings back once all of it is gone. */
    private BitSet stayingAtZero(BitSet species) {
        BitSet group = (BitSet) species.clone();
        for (BitSet made = madeWithout(group); !made.isEmpty(); made = madeWithout(group)) {
            group.andNot(made);
        }
        return group;
    }

    /** Returns the members of a group that some reaction makes where the whole group is gone. */
    private BitSet madeWithout(BitSet group) {
        BitSet runs = new BitSet();
        double[] rates = new double[reactions.count()];
        for (double[] sample : samples) {
            double[] x = sample.clone();
            group.stream().forEach(i -> x[i] = 0);
            reactions.rates().values(x, rates);
            IntStream.range(0, rates.length).filter(r -> rates[r] > 0).forEach(runs::set);
        }
        BitSet made = new BitSet();
        group.stream()
                .filter(i -> runs.stream().anyMatch(r -> reactions.change(r, i) > 0))
                .forEach(made::set);
        return made;
    }
}
