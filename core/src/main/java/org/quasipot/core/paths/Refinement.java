package org.quasipot.core.paths;

import java.util.Optional;

/** Halves the time step of a minimum until its extrapolated action and prefactor stop changing. */
final class Refinement {
    private static final double ACTION_TARGET = 1e-9;
    private static final double PREFACTOR_TARGET = 1e-5;

    /** Across a kink the prefactor converges at first order only. */
    private static final double KINKED_PREFACTOR_TARGET = 1e-3;

    /** An error estimate takes three grids. */
    private static final int FEWEST_GRIDS = 3;

    /** An action less certain than this share is no better than a mesh's. */
    private static final double WORST_ACTION = 1e-3;

    /** The share of the action that rounding, and the error of the equilibria, may account for. */
    private static final double ROUNDING = 1e-11;

    /** At a kink, minimisation can stall at the same place on every grid. This is six times the worst share seen. */
    private static final double KINK_STALL = 1e-6;

    /** A prefactor less certain than this share is withheld. */
    private static final double WORST_PREFACTOR = 0.01;

    /** The Levenberg-Marquardt steps on one grid, if Newton's method fails there. */
    private static final int MOST_STEPS = 25;

    /** The bytes that the linear system may take. */
    private static final double MEMORY = 4.8e8;

    /** Once there is an error estimate, no grid is made whose segments, times n^3, exceed this: a few seconds' work. */
    private static final double WORK = 1e9;

    private final Setting setting;
    private final Descent descent;

    Refinement(Setting setting, Descent descent) {
        this.setting = setting;
        this.descent = descent;
    }

    static int mostSegments(int n) {
        return (int) Math.min(40_000, MEMORY / (16.0 * n * n));
    }

    /** Returns the route, unless its action does not converge. */
    Optional<Route> of(Minimum rough) {
        Extrapolation action = new Extrapolation();
        Extrapolation logPrefactor = new Extrapolation();
        Optional<String> objection = new WallContact(setting, rough).objection.or(rough.goal()::objection);
        double affordable = Math.min(mostSegments(setting.n), WORK / Math.pow(setting.n, 3));
        Optional<Route> route = Optional.empty();
        Minimum minimum = rough;
        int smoothGrids = 0;
        int stalledGrids = 0;
        for (int grids = 1;
                Double.isFinite(minimum.action() + (minimum.stalledAtKink() ? 0 : minimum.shortfall()));
                grids++) {
            Minimum current = minimum;
            Polygon path = current.path();
            Passage passage = current.goal()
                    .equilibrium()
                    .map(saddle -> new Passage(setting, current, saddle))
                    .orElse(null);
            WallContact contact = new WallContact(setting, current);
            double saving = noiseSaving(setting, current);
            double spring = current.goal().isCrossed()
                    ? current.goal().cost(path.end(), path.duration(path.segments() - 1), 0)
                    : 0;
            action.add(current.action() + saving + contact.strain + spring);
            boolean kinked = passage != null && passage.kinked;
            smoothGrids = current.stalledAtKink() ? 0 : smoothGrids + 1;
            stalledGrids = current.stalledAtKink() ? stalledGrids + 1 : 0;
            boolean stalled = smoothGrids < Math.min(grids, FEWEST_GRIDS);
            double extent = path.extent(setting.attractor.at);
            double start = TimeGrid.truncation(path.corner(0), setting.attractor, extent);
            double unseen = (start + (stalled ? KINK_STALL : ROUNDING)) * current.action()
                    + saving
                    + current.goal().truncation(path, current.action(), extent);
            double error = action.error(!stalled) + current.shortfall() + unseen;
            boolean timed = passage != null && objection.isEmpty();
            logPrefactor.add(passage != null && timed ? passage.logPrefactor + Math.log(contact.factor) : Double.NaN);
            double logError = logPrefactor.error(!kinked);
            if (error < WORST_ACTION * action.limit()) {
                boolean certain = passage != null && logError + passage.tailError + Math.sqrt(start) < WORST_PREFACTOR;
                route = Optional.of(new Route(
                        setting,
                        current,
                        action.limit(),
                        error,
                        certain ? logPrefactor.limit() : Double.NaN,
                        passage,
                        objection,
                        contact.slides));
            }
            boolean converged = error < ACTION_TARGET * current.action() + 2 * unseen
                    && (!timed || logError < (kinked ? KINKED_PREFACTOR_TARGET : PREFACTOR_TARGET));
            // A path that runs along a kink stalls on every grid, and finer ones only cost more.
            if (converged
                    || stalledGrids > FEWEST_GRIDS
                    || (grids >= FEWEST_GRIDS && 2 * path.segments() > affordable)) {
                break;
            }
            minimum = descent.improved(path.bisected(), current.goal(), current.delta(), MOST_STEPS);
        }
        return route;
    }

    /** Returns the action that the added noise has saved a path, to first order: the integral of delta p . G p / 2. */
    static double noiseSaving(Setting setting, Minimum minimum) {
        double sum = 0;
        for (int k = 0; minimum.delta() > 0 && k < minimum.path().segments(); k++) {
            sum += Dense.form(setting.evenNoise, minimum.path().momentum(k))
                    * minimum.path().duration(k);
        }
        return minimum.delta() * sum / 2;
    }
}
