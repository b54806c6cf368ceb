package org.quasipot.core.dynamics;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Vec2;

/** Says in plain words why a trajectory, or a whole domain, has no attractor, and what to do about it. */
final class NoAttractor {
    private static final int MOST_LISTED = 6;

    private final UnitDrift drift;
    private final Domain domain;

    NoAttractor(UnitDrift drift, Domain domain) {
        this.drift = drift;
        this.domain = domain;
    }

    /** Explains a domain without an attractor, from its equilibria and the fates of some of its points. */
    String ofDomain(List<Equilibrium> equilibria, @Nullable Vec2 onContinuum, List<Fate> fates) {
        String start = "there is no attractor in the domain: ";
        if (onContinuum != null) {
            return start + "the equilibria near " + onContinuum + " form a continuum, along which nothing pulls the"
                    + " state back. If a quantity is conserved, add a term that restores it";
        }
        Fate telling = fates.get(0);
        for (Fate fate : fates) {
            telling = rank(fate) > rank(telling) ? fate : telling;
        }
        return start + list(equilibria) + ", and the flow " + of(telling);
    }

    /** Completes a sentence that begins "the flow". */
    String of(Fate fate) {
        if (fate instanceof Fate.Circles circles) {
            return "settles on a cycle that does not fit in the domain. Widen the domain beyond the corners "
                    + circles.cycle().corner(Math::min) + " and "
                    + circles.cycle().corner(Math::max);
        }
        if (fate instanceof Fate.Settles settles) {
            Equilibrium end = settles.equilibrium();
            return "ends at the " + end.type().label() + " " + end.at()
                    + (end.type() == Equilibrium.Type.NON_HYPERBOLIC
                            ? ", which is not linearly stable, so no march can start there. The model may be exactly"
                                    + " at a bifurcation: change a parameter slightly"
                            : ", which is not stable. Start a little to one side");
        }
        Fate.Strays strays = (Fate.Strays) fate;
        Vec2 at = drift.toModel(strays.at(), 1e3 * drift.grain());
        return switch (strays.reason()) {
            case LEAVES -> "leaves the domain. Check the signs in the drift, or widen the domain";
            case CLOSED_ORBITS ->
                "runs round closed orbits that do not attract, as in a conservative system. Add some damping";
            case UNDECIDED -> "has not settled by the time it reaches " + at + ". Check that the drift is smooth there";
            case STOPS ->
                isOutside(strays)
                        ? "ends at " + at + ", outside the domain. Widen the domain to include that point"
                        : "stops at " + at + ", which is no isolated equilibrium. Check that the drift is defined"
                                + " and smooth there";
        };
    }

    /** Ranks fates by how much they tell the user. */
    private int rank(Fate fate) {
        if (fate instanceof Fate.Strays strays) {
            return switch (strays.reason()) {
                case LEAVES -> 0;
                case UNDECIDED -> 1;
                case STOPS -> isOutside(strays) && new Newton(drift).isRoot(strays.at()) ? 4 : 1;
                case CLOSED_ORBITS -> 3;
            };
        }
        return fate instanceof Fate.Circles ? 5 : 2;
    }

    private boolean isOutside(Fate.Strays strays) {
        return !domain.contains(drift.toModel(strays.at()));
    }

    private static String list(List<Equilibrium> equilibria) {
        if (equilibria.isEmpty()) {
            return "it holds no equilibrium";
        }
        return equilibria.stream()
                .limit(MOST_LISTED)
                .map(equilibrium -> equilibrium.type().label() + " at " + equilibrium.at())
                .collect(Collectors.joining(
                        ", ", "no equilibrium is linearly stable (", equilibria.size() > MOST_LISTED ? ", ...)" : ")"));
    }
}
