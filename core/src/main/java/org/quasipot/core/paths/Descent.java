package org.quasipot.core.paths;

/**
 * Takes a guess to a minimum of the action on a coarse time grid, which is fitted to the path anew until that stops
 * moving. If the noise is much weaker in some direction, more is added at first and then taken away.
 */
final class Descent {
    private static final int MOST_FITS = 20;

    /** After this many fits that neither converge nor gain, a path has stalled. */
    private static final int MOST_IDLE_FITS = 5;

    /** The Levenberg-Marquardt steps between two fits. A path that needs more has outgrown its grid. */
    private static final int STEPS_PER_FIT = 40;

    /** A new grid that changes the action by less than this share, the grid's own error, fits no better than the last. */
    private static final double SETTLED = 1e-3;

    /** Noise that is more regular than this needs no help. */
    private static final double REGULAR = 1e-2;

    /** Added noise that is this faint, and still does such a share of the work, cannot be taken away. */
    private static final double FAINT = 2e-4;

    private static final double INDISPENSABLE = 0.5;

    /** Bounds the work on one guess, in steps times segments: some ten seconds with two variables. */
    private static final double BUDGET = 1.5e6;

    private final Setting setting;
    private final double regularity;
    private final int mostSegments;

    /** Takes the {@linkplain Setting#regularity regularity} of the noise at both ends. */
    Descent(Setting setting, double regularity) {
        this.setting = setting;
        this.regularity = setting.controllable ? regularity : 0;
        mostSegments = Refinement.mostSegments(setting.n) / 4;
    }

    /**
     * Returns where a guess leads.
     *
     * @param firstDelta the noise that is added at first, if any is
     */
    Minimum from(Polygon guess, Goal goal, double firstDelta) {
        double least = setting.controllable ? 0 : Setting.LEAST_DELTA;
        Minimum minimum = settled(new Minimum(
                guess, goal, regularity < REGULAR || firstDelta >= 1 ? firstDelta : 0, Double.NaN, Double.NaN));
        while (minimum.delta() > least && minimum.isConverged() && !needsAddedNoise(minimum)) {
            Minimum next = minimizer(minimum.path(), minimum.goal(), least).newton();
            if (!next.isConverged()) {
                double lower = minimum.delta() / 10;
                if (lower < 2 * Setting.LEAST_DELTA && regularity == 0) {
                    break;
                }
                next = improved(minimum.path(), minimum.goal(), lower < regularity ? 0 : lower, STEPS_PER_FIT);
            }
            Minimum refitted = settled(next);
            minimum = refitted.isConverged() || !next.isConverged() ? refitted : next;
        }
        return minimum;
    }

    /** Tells whether the model's own noise cannot do what a path does: the action then grows as delta falls. */
    boolean needsAddedNoise(Minimum minimum) {
        return regularity == 0
                && minimum.delta() < FAINT
                && Refinement.noiseSaving(setting, minimum) > INDISPENSABLE * minimum.action();
    }

    /** Minimises from a path that is close to a minimum, with its momenta. */
    Minimum improved(Polygon path, Goal goal, double delta, int mostSteps) {
        ActionMinimizer minimizer = minimizer(path, goal, delta);
        Minimum quick = minimizer.newton();
        return quick.isConverged() ? quick : descended(minimizer, mostSteps);
    }

    private Minimum descended(ActionMinimizer minimizer, int mostSteps) {
        Minimum minimum = minimizer.descend(mostSteps);
        if (!minimum.stalledAtKink()) {
            return minimum;
        }
        Minimum finished = minimizer(
                        new Kink(setting).aligned(minimum.path(), minimum.delta()), minimum.goal(), minimum.delta())
                .newton();
        return finished.isConverged() ? finished : minimum;
    }

    private ActionMinimizer minimizer(Polygon path, Goal goal, double delta) {
        return new ActionMinimizer(setting, goal, path, delta, regularity == 0);
    }

    private Minimum settled(Minimum from) {
        Minimum minimum = from;
        double work = 0;
        double change = 0;
        int idle = 0;
        for (int fits = 0; fits < MOST_FITS && work < BUDGET; fits++) {
            Minimum before = minimum;
            Polygon path = TimeGrid.fit(setting, before.goal(), before.path(), before.isConverged(), mostSegments);
            Goal goal = before.goal().fittedTo(path);
            minimum = before.isConverged()
                    ? improved(path, goal, before.delta(), STEPS_PER_FIT)
                    : descended(minimizer(path, goal, before.delta()), STEPS_PER_FIT);
            work += (double) STEPS_PER_FIT * path.segments();
            boolean steady = Math.abs(minimum.action() - before.action()) < SETTLED * minimum.action();
            if (!Double.isFinite(minimum.action())
                    || (steady && before.isConverged() && minimum.isConverged() && reachesEnds(minimum))) {
                return minimum;
            }
            change = steady ? 0 : Math.abs(minimum.action() - before.action());
            idle = steady && !minimum.isConverged() ? idle + 1 : 0;
            boolean stationary =
                    idle > 0 && Double.isInfinite(minimum.shortfall()) && Double.isInfinite(before.shortfall());
            if (stationary
                    || idle == MOST_IDLE_FITS
                    || (fits >= 2
                            && !minimum.isConverged()
                            && Loops.cut(setting, minimum).isPresent())) {
                break;
            }
        }
        // A path that still changes with its grid is no minimum, whatever it is on each.
        return change > 0
                ? new Minimum(
                        minimum.path(),
                        minimum.goal(),
                        minimum.delta(),
                        minimum.action(),
                        Math.max(change, minimum.shortfall()))
                : minimum;
    }

    private boolean reachesEnds(Minimum minimum) {
        double extent = minimum.path().extent(setting.attractor.at);
        return TimeGrid.isNear(minimum.path().corner(0), setting.attractor, extent)
                && minimum.goal().isReached(minimum.path(), extent);
    }
}
