package org.quasipot.tpt;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.regions.WindingShare;

/**
 * Estimates a mesh's error from the same problem on other meshes, by Richardson's rule on logarithms.
 *
 * <p>Meshes with twice and four times the spacing are cheap, and enough if they show the scheme's order. If they do not,
 * they can overstate the error a hundredfold or agree by accident, so one more is solved: a finer one where that is
 * affordable, and else one in between. No more than second order is ever assumed, since the regions' outlines have no
 * more.
 */
final class Refinement {
    /** Second order divides the change by 4 at each halving of the spacing. These bounds are orders 1.6 and 2.5. */
    private static final double SLOWEST_DECAY = 3;

    private static final double FASTEST_DECAY = 5.5;

    /** The same for the high-order scheme: order 4.5. */
    private static final double FASTEST_HIGH_DECAY = 23;

    /** Changes that do not shrink mean that the scheme's own diffusion hides the noise. This order makes them tenfold. */
    private static final double LEAST_ORDER = 0.14;

    /** Changes of the logarithm below this are too small for their order to matter, and above that, too large. */
    private static final double SMALL_CHANGE = 1e-3;

    private static final double LARGE_CHANGE = 0.3;

    /** The finer mesh has at most this many nodes, which take a few seconds. The high-order scheme has a quarter. */
    private static final double MOST_NODES = 600_000;

    /** From this refinement on, assuming second order is right within a factor of 3 for any true order above 1. */
    private static final double LEAST_REFINEMENT = 1.25;

    /**
     * The error in the logarithm where the well is narrower than a cell, which only fitted rates with noise in both
     * variables can bear, or where upwinding across the noise is not yet seen to converge.
     */
    private static final double UNRESOLVED = 1;

    /** The outline of B bears on the result if over this share of the paths beside it turn back. */
    private static final double OUTLINE_MATTERS = 0.1;

    private static final double BETWEEN = Math.sqrt(0.5);

    private final Task task;
    private final Totals quarter;
    private final Totals half;

    /** Solves the two coarse meshes. */
    Refinement(Task task) {
        this.task = task;
        quarter = solve(0.25);
        half = solve(0.5);
    }

    /** Returns the least that {@link #estimate} can give for the high-order scheme, if its changes shrink at order 4. */
    MeshError bestCase() {
        return new MeshError(
                Math.abs(Math.log(half.flux() / quarter.flux())) / 48,
                Math.abs(Math.log(half.time() / quarter.time())) / 48);
    }

    /** Returns the estimate from the coarse meshes alone. */
    MeshError rough(Totals full) {
        return new MeshError(
                trend(Totals::flux, full).rough(), trend(Totals::time, full).rough());
    }

    /** Returns the estimate. For {@code timeOnly} no finer mesh is solved, and none for the sake of the flux. */
    MeshError estimate(Solved solved, boolean timeOnly) {
        Totals full = solved.totals();
        Trend flux = trend(Totals::flux, full);
        Trend time = trend(Totals::time, full);
        MeshError smooth = extrapolated(full, flux, time, timeOnly);
        boolean upwinds = task.scheme() == Scheme.FITTED && task.sde().singularNoise();
        boolean needsWell = upwinds
                || task.scheme() == Scheme.HIGH_ORDER
                || (smooth.time() > Checks.COARSE && !time.showsFirstOrder());
        if ((upwinds && !time.showsFirstOrder()) || (needsWell && !solved.resolvesWell())) {
            return smooth.atLeast(UNRESOLVED, UNRESOLVED);
        }
        // Without noise across it, the outline of B is placed only to within a cell.
        boolean scatters = solved.problem().process.leaps()
                || (task.sde().singularNoise() && solved.turningBackBesideB() > OUTLINE_MATTERS);
        return scatters ? smooth.atLeast(flux.scatter(), time.scatter()) : smooth;
    }

    private MeshError extrapolated(Totals full, Trend flux, Trend time, boolean timeOnly) {
        if (isSettled(time) && (timeOnly || isSettled(flux))) {
            return rough(full);
        }
        double affordable = task.scheme() == Scheme.HIGH_ORDER ? MOST_NODES / 4 : MOST_NODES;
        double refinement = Math.min(2, Math.sqrt(affordable / task.mesh().size()));
        Totals finer = !timeOnly && refinement >= LEAST_REFINEMENT ? solve(refinement) : Totals.UNKNOWN;
        if (finer.time() > 0) {
            return new MeshError(
                    flux.withFiner(Math.log(finer.flux() / full.flux()), refinement),
                    time.withFiner(Math.log(finer.time() / full.time()), refinement));
        }
        Totals between = solve(BETWEEN);
        return new MeshError(
                isSettled(flux)
                        ? flux.rough()
                        : flux.withBetween(Math.log(full.flux() / between.flux()), fastestDecay()),
                isSettled(time)
                        ? time.rough()
                        : time.withBetween(Math.log(full.time() / between.time()), fastestDecay()));
    }

    /** Returns the times by winding, less those that are so rare that the meshes disagree on them by over a factor of e. */
    List<WindingTime> windings(Totals full) {
        List<WindingTime> times = new ArrayList<>();
        for (WindingShare each : WindingShare.of(full.windings())) {
            double error = trend(totals -> totals.time(each.winding()), full).rough();
            if (error < 1) {
                times.add(new WindingTime(
                        each.winding(), each.share(), full.time(each.winding()), MeshError.relative(error)));
            }
        }
        return times;
    }

    private Trend trend(ToDoubleFunction<Totals> quantity, Totals full) {
        double middle = Math.log(quantity.applyAsDouble(half));
        return new Trend(
                Math.log(quantity.applyAsDouble(full)) - middle, middle - Math.log(quantity.applyAsDouble(quarter)));
    }

    private double fastestDecay() {
        return task.scheme() == Scheme.HIGH_ORDER ? FASTEST_HIGH_DECAY : FASTEST_DECAY;
    }

    private boolean isSettled(Trend trend) {
        double decay = trend.previous / trend.last;

        boolean small = Math.abs(trend.last) < SMALL_CHANGE && Math.abs(trend.previous) < 4 * SMALL_CHANGE;
        return small || (decay >= SLOWEST_DECAY && decay <= fastestDecay() && Math.abs(trend.last) < LARGE_CHANGE);
    }

    /** The changes in a quantity's logarithm that the last two halvings of the spacing made. */
    private record Trend(double last, double previous) {
        double rough() {
            return Math.abs(last) / (Math.pow(2, order(last, 2, previous, 2, 1)) - 1);
        }

        /** First order halves the change each time. This accepts order 0.6, or changes too small to have one. */
        boolean showsFirstOrder() {
            return previous / last > 1.5 || Math.abs(last) + Math.abs(previous) < 5 * SMALL_CHANGE;
        }

        /** Returns a bound for results that scatter with the place of a leap among the nodes: nothing is extrapolated. */
        double scatter() {
            return Math.abs(previous) / 4 > Math.abs(last) ? Math.abs(previous) / 4 : Math.abs(last);
        }

        /** Takes in the change that a further refinement makes. */
        double withFiner(double next, double refinement) {
            if (Double.isNaN(next)) {
                return rough();
            }
            return Math.abs(next) / (1 - Math.pow(refinement, -order(next, refinement, last, 2, 2)));
        }

        /** Takes in the change from the mesh in between to the full one. */
        double withBetween(double step, double fastestDecay) {
            if (Double.isNaN(step)) {
                return rough();
            }
            double ratio = 1 / BETWEEN;
            double remaining = Math.abs(step) / (Math.pow(ratio, order(step, ratio, last - step, ratio, 1)) - 1);
            // The step is small by accident if the changes turn about, or shrink faster than the scheme can.
            double decay = Math.sqrt(fastestDecay);
            double floor = Math.abs(last - step) / (step * (last - step) < 0 ? 3 : decay * (decay - 1));
            return floor > remaining ? floor : remaining;
        }

        /**
         * Returns the order, up to 2, that two successive changes show, each made by a given refinement. If they differ
         * in sign or one is unknown, it is {@code otherwise}.
         */
        private static double order(
                double later, double laterRatio, double earlier, double earlierRatio, double otherwise) {
            if (!(later * earlier > 0)) {
                return otherwise;
            }
            double least = Math.abs(later) < SMALL_CHANGE ? 1 : LEAST_ORDER;
            double order = 2;
            while (order > least
                    && (Math.pow(earlierRatio, order) - 1) / (1 - Math.pow(laterRatio, -order)) > earlier / later) {
                order -= 0.01;
            }
            return order;
        }
    }

    private Totals solve(double refinement) {
        try {
            return task.refined(refinement)
                    .discretize()
                    .map(Discretization::totals)
                    .filter(totals -> totals.flux() != 0)
                    .orElse(Totals.UNKNOWN);
        } catch (InvalidInputException unusable) {
            // The caller's mesh passed the same checks: this one is too coarse for the regions or too fine for the
            // heap.
            return Totals.UNKNOWN;
        }
    }
}
