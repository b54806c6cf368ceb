package org.quasipot.core.escape;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.quasipot.core.escape.ActionMinimizer.Minimum;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.sde.Sde;

/**
 * Turns rough paths from an attractor to a saddle into minimum action paths. Each is first minimised on coarse grids
 * that are fitted to it anew until it stops moving. Then the time step is halved until the extrapolated action and
 * prefactor stop changing. No mesh takes part.
 */
final class Relaxation {
    private static final int FEWEST_FITS = 3;
    private static final int MOST_FITS = 12;

    /** A new grid that changes the action by less than this share fits no better than the last. */
    private static final double SETTLED = 1e-4;

    private static final double ACTION_TARGET = 1e-9;
    private static final double PREFACTOR_TARGET = 1e-5;

    /** An error estimate takes three grids. */
    private static final int FEWEST_GRIDS = 3;

    /** No grid is halved beyond this many segments, unless an error estimate needs it. */
    private static final int MOST_SEGMENTS = 20_000;

    /** An action less certain than this share is no better than the mesh's. */
    private static final double WORST_ACTION = 1e-3;

    /** At a kink, minimisation can stall at the same place on every grid. This is six times the worst share seen. */
    private static final double KINK_STALL = 1e-6;

    /** A prefactor less certain than this share is withheld. */
    private static final double WORST_PREFACTOR = 0.01;

    /** Paths within this share of their extent are one: it is ten times the error of the coarsest grid. */
    private static final double SAME_PATH = 2e-3;

    private static final int COMPARED_POINTS = 40;

    private final Sde sde;
    private final Domain domain;
    private final Linearization start;
    private final Linearization saddle;
    private final ActionMinimizer minimizer;

    Relaxation(Sde sde, Domain domain, Vec2 attractor, Vec2 saddle) {
        this.sde = sde;
        this.domain = domain;
        this.start = Linearization.of(sde, attractor);
        this.saddle = Linearization.of(sde, saddle);
        minimizer = new ActionMinimizer(sde, Math.min(start.slowestRate(), this.saddle.slowestRate()));
    }

    /** Returns the distinct minima that the guesses lead to, cheapest first. A guess that leads to none is dropped. */
    List<Route> routes(List<TimedPath> guesses) {
        List<TimedPath> tried = new ArrayList<>();
        List<Route> routes = new ArrayList<>();
        for (TimedPath guess : guesses) {
            Minimum rough = settle(guess);
            if (Double.isFinite(rough.action()) && tried.stream().noneMatch(old -> isSame(rough.path(), old))) {
                refine(rough).ifPresent(route -> {
                    tried.add(rough.path());
                    if (routes.stream().noneMatch(old -> isSame(route.path(), old.path()))) {
                        routes.add(route);
                    }
                });
            }
        }
        routes.sort(Comparator.comparingDouble(Route::action));
        return routes;
    }

    private Minimum settle(TimedPath guess) {
        TimeGrid grid = new TimeGrid(domain, start, saddle);
        Minimum minimum = minimizer.minimize(grid.fit(guess));
        for (int fits = 2; fits <= MOST_FITS && Double.isFinite(minimum.action()); fits++) {
            double before = minimum.action();
            minimum = minimizer.minimize(grid.fit(minimum.path()));
            if (fits >= FEWEST_FITS && Math.abs(minimum.action() - before) < SETTLED * before) {
                break;
            }
        }
        return minimum;
    }

    private Optional<Route> refine(Minimum rough) {
        Extrapolation action = new Extrapolation();
        Extrapolation logPrefactor = new Extrapolation();
        Minimum minimum = rough;
        for (int grids = 1; Double.isFinite(minimum.action()); grids++) {
            Passage passage = Passage.along(sde, minimum.polished(), minimum.action(), start, saddle);
            action.add(minimum.action());
            logPrefactor.add(passage.logPrefactor());
            double unseen = passage.kinked() ? KINK_STALL * minimum.action() : 0;
            double error = action.error(!passage.kinked()) + minimum.shortfall() + unseen;
            double logError = logPrefactor.error(!passage.kinked());
            boolean converged = error < ACTION_TARGET * minimum.action() && logError < PREFACTOR_TARGET;
            if (converged || (grids >= FEWEST_GRIDS && minimum.path().segments() > MOST_SEGMENTS)) {
                OptionalDouble log = logError + passage.tailError() < WORST_PREFACTOR
                        ? OptionalDouble.of(logPrefactor.limit())
                        : OptionalDouble.empty();
                return Optional.of(new Route(minimum.polished(), action.limit(), error, log, passage))
                        .filter(route -> error < WORST_ACTION * route.action());
            }
            minimum = minimizer.minimize(minimum.path().bisected());
        }
        return Optional.empty();
    }

    private boolean isSame(TimedPath path, TimedPath other) {
        double tolerance = SAME_PATH * path.extent(domain);
        for (int k = 0; k < path.segments(); k += 1 + path.segments() / COMPARED_POINTS) {
            if (other.distanceTo(path.point(k), domain) > tolerance) {
                return false;
            }
        }
        return true;
    }
}
