package org.quasipot.tpt;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.quasipot.core.notice.Notice;
import org.quasipot.tpt.internal.JumpChain;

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
    /**
     * Where the scheme's own diffusion adds half as much again to the noise, it can level a barrier on every mesh that is
     * compared, so that they agree on a wrong time.
     */
    private static final double FALSE_DIFFUSION = 1.5;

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

    /** Adopts an estimate, but none below what this solution shows by itself. */
    Solved with(MeshError estimate) {
        return new Solved(problem, committors, estimate.atLeast(evident()), windings, notices);
    }

    /** Returns the error that is evident without another mesh: a density of the wrong sign, or false diffusion. */
    MeshError evident() {
        if (problem.process.scheme() != Scheme.HIGH_ORDER) {
            double excess = problem.process.scheme() == Scheme.FITTED ? excessDiffusion() : 1;
            return excess > FALSE_DIFFUSION ? new MeshError(Math.log(excess), Math.log(excess)) : new MeshError(0, 0);
        }
        double ofTime = Math.max(negativeShare(this::lastInA), negativeShare(this::reactive));
        return new MeshError(Math.max(ofTime, negativeShare(problem.density::at)), ofTime);
    }

    /**
     * Returns how many times faster the fitted rates mix the committor than the noise does. Along a jump with the Peclet
     * number z that is (z / 2) coth(z / 2). The part of z that the density balances is left out, since it causes no error.
     */
    private double excessDiffusion() {
        JumpChain chain = problem.process.chain();
        BitSet free = problem.nodes.free();
        double scheme = 0;
        double model = 0;
        for (int node = free.nextSetBit(0); node >= 0; node = free.nextSetBit(node + 1)) {
            for (int jump = chain.first(node); jump != JumpChain.NONE; jump = chain.next(jump)) {
                int other = chain.target(jump);
                double rise = committors.forward[other] - committors.forward[node];
                double weight = other > node && free.get(other)
                        ? Math.sqrt(lastInA(node)) * Math.sqrt(lastInA(other)) * rise * rise
                        : 0;
                if (weight > 0) {
                    double odds = chain.conductance(jump) / chain.reverse(jump);
                    double imbalance = odds * (problem.density.at(node) / problem.density.at(other));
                    double peclet = Math.min(Math.abs(Math.log(odds)), Math.abs(Math.log(imbalance)));
                    double mixing = weight * (chain.conductance(jump) + chain.reverse(jump));
                    scheme += mixing;
                    model += peclet > 0 ? mixing * Math.tanh(peclet / 2) / (peclet / 2) : mixing;
                }
            }
        }
        return scheme / model;
    }

    /** Tells whether the standard deviation of the paths from A, around their peak, is at least half a cell on each side. */
    boolean resolvesWell() {
        int peak = problem.nodes.visited().stream()
                .reduce((one, other) -> lastInA(other) > lastInA(one) ? other : one)
                .orElseThrow();
        return neighbours(peak).allMatch(node -> lastInA(node) > Math.exp(-2) * lastInA(peak));
    }

    /** Returns those of the four nodes beside one that exist. */
    private IntStream neighbours(int node) {
        Cells cells = problem.process.cells();
        int column = cells.mesh().column(node);
        int row = cells.mesh().row(node);
        return IntStream.of(
                        cells.node(column - 1, row),
                        cells.node(column + 1, row),
                        cells.node(column, row - 1),
                        cells.node(column, row + 1))
                .filter(other -> other >= 0);
    }

    Solved with(List<WindingTime> times) {
        return new Solved(problem, committors, error, times, notices);
    }

    /** Returns the density of the paths that were last in A. */
    double lastInA(int node) {
        return problem.density.at(node) * Committors.orZero(committors.backward[node]);
    }

    /** Returns the share of the paths from A that, within a cell of B, still turn back. Deep in a well there are none. */
    double turningBackBesideB() {
        double all = 0;
        double going = 0;
        for (int node : problem.nodes.free().stream().toArray()) {
            if (neighbours(node).anyMatch(problem.nodes.b()::get)) {
                all += Math.abs(lastInA(node));
                going += Math.abs(reactive(node));
            }
        }
        return all > 0 ? 1 - going / all : 0;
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
