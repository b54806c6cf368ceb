package org.quasipot.tpt;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.internal.Numbers;

/** Words the refusal of a flux that is too small for a double, with an eps that has been tried and works. */
final class Underflow {
    /** The search starts on a mesh with about this many nodes along its shorter side, where a trial is cheap. */
    private static final int SEARCH_NODES = 128;

    /** The search ends when a step would lower eps by less than this factor. */
    private static final double CLOSE = 0.9;

    private static final int MOST_TRIALS = 40;

    private Underflow() {}

    static InvalidInputException refusal(Task task) {
        double usable = search(task, firstGuess(task), task.eps());
        String advice = Double.isNaN(usable)
                ? "No usable eps was found: check the noise and the regions"
                : "The smallest usable eps on this mesh is about " + Numbers.brief(usable)
                        + "; below it, use the asymptotic time that the escape command gives";
        return new InvalidInputException("at eps = " + Numbers.brief(task.eps())
                + " transitions are so rare that the flux underflows in double precision. " + advice);
    }

    private static double firstGuess(Task task) {
        int coarsening = Math.min(task.mesh().nx(), task.mesh().ny()) / SEARCH_NODES;
        double fallback = 2 * task.eps();
        try {
            double coarse = coarsening < 2 ? Double.NaN : search(task.refined(1.0 / coarsening), fallback, task.eps());
            return Double.isNaN(coarse) ? fallback : coarse;
        } catch (InvalidInputException tooCoarse) {
            return fallback;
        }
    }

    /** Raises eps until it works, then lowers it as far as Arrhenius's law promises, while staying above a failure. */
    private static double search(Task task, double start, double failed) {
        double usable = Double.NaN;
        double tooSmall = failed;
        double growth = 1.25;
        double eps = roundUp(start);
        for (int trial = 0; trial < MOST_TRIALS && Double.isFinite(eps); trial++) {
            double used = shareOfRange(task.withEps(eps));
            if (used <= 1) {
                usable = eps;
                eps = roundUp(Math.max(eps * used, Math.pow(tooSmall / eps, 0.75) * eps));
            } else {
                tooSmall = eps;
                eps = roundUp(Double.isNaN(usable) ? eps * growth : Math.sqrt(eps) * Math.sqrt(usable));
                growth = Math.min(growth * growth, 1e16);
            }
            if (eps > CLOSE * usable) {
                break;
            }
        }
        return usable;
    }

    /** Returns the share of the available exponent that the flux takes: it is proportional to 1 / eps. */
    private static double shareOfRange(Task task) {
        return task.discretize()
                .map(problem -> {
                    double jumps = Math.log(problem.jumpsFrom(problem.nodes.visited()));
                    return (jumps - Math.log(problem.totals().flux())) / (jumps - Math.log(problem.leastFlux()));
                })
                .filter(share -> share > 0)
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Rounds up to two digits. */
    static double roundUp(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .round(new MathContext(2, RoundingMode.UP))
                        .doubleValue()
                : value;
    }
}
