package org.quasipot.tpt;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.tpt.internal.Elimination;
import org.quasipot.tpt.internal.Reservoir;

/** One discrete problem with its invariant density: all that is needed to follow the paths from A to B. */
final class Discretization {
    /** The least flux per jump. The elimination drops 1e-301 at a time, so this leaves twenty digits to lose. */
    private static final double LEAST_FLUX_PER_JUMP = 1e-280;

    /** The least flux in the model's own unit of time, so that its inverse is a double too. */
    private static final double LEAST_FLUX = 1e-300;

    private static final int A = 0;
    private static final int B = 1;

    final Task task;
    final JumpProcess process;
    final Partition nodes;
    final InvariantDensity density;
    final Outline outlineA;
    final Outline outlineB;

    private Discretization(Task task, JumpProcess process, Partition nodes, InvariantDensity density) {
        this.task = task;
        this.process = process;
        this.nodes = nodes;
        this.density = density;
        outlineA = new Outline(process, task.a(), nodes.a());
        outlineB = new Outline(process, task.b(), nodes.b());
    }

    /** Discretises the problem and solves for its density. The result is empty if that is beyond a double's range. */
    static Optional<Discretization> of(Task task) {
        JumpProcess process = task.process();
        Partition nodes = Partition.of(process, task.a(), task.b());
        Optional<InvariantDensity> density = task.restarts()
                ? InvariantDensity.restarting(
                        process,
                        nodes,
                        nodes.centreOfA(process.cells()),
                        new Outline(process, task.b(), nodes.b()),
                        task.elimination())
                : InvariantDensity.of(process, nodes, task.elimination());
        return density.map(found -> new Discretization(task, process, nodes, found));
    }

    /** Returns the rates alone, for which the paths from A suffice. */
    Totals totals() {
        Reservoir b = reservoirB();
        return totals(b, eliminate(b, Elimination.Goal.DENSITIES).density(A));
    }

    /** Solves for both committors with one elimination. */
    Committors committors() {
        Reservoir b = reservoirB();
        Elimination.Factors factors = eliminate(b, Elimination.Goal.DENSITIES_AND_COMMITTORS);
        double[] fromA = factors.density(A);
        Totals totals = totals(b, fromA);
        double[] forward = shares(factors.committor(B), factors.committor(A), nodes.b(), nodes.a());
        double[] backward = shares(fromA, factors.density(B), nodes.a(), nodes.b());
        return new Committors(forward, backward, totals, factors.traps());
    }

    private Reservoir reservoirB() {
        return task.restarts() ? outlineB.sink(nodes.free()) : outlineB.reservoir(nodes.free(), density);
    }

    private Elimination.Factors eliminate(Reservoir b, Elimination.Goal goal) {
        List<Reservoir> reservoirs = List.of(outlineA.reservoir(nodes.free(), density), b);
        return task.elimination().eliminate(process.chain(), nodes.free(), reservoirs, goal);
    }

    /** Sums the density of the paths that come from A, and their flow into B. */
    private Totals totals(Reservoir b, double[] fromA) {
        double flow = 0;
        double mass = 0;
        for (int node = 0; node < fromA.length; node++) {
            flow += fromA[node] * b.exit(node);
            mass += (nodes.a().get(node) ? density.at(node) : fromA[node])
                    * process.cells().area(node);
        }
        return new Totals(flow * process.rateUnit(), mass);
    }

    /** Overwrites {@code part} with part / (part + rest). With positive rates that lies in [0, 1] whatever the rounding. */
    private static double[] shares(double[] part, double[] rest, BitSet ones, BitSet zeros) {
        for (int node = 0; node < part.length; node++) {
            double whole = part[node] + rest[node];
            double share = Math.abs(whole) < Committors.LEAST_WHOLE ? Double.NaN : part[node] / whole;
            part[node] = ones.get(node) ? 1 : zeros.get(node) ? 0 : share;
        }
        return part;
    }

    /** Returns the smallest flux that can be trusted on this chain. */
    double leastFlux() {
        return Math.max(LEAST_FLUX, LEAST_FLUX_PER_JUMP * jumpsFrom(nodes.visited()));
    }

    /** Returns how often, per unit of the model's time, the process jumps from a set of nodes. */
    double jumpsFrom(BitSet set) {
        double sum = 0;
        for (int node = set.nextSetBit(0); node >= 0; node = set.nextSetBit(node + 1)) {
            sum += Math.abs(density.at(node) * process.chain().outflow(node));
        }
        return sum * process.rateUnit();
    }

    /** Returns a field that has values where the process goes, and repeats them across a seam. */
    MeshField field(IntToDoubleFunction values) {
        Cells cells = process.cells();
        double[] copy = new double[mesh().size()];
        Arrays.setAll(copy, node -> {
            int owner = cells.space().canonical(node);
            return nodes.visited().get(owner) && cells.space().isAllowed(owner)
                    ? values.applyAsDouble(owner)
                    : Double.NaN;
        });
        return new MeshField(mesh(), node -> copy[node]);
    }

    Mesh mesh() {
        return process.cells().mesh();
    }
}
