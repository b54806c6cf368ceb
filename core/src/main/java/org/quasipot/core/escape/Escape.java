package org.quasipot.core.escape;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.StateRegion;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.march.Problem;
import org.quasipot.core.march.Solution;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.paths.Route;
import org.quasipot.core.paths.Routes;
import org.quasipot.core.sde.internal.NoiseLevel;
import org.quasipot.core.sde.internal.Samples;

/**
 * The ways out of the basin of a solution's attractor, and the mean time P exp(barrier / eps) that escape takes as eps
 * tends to 0, by the formula of Bouchet and Reygner. Immutable.
 *
 * <p>The solution only has to show the route. Barriers over saddles come from relaxed paths, as a rule to a relative
 * error of 1e-9, and prefactors to 1e-4, whatever the mesh.
 */
public final class Escape {
    /** Below this many times eps, a barrier is too low for the leading term of the asymptotics. */
    private static final double LOW_BARRIER = 4;

    /** An exit within this many times eps of the lowest can carry over 5% of the rate. */
    private static final double RIVAL = 3;

    private final Basin basin;
    private final List<Exit> exits;
    private final List<Exit> counted;
    private final Routes routes;
    private final Optional<WayBack> wayBack;
    private final List<Notice> remarks;
    private final List<Notice> notices = new ArrayList<>();

    /** A saddle outside the domain that bounds the basin, with its barrier to about three digits. */
    public record OutsideExit(Vec2 at, double barrier) {}

    private Escape(Solution solution, PhasePortrait portrait, Optional<StateRegion> region) {
        Samples.requireSameDrift(solution.problem().sde()::driftAt, portrait.sde()::driftAt, portrait.domain());
        basin = new Basin(solution, portrait);
        ExitSearch search = new ExitSearch(basin);

        exits = region.map(search::to).orElseGet(search::exits);
        notices.addAll(search.notices());
        List<Exit> leaving = exits.stream().filter(exit -> !exit.returns()).toList();
        counted = leaving.isEmpty() ? exits : leaving;
        boolean toRegion = region.isPresent();
        routes = counted.isEmpty() || counted.get(0).barrierError().isEmpty() || toRegion
                ? Routes.NONE
                : Routes.together(counted.stream().map(Exit::rivals).toList());
        wayBack = lowest().map(exit -> new WayBack(basin, exit));
        remarks = decisive(counted, routes)
                .map(exit -> toRegion ? exit.remarks() : exit.remarksOn(routes))
                .orElseGet(() -> List.of(
                        solution.boundaryLevel().isPresent()
                                ? EscapeNotice.NO_EXIT.note(
                                        solution.boundaryLevel().getAsDouble())
                                : EscapeNotice.CLOSED_BASIN.note()));
        if (!counted.isEmpty()) {
            notices.addAll(BarrierChecks.of(counted, basin));
        }
        basin.portrait().attractors().stream()
                .filter(other -> !toRegion && !other.equals(basin.attractor()))
                .flatMap(other -> BarrierChecks.onMissedExit(other, solution, leaving).stream())
                .findFirst()
                .ifPresent(notices::add);
    }

    /**
     * Finds the exits that a march has reached: all of them if it covered the domain.
     *
     * @param portrait the phase portrait of the same equation
     * @throws org.quasipot.core.InvalidInputException if the portrait is that of another drift, or does not have the solution's attractor; or if the noise can reach no exit
     */
    public static Escape of(Solution solution, PhasePortrait portrait) {
        return new Escape(solution, portrait, Optional.empty());
    }

    /**
     * Finds the ways into a region, such as the states beyond a threshold, in place of the basin's exits. They have the kind
     * {@link Exit.Kind#REGION}, and no prefactor.
     *
     * @throws org.quasipot.core.InvalidInputException as {@link #of} does; or if the region holds the attractor, or the march did not reach it
     */
    public static Escape to(Solution solution, PhasePortrait portrait, StateRegion region) {
        return new Escape(solution, portrait, Optional.of(region));
    }

    /** Returns the ways out of the basin, lowest barrier first. */
    public List<Exit> exits() {
        return exits;
    }

    /** Returns the exits whose rates add: those that do not {@linkplain Exit#returns lead back}, unless all do. */
    public List<Exit> counted() {
        return counted;
    }

    /** Searches beyond those sides of the domain on which U falls below a level, for exits that no time here counts. */
    public List<OutsideExit> exitsOutside(double level) {
        return new Surroundings(basin, level).exits();
    }

    /**
     * Returns the lowest exit. Saddles that {@linkplain Exit#returns lead back} count, here and in the time, only if
     * there is no other exit; the time is then that between excursions.
     */
    public Optional<Exit> lowest() {
        return counted.stream().findFirst();
    }

    /** Returns the barrier of the {@linkplain #lowest lowest exit}. */
    public OptionalDouble barrier() {
        return counted.stream().mapToDouble(Exit::barrier).findFirst();
    }

    /** Returns P, with the rates of all equally low exits added, if the formula applies to each of them. */
    public OptionalDouble prefactor() {
        return routes.prefactor();
    }

    /** Returns P in the same way from the exits' {@linkplain Exit#fluxPrefactor flux prefactors}. */
    public OptionalDouble fluxPrefactor() {
        return routes.fluxPrefactor();
    }

    /** Returns the lowest exits' note, which says why the prefactor is absent if it is; or why there is no exit. */
    public String note() {
        return Exit.inSentences(remarks);
    }

    /** Returns the same as notes, each with its cause. */
    public List<Notice> remarks() {
        return remarks;
    }

    /** Returns the reasons, if any, to doubt the barrier, each with what to change. */
    public List<String> warnings() {
        return Notice.warningsOf(notices);
    }

    /** Returns what a reader of the barrier should know. The causes are those of {@link EscapeNotice}. */
    public List<Notice> notices() {
        return List.copyOf(notices);
    }

    /**
     * Returns the decimal logarithm of the asymptotic mean time, which itself often overflows. The rates of all exits
     * and paths that have a prefactor are added. It is absent if the {@linkplain #prefactor prefactor} is.
     */
    public OptionalDouble log10MeanTime(double eps) {
        OptionalDouble time = log10FluxTime(eps);
        return prefactor().isPresent() ? time : OptionalDouble.empty();
    }

    /** Returns the same logarithm wherever there is a {@linkplain #fluxPrefactor flux prefactor}. */
    public OptionalDouble log10FluxTime(double eps) {
        NoiseLevel.require(eps);
        return routes.logTime(eps).stream().map(log -> log / Math.log(10)).findFirst();
    }

    /** Returns the reasons, if any, to doubt the asymptotic time at a noise level. */
    public List<String> warningsAt(double eps) {
        return Notice.warningsOf(noticesAt(eps));
    }

    /** Returns what a reader of the asymptotic time at a noise level should know. */
    public List<Notice> noticesAt(double eps) {
        if (log10FluxTime(eps).isEmpty()) {
            return List.of();
        }
        double barrier = counted.get(0).barrier();
        List<Notice> doubts = new ArrayList<>();
        if (barrier < LOW_BARRIER * eps) {
            doubts.add(EscapeNotice.LOW_BARRIER.warning(eps, Numbers.digits(barrier / eps, 2)));
        }
        wayBack.flatMap(way -> way.at(eps)).ifPresent(doubts::add);
        for (Exit exit : counted) {
            if (exit.fluxPrefactor().isEmpty() && exit.barrier() - barrier < RIVAL * eps) {
                doubts.add(EscapeNotice.RIVAL_WITHOUT_PREFACTOR.warning(eps, exit.at()));
            }
        }
        return List.copyOf(doubts);
    }

    boolean startsPinned() {
        return basin.isPinned(basin.attractor().at());
    }

    Problem problem() {
        return basin.solution().problem();
    }

    /** Returns the exit whose note explains the prefactor: among equally low ones, one that lacks it. */
    private static Optional<Exit> decisive(List<Exit> counted, Routes routes) {
        List<Route> tied = routes.tied();
        return counted.stream()
                .filter(exit -> exit.prefactor().isEmpty()
                        && exit.rivals().cheapest().filter(tied::contains).isPresent())
                .findFirst()
                .or(() -> counted.stream().findFirst());
    }
}
