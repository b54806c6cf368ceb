package org.quasipot.tpt;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.internal.Workers;
import org.quasipot.core.notice.Notice;

/**
 * The statistics of the paths from a region A to a region B at one noise level, in the model's units. Immutable, and 56
 * bytes a node. Fields are NaN at nodes that were left out, which {@link #notices} then reports, and beyond walls.
 */
public final class TransitionPaths {
    private final double eps;
    private final Totals totals;
    private final MeshError error;
    private final MeshField density;
    private final MeshField forward;
    private final MeshField backward;
    private final Currents current;
    private final Currents reactiveCurrent;
    private final Scheme scheme;
    private final List<WindingTime> windings;
    private final List<Notice> notices;
    private final List<Notice> timeNotices;

    TransitionPaths(Solved solved, Workers workers) {
        Discretization problem = solved.problem();
        Committors committors = solved.committors();
        Supplier<Currents> ofAllPaths = workers.start(() -> Currents.of(problem, Currents.probability(problem)));
        Supplier<Currents> ofReactivePaths =
                workers.start(() -> Currents.of(problem, Currents.reactive(problem, committors)));
        eps = problem.process.eps();
        scheme = problem.process.scheme();
        totals = committors.totals;
        windings = solved.windings();
        error = solved.error();
        double cell = problem.mesh().hx() * problem.mesh().hy();
        IntToDoubleFunction perCell = problem.shownDensity();
        // The high-order scheme overshoots where it does not resolve a field. The checks weigh how much that matters.
        density = problem.amount(node -> Math.max(0, perCell.applyAsDouble(node)) / cell);
        forward = problem.field(node -> probability(committors.forward[node]));
        backward = problem.field(node -> probability(committors.backward[node]));
        Checks checks = new Checks(solved);
        notices = checks.notices();
        timeNotices = checks.timeNotices();
        current = ofAllPaths.get();
        reactiveCurrent = ofReactivePaths.get();
    }

    private static double probability(double value) {
        return Math.max(0, Math.min(1, value));
    }

    /** Returns the scheme that gave these results: never {@link Scheme#AUTO}. */
    public Scheme scheme() {
        return scheme;
    }

    public double eps() {
        return eps;
    }

    /** Returns the mean number of transitions from A to B per unit of time. It is always positive. */
    public double flux() {
        return totals.flux();
    }

    /** Returns an estimate of the flux's relative error from other meshes, or nothing, with a warning. */
    public OptionalDouble fluxError() {
        return known(error.flux());
    }

    /** Returns the share of the time in which the process was in A more recently than in B. */
    public double rhoA() {
        return Math.min(1, totals.rhoA());
    }

    /** Returns the rate from A to B: flux / rho_A. */
    public double rate() {
        return flux() / rhoA();
    }

    /** Returns the mean time from an arrival in A, coming from B, to the next arrival in B: rho_A / flux. */
    public double meanTransitionTime() {
        return totals.time();
    }

    /**
     * Returns an estimate of the mean transition time's relative error, like {@link #fluxError}. It can be far smaller
     * than that, since the time does not depend on how deep B is.
     */
    public OptionalDouble timeError() {
        return known(error.time());
    }

    /** Returns the times of the transitions with each winding, the most frequent first: none unless slips were counted. */
    public List<WindingTime> windings() {
        return windings;
    }

    /** Returns the invariant density, whose integral by the trapezoid rule is 1. It is zero where it underflows. */
    public MeshField density() {
        return density;
    }

    /** Returns the probability that a path from each node reaches B before A. */
    public MeshField forwardCommittor() {
        return forward;
    }

    /** Returns the probability that a path at each node came from A rather than B: NaN where the density underflows. */
    public MeshField backwardCommittor() {
        return backward;
    }

    /** Returns the density of the paths on their way from A to B: the invariant density times both committors. */
    public MeshField reactiveDensity() {
        return new MeshField(
                density.mesh(), node -> density.at(node) * Committors.orZero(forward.at(node) * backward.at(node)));
    }

    /** Returns the first component of the stationary probability current. */
    public MeshField currentX() {
        return current.x();
    }

    /** Returns the second component of the stationary probability current. */
    public MeshField currentY() {
        return current.y();
    }

    /** Returns the first component of the reactive current, whose flow through any dividing line is the flux. */
    public MeshField reactiveCurrentX() {
        return reactiveCurrent.x();
    }

    /** Returns the second component of the reactive current. */
    public MeshField reactiveCurrentY() {
        return reactiveCurrent.y();
    }

    /** Returns what limits these results, one notice for each cause. */
    public List<Notice> notices() {
        return notices;
    }

    /** Returns the notices that bear on the mean transition time, each as severe as it is for that alone. */
    public List<Notice> timeNotices() {
        return timeNotices;
    }

    /** Returns the messages of the warnings among the {@link #notices}. */
    public List<String> warnings() {
        return Notice.warningsOf(notices);
    }

    /** Returns the messages of the warnings among the {@link #timeNotices}. */
    public List<String> timeWarnings() {
        return Notice.warningsOf(timeNotices);
    }

    private static OptionalDouble known(double logError) {
        return Double.isNaN(logError) ? OptionalDouble.empty() : OptionalDouble.of(MeshError.relative(logError));
    }
}
