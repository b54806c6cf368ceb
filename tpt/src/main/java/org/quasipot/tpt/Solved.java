package org.quasipot.tpt;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.quasipot.core.Notice;

/**
 * One discrete problem with its committors, and the estimate of its errors.
 *
 * @param notices what the way of discretising has to add to the {@link Checks}
 */
record Solved(
        Discretization problem,
        Committors committors,
        MeshError error,
        List<WindingTime> windings,
        List<Notice> notices) {
    /** Solves without an estimate. The result is empty if the flux is beyond a double's range, or the time not positive. */
    static Optional<Solved> of(Discretization problem) {
        Committors committors = problem.committors();
        Checks.requirePositiveRates(problem, committors.totals.flux());
        return Math.abs(committors.totals.flux()) >= problem.leastFlux() && committors.totals.time() > 0
                ? Optional.of(
                        new Solved(problem, committors, new MeshError(Double.NaN, Double.NaN), List.of(), List.of()))
                : Optional.empty();
    }

    Totals totals() {
        return committors.totals;
    }

    /** Adopts an estimate. No error is taken to be less than the share of a density that has the wrong sign. */
    Solved with(MeshError estimate) {
        if (problem.process.scheme() != Scheme.HIGH_ORDER) {
            return new Solved(problem, committors, estimate, windings, notices);
        }
        double ofTime = Math.max(negativeShare(this::lastInA), negativeShare(this::reactive));
        return new Solved(
                problem,
                committors,
                estimate.atLeast(Math.max(ofTime, negativeShare(problem.density::at)), ofTime),
                windings,
                notices);
    }

    Solved with(List<WindingTime> times) {
        return new Solved(problem, committors, error, times, notices);
    }

    /** Returns the density of the paths that were last in A. */
    double lastInA(int node) {
        return problem.density.at(node) * Committors.orZero(committors.backward[node]);
    }

    /** Returns the density of the paths on their way from A to B. */
    double reactive(int node) {
        return lastInA(node) * Committors.orZero(committors.forward[node]);
    }

    /** Returns the share of a density's absolute mass that has the other sign than the whole. */
    double negativeShare(IntToDoubleFunction density) {
        double net = problem.nodes.visited().stream().mapToDouble(density).sum();
        double gross = problem.nodes.visited().stream()
                .mapToDouble(density)
                .map(Math::abs)
                .sum();
        return gross == 0 ? 0 : (1 - Math.abs(net) / gross) / 2;
    }
}
