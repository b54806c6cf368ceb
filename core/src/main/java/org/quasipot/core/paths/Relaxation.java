package org.quasipot.core.paths;

import java.util.List;
import java.util.Optional;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.StateRegion;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.sde.Hamiltonian;

/**
 * Turns rough paths from a stable equilibrium into minimum action paths, for any Hamiltonian and without a mesh. As a
 * rule the action is found to a relative error of 1e-9 and the prefactor to 1e-4; each {@link Route} states its own
 * error. Each guess leads to a minimum near it, so the cheapest route is only as sure as the guesses are varied.
 *
 * <p>Paths keep within the space's walls, and may leave its box. On a periodic axis they are not wrapped: give the image
 * of the exit that is meant. Time and memory are linear in a path's segments, and cubic and quadratic in the number of
 * variables. Immutable.
 */
public final class Relaxation {
    /** A saddle below this share of the attractor's height lies on a floor. */
    private static final double ON_FLOOR = 1e-9;

    private static final String NO_SADDLE = "the path does not end at a saddle";
    private static final String EXTINCT = "the noise vanishes at the exit";

    private final Setting setting;
    private final double regularity;

    private Relaxation(Setting setting) {
        this.setting = setting;
        regularity = setting.regularity(setting.attractor.covariance);
    }

    /**
     * Prepares for paths from an attractor.
     *
     * @throws InvalidInputException if the point is not linearly stable, or has no noise at all
     */
    public static Relaxation from(Hamiltonian hamiltonian, StateSpace space, double[] attractor) {
        return new Relaxation(new Setting(hamiltonian, space, attractor));
    }

    /**
     * Returns the distinct minima to which guesses lead. A saddle at which a population has died out is reached as {@link
     * #toExtinction} describes.
     *
     * @throws InvalidInputException unless the saddle has exactly one unstable direction
     */
    public Routes toSaddle(double[] saddle, List<Guess> guesses) {
        Goal goal = goalAt(saddle);
        if (!(goal instanceof SaddleGoal smooth)) {
            return toExtinction((ExtinctionGoal) goal, setting.units.divided(saddle), guesses);
        }
        RouteSearch search = search(goal);
        guesses.forEach(guess -> search.add(guess, goal));
        Smoothness smoothness = new Smoothness(setting, smooth);
        return search.refined(tied -> objection(tied, smoothness));
    }

    /** Returns the action of the path to a saddle to about three digits, at a fifth of the cost: NaN if there is none. */
    public double roughAction(double[] saddle, Guess guess) {
        Goal goal = goalAt(saddle);
        RouteSearch search = search(goal);
        if (!(goal instanceof ExtinctionGoal extinction) || extinction.isReachable(setting.units.divided(saddle))) {
            search.add(guess, goal);
        }
        return search.roughAction();
    }

    /**
     * Returns the cheapest ways to a region's boundary, on which the end is free. Where the flow runs into the region
     * from a saddle, the way over that saddle is not among them.
     *
     * @param guesses paths that enter the region
     * @throws InvalidInputException if the region holds the attractor
     */
    public Routes toRegion(StateRegion region, List<Guess> guesses) {
        if (region.contains(setting.units.multiplied(setting.attractor.at))) {
            throw new InvalidInputException("the region holds the attractor "
                    + Numbers.point(setting.units.multiplied(setting.attractor.at)) + ", so it costs nothing to reach");
        }
        RouteSearch search = new RouteSearch(setting, regularity);
        for (Guess guess : guesses) {
            guess.points().stream()
                    .flatMap(x -> region.pieces().stream()
                            .filter(piece -> piece.stream().allMatch(side -> side.value(x) >= 0))
                            .map(piece -> new RegionGoal(setting, piece, x)))
                    .findFirst()
                    .ifPresent(goal -> search.add(guess, goal));
        }
        return search.refined(tied -> Optional.of(NO_SADDLE));
    }

    /** Tells whether a variable stays at zero once it gets there, since both its drift and its noise vanish. */
    public boolean canDieOut(int variable) {
        return extinction(variable).isPresent();
    }

    /**
     * Returns the cheapest ways to the states at which a variable is zero. There is no prefactor.
     *
     * @throws InvalidInputException unless it {@link #canDieOut}
     */
    public Routes toExtinction(int variable, List<Guess> guesses) {
        Floor floor = extinction(variable)
                .orElseThrow(() -> new InvalidInputException("variable " + (variable + 1)
                        + " cannot die out: its drift or its noise does not vanish at zero"));
        return toExtinction(new ExtinctionGoal(setting, floor), setting.attractor.at, guesses);
    }

    private Optional<Floor> extinction(int variable) {
        return setting.floors.stream()
                .filter(floor -> floor.axis() == variable && floor.level() == 0 && floor.absorbing())
                .findFirst();
    }

    private Routes toExtinction(ExtinctionGoal goal, double[] near, List<Guess> guesses) {
        if (!goal.isReachable(near)) {
            return Routes.UNREACHABLE;
        }
        RouteSearch search = search(goal);
        guesses.forEach(guess -> search.add(guess, goal));
        return search.refined(tied -> Optional.of(EXTINCT));
    }

    private Goal goalAt(double[] saddle) {
        Linearization there = new Linearization(setting.point(0), setting.units.divided(saddle));
        if (there.unstableDirections() != 1 || !(there.slowestRate() > 0)) {
            throw new InvalidInputException(
                    "an exit is a saddle with one unstable direction, and " + Numbers.point(saddle) + " is none");
        }
        return setting.floors.stream()
                .filter(floor -> floor.absorbing() && there.jacobian[floor.axis()][floor.axis()] > 0)
                .filter(floor -> Math.abs(floor.height(there.at)) < ON_FLOOR * floor.height(setting.attractor.at))
                .findFirst()
                .<Goal>map(floor -> new ExtinctionGoal(setting, floor))
                .orElseGet(() -> new SaddleGoal(setting, there));
    }

    private RouteSearch search(Goal goal) {
        return new RouteSearch(
                setting,
                Math.min(
                        regularity,
                        goal.equilibrium()
                                .map(saddle -> setting.regularity(saddle.covariance))
                                .orElse(1.0)));
    }

    private static Optional<String> objection(List<Route> tied, Smoothness smoothness) {
        Optional<String> wall =
                tied.stream().flatMap(route -> route.wallObjection().stream()).findFirst();
        if (wall.isPresent()) {
            return wall;
        }
        if (tied.stream().anyMatch(route -> route.fluxPrefactor().isEmpty())) {
            return Optional.of(
                    "the Riccati equation along the path blows up or does not converge, as where neighbouring paths cross or the drift is not smooth");
        }
        return smoothness.objection(
                tied.stream().flatMap(route -> route.passage().stream()).toList());
    }
}
