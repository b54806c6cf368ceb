package org.quasipot.tpt;

import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.internal.Workers;

/**
 * The statistics of the paths from a region A to a region B at one noise level, in the model's units. Immutable, and 56
 * bytes a node. Fields are NaN at nodes that were left out, which {@link #warnings} then reports.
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
    private final List<String> warnings;
    private final List<String> timeWarnings;

    TransitionPaths(Reaction reaction, Committors committors, MeshError error, Workers workers) {
        Supplier<Currents> ofAllPaths = workers.start(() -> Currents.of(reaction, Currents.probability(reaction)));
        Supplier<Currents> ofReactivePaths =
                workers.start(() -> Currents.of(reaction, Currents.reactive(reaction, committors)));
        Mesh mesh = reaction.mesh();
        InvariantDensity perCell = reaction.density;
        BitSet visited = reaction.nodes.visited();
        eps = reaction.task.eps();
        totals = committors.totals;
        this.error = error;
        double cell = mesh.hx() * mesh.hy();
        density = new MeshField(mesh, node -> visited.get(node) ? perCell.at(node) / cell : Double.NaN);
        forward = new MeshField(mesh, node -> committors.forward[node]);
        backward = new MeshField(mesh, node -> committors.backward[node]);
        current = ofAllPaths.get();
        reactiveCurrent = ofReactivePaths.get();
        Diagnosis diagnosis = new Diagnosis(reaction, committors, error);
        warnings = diagnosis.warnings();
        timeWarnings = diagnosis.timeWarnings();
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
        return totals.rhoA();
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

    /** Returns sentences for the user on what limits these results, with what to change. */
    public List<String> warnings() {
        return warnings;
    }

    /** Returns those of the {@link #warnings} that bear on the mean transition time. */
    public List<String> timeWarnings() {
        return timeWarnings;
    }

    private static OptionalDouble known(double estimate) {
        return Double.isNaN(estimate) ? OptionalDouble.empty() : OptionalDouble.of(estimate);
    }
}
