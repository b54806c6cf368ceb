package org.quasipot.core.regions;

import java.util.List;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.dynamics.PhasePortrait;

/** The regions that a transition leaves and enters. */
public record TransitionRegions(Vicinity a, Vicinity b) {
    /**
     * Returns the vicinity of one attractor and that of all the others.
     *
     * @throws InvalidInputException if there is no other attractor
     */
    public static TransitionRegions around(PhasePortrait portrait, Attractor start) {
        Attractor home = Vicinity.own(portrait, start);
        List<Attractor> others = portrait.attractors().stream()
                .filter(attractor -> !attractor.equals(home))
                .toList();
        if (others.isEmpty()) {
            throw new InvalidInputException(
                    "the attractor at " + start.at() + " is the only one in the domain, so there"
                            + " is no other for a transition to reach. Widen the domain, or give the tpt command a target"
                            + " region with --b");
        }
        return new TransitionRegions(Vicinity.of(portrait, List.of(home)), Vicinity.of(portrait, others));
    }
}
