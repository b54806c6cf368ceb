package org.quasipot.core.dynamics;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.sde.StochasticSystem;

/** Says in plain words why a trajectory, or a whole domain, has no attractor, and what to do about it. */
final class NoAttractor {
    private static final int MOST_LISTED = 6;

    /** A drift that is finite at none of this many points is taken to be finite nowhere. */
    private static final int SAMPLES = 4096;

    private final UnitDrift drift;

    NoAttractor(UnitDrift drift) {
        this.drift = drift;
    }

    /**
     * Checks a starting point.
     *
     * @throws InvalidInputException if it has the wrong length, or lies outside the box or behind a wall
     */
    static void requireInside(StateSpace space, double[] start) {
        int n = space.dimension();
        String point = "the starting point " + Numbers.point(start);
        if (start.length != n) {
            throw new InvalidInputException(point + " needs one number for each variable, which makes " + n);
        }
        for (int wall = 0; wall < space.walls().size() && !space.allows(start); wall++) {
            if (space.clearance(wall, start) < 0) {
                throw new InvalidInputException(point + " lies behind the wall "
                        + space.walls().get(wall).label());
            }
        }
        if (!space.contains(start)) {
            throw new InvalidInputException(point + " lies outside the domain, which runs from "
                    + Numbers.point(
                            IntStream.range(0, n).mapToDouble(space::low).toArray()) + " to "
                    + Numbers.point(
                            IntStream.range(0, n).mapToDouble(space::high).toArray()));
        }
    }

    /** Explains a domain without an attractor, from its equilibria and the fates of some of its points. */
    String ofDomain(List<Equilibrium> equilibria, @Nullable Vec2 onContinuum, List<Fate> fates) {
        if (onContinuum != null) {
            return ofContinuum(onContinuum.toArray());
        }
        Fate telling = fates.get(0);
        for (Fate fate : fates) {
            telling = rank(fate) > rank(telling) ? fate : telling;
        }
        return "there is no attractor in the domain: " + list(equilibria) + ", and the flow " + of(telling);
    }

    /** Completes a sentence that begins "the flow". */
    String of(Fate fate) {
        if (fate instanceof Fate.Circles circles) {
            return "settles on a cycle that does not fit in the domain. Widen the domain beyond the corners "
                    + circles.cycle().corner(Math::min) + " and "
                    + circles.cycle().corner(Math::max);
        }
        if (fate instanceof Fate.Settles settles) {
            return endsAt(
                    settles.equilibrium().type(), settles.equilibrium().at().toArray());
        }
        Fate.Strays strays = (Fate.Strays) fate;
        double[] at = strays.at().toArray();
        return switch (strays.reason()) {
            case LEAVES, STOPS -> strays(drift, at, strays.reason() == Fate.Reason.LEAVES);
            case CLOSED_ORBITS ->
                "runs round closed orbits that do not attract, as in a conservative system. Add some damping";
            case UNDECIDED ->
                "has not settled by the time it reaches " + Numbers.point(drift.toReported(at, 0))
                        + (drift.space().hasPeriodicAxes()
                                ? ". It may wind round the periodic axes without ever closing"
                                : ". Check that the drift is smooth there");
        };
    }

    static String ofContinuum(double[] near) {
        return "there is no attractor in the domain: the equilibria near " + Numbers.point(near) + " form a continuum,"
                + " along which nothing pulls the state back. If a quantity is conserved, add a term that restores it";
    }

    /** Completes "the flow" for a trajectory that ends at an equilibrium which is not stable. */
    static String endsAt(Equilibrium.Type type, double[] at) {
        return "ends at the " + type.label() + " " + Numbers.point(at)
                + (type == Equilibrium.Type.NON_HYPERBOLIC
                        ? ", which is not linearly stable, so nothing can start there. The model may be exactly"
                                + " at a bifurcation: change a parameter slightly"
                        : ", which is not stable. Start a little to one side");
    }

    /** Does the same for one that leaves, or stops at no known equilibrium, given its last point in the drift's units. */
    static String strays(UnitDrift drift, double[] last, boolean leaves) {
        double[] at = drift.toReported(last, 1e3 * drift.grain());
        String hint = Hints.periodicAxis(drift.system(), at);
        if (leaves) {
            return "leaves the domain. Check the signs in the drift, or widen the domain" + hint;
        }
        return drift.excess(last) > 0
                ? "ends at " + Numbers.point(at) + ", outside the domain. Widen the domain to include that point" + hint
                : "stops at " + Numbers.point(at)
                        + ", which is no isolated equilibrium. Check that the drift is defined" + " and smooth there";
    }

    /**
     * Checks that there is a flow to survey.
     *
     * @throws InvalidInputException if the walls leave nothing, or the drift is finite nowhere
     */
    static void requireDefined(StochasticSystem system) {
        List<double[]> samples = system.space().samples(SAMPLES);
        if (samples.isEmpty()) {
            throw new InvalidInputException("the walls leave no part of the domain");
        }
        if (samples.stream().map(system::driftAt).noneMatch(Dense::isFinite)) {
            throw new InvalidInputException("the drift is not finite anywhere in the domain. Look for a division by"
                    + " zero, or a root or logarithm of a negative number");
        }
    }

    /** Ranks fates by how much they tell the user. */
    private int rank(Fate fate) {
        if (fate instanceof Fate.Strays strays) {
            return switch (strays.reason()) {
                case LEAVES -> 0;
                case UNDECIDED -> 1;
                case STOPS ->
                    isOutside(strays) && new Newton(drift).isRoot(strays.at().toArray()) ? 4 : 1;
                case CLOSED_ORBITS -> 3;
            };
        }
        return fate instanceof Fate.Circles ? 5 : 2;
    }

    private boolean isOutside(Fate.Strays strays) {
        return drift.excess(strays.at()) > 0;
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
