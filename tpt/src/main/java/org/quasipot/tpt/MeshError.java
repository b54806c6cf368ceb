package org.quasipot.tpt;

import java.util.function.ToDoubleFunction;
import org.quasipot.core.InvalidInputException;

/**
 * The relative errors of the flux and of the mean transition time, by Richardson's rule. It works on logarithms, since
 * at small noise the error lies in the exponent.
 *
 * <p>Meshes with twice and four times the spacing are cheap, and enough if they show second order. If they do not, they
 * can overstate the error a hundredfold, and a finer mesh is solved where that is affordable.
 */
record MeshError(double flux, double time) {
    /** Second order divides the change by 4 at each halving of the spacing. These bounds are orders 1.6 and 2.5. */
    private static final double SLOWEST_DECAY = 3;

    private static final double FASTEST_DECAY = 5.5;

    /** Changes of the logarithm below this are too small for their order to matter, and above that, too large. */
    private static final double SMALL_CHANGE = 1e-3;

    private static final double LARGE_CHANGE = 0.3;

    /** The finer mesh has at most this many nodes, which take a few seconds. */
    private static final double MOST_NODES = 600_000;

    /** From this refinement on, assuming second order is right within a factor of 3 for any true order above 1. */
    private static final double LEAST_REFINEMENT = 1.25;

    /** The results with four times and twice the spacing. */
    record Coarse(Totals quarter, Totals half) {
        static Coarse of(Task task) {
            return new Coarse(solve(task, 0.25), solve(task, 0.5));
        }
    }

    /** Returns NaNs if no other mesh can hold the problem. */
    static MeshError of(Task task, Totals totals, Coarse coarse) {
        Trend flux = Trend.of(Totals::flux, totals, coarse.half, coarse.quarter);
        Trend time = Trend.of(Totals::time, totals, coarse.half, coarse.quarter);
        double refinement = Math.min(2, Math.sqrt(MOST_NODES / task.mesh().size()));
        boolean refine = refinement >= LEAST_REFINEMENT && !(flux.isSettled() && time.isSettled());
        Totals finer = refine ? solve(task, refinement) : Totals.UNKNOWN;
        if (Double.isNaN(finer.flux())) {
            return new MeshError(relative(flux.excess()), relative(time.excess()));
        }
        double shareRemoved = 1 - 1 / (refinement * refinement);
        return new MeshError(
                relative(Math.log(totals.flux() / finer.flux()) / shareRemoved),
                relative(Math.log(totals.time() / finer.time()) / shareRemoved));
    }

    private static double relative(double logExcess) {
        return Math.abs(Math.expm1(logExcess));
    }

    /** The changes in a quantity's logarithm that the last two halvings of the spacing made. */
    private record Trend(double last, double previous) {
        static Trend of(ToDoubleFunction<Totals> quantity, Totals full, Totals half, Totals quarter) {
            double middle = Math.log(quantity.applyAsDouble(half));
            return new Trend(
                    Math.log(quantity.applyAsDouble(full)) - middle,
                    middle - Math.log(quantity.applyAsDouble(quarter)));
        }

        boolean isSettled() {
            double decay = previous / last;
            boolean small = Math.abs(last) < SMALL_CHANGE && Math.abs(previous) < 4 * SMALL_CHANGE;
            return small || (decay >= SLOWEST_DECAY && decay <= FASTEST_DECAY && Math.abs(last) < LARGE_CHANGE);
        }

        /** Returns how far the logarithm lies above its limit, for the observed order if that is between 1 and 2. */
        double excess() {
            double decay = Math.abs(previous / last);
            return -last / (Double.isNaN(decay) ? 3 : Math.max(1, Math.min(3, decay - 1)));
        }
    }

    private static Totals solve(Task task, double refinement) {
        try {
            return Reaction.of(task.refined(refinement))
                    .map(Reaction::totals)
                    .filter(totals -> totals.flux() > 0)
                    .orElse(Totals.UNKNOWN);
        } catch (InvalidInputException unusable) {
            // The caller's mesh passed the same checks: this one is too coarse for the regions or too fine for the
            // heap.
            return Totals.UNKNOWN;
        }
    }
}
