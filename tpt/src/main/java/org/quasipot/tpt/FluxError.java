package org.quasipot.tpt;

import org.quasipot.core.InvalidInputException;

/**
 * Estimates the flux's relative error by Richardson's rule. It works on logarithms, since at small noise the error lies
 * in the exponent.
 *
 * <p>Meshes with twice and four times the spacing are cheap, and enough if they show second order. If they do not, they
 * can overstate the error a hundredfold, and a finer mesh is solved where that is affordable.
 */
final class FluxError {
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

    private FluxError() {}

    /** Returns NaN if no other mesh can hold the problem. */
    static double estimate(Task task, double flux) {
        double half = logFlux(task, 0.5);
        double last = Math.log(flux) - half;
        double previous = half - logFlux(task, 0.25);
        double decay = previous / last;
        boolean small = Math.abs(last) < SMALL_CHANGE && Math.abs(previous) < 4 * SMALL_CHANGE;
        boolean secondOrder = decay >= SLOWEST_DECAY && decay <= FASTEST_DECAY && Math.abs(last) < LARGE_CHANGE;
        double excess = small || secondOrder ? Double.NaN : excessOverFinerMesh(task, flux);
        if (Double.isNaN(excess)) {
            // The order falls towards 1 where the drift outweighs the noise across a cell.
            excess = -last / (Double.isNaN(decay) ? 3 : Math.max(1, Math.min(3, Math.abs(decay) - 1)));
        }
        return Math.abs(Math.expm1(excess));
    }

    private static double excessOverFinerMesh(Task task, double flux) {
        double refinement = Math.min(2, Math.sqrt(MOST_NODES / task.mesh().size()));
        return refinement < LEAST_REFINEMENT
                ? Double.NaN
                : (Math.log(flux) - logFlux(task, refinement)) / (1 - 1 / (refinement * refinement));
    }

    private static double logFlux(Task task, double refinement) {
        try {
            return Reaction.of(task.refined(refinement))
                    .map(Reaction::flux)
                    .filter(flux -> flux > 0)
                    .map(Math::log)
                    .orElse(Double.NaN);
        } catch (InvalidInputException unusable) {
            // The caller's mesh passed the same checks: this one is too coarse for the regions or too fine for the
            // heap.
            return Double.NaN;
        }
    }
}
