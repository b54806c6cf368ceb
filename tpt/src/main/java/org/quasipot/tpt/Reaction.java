package org.quasipot.tpt;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.internal.Measures;
import org.quasipot.tpt.internal.Elimination;
import org.quasipot.tpt.internal.Terminal;

/** One discrete problem with its invariant density: all that is needed to follow the paths from A to B. */
final class Reaction {
    /** The least flux per jump. The elimination drops 1e-301 at a time, so this leaves twenty digits to lose. */
    private static final double LEAST_FLUX_PER_JUMP = 1e-280;

    /** The least flux in the model's own unit of time, so that its inverse is a double too. */
    private static final double LEAST_FLUX = 1e-300;

    private static final int A = 0;
    private static final int B = 1;

    final Task task;
    final Generator generator;
    final Partition nodes;
    final InvariantDensity density;
    final Outline outlineA;
    final Outline outlineB;

    private Reaction(Task task, Generator generator, Partition nodes, InvariantDensity density) {
        this.task = task;
        this.generator = generator;
        this.nodes = nodes;
        this.density = density;
        outlineA = new Outline(generator.chain(), task.a(), nodes.a(), task.scheme());
        outlineB = new Outline(generator.chain(), task.b(), nodes.b(), task.scheme());
    }

    /** Discretises the problem and solves for its density. The result is empty if that is beyond a double's range. */
    static Optional<Reaction> of(Task task) {
        Generator generator = new Generator(task.sde(), task.mesh(), task.eps(), task.scheme());
        Partition nodes = Partition.of(generator.chain(), task.a(), task.b());
        return InvariantDensity.of(generator.chain(), nodes, task.elimination())
                .map(density -> new Reaction(task, generator, nodes, density));
    }

    /** Returns the rates alone, for which the paths from A suffice. */
    Totals totals() {
        Terminal b = outlineB.terminal(nodes.free(), density);
        return totals(b, eliminate(b, Elimination.Goal.DENSITIES).density(A));
    }

    /** Solves for both committors with one elimination. */
    Committors committors() {
        Terminal b = outlineB.terminal(nodes.free(), density);
        Elimination.Factors factors = eliminate(b, Elimination.Goal.DENSITIES_AND_COMMITTORS);
        double[] fromA = factors.density(A);
        Totals totals = totals(b, fromA);
        double[] forward = shares(factors.committor(B), factors.committor(A), nodes.b(), nodes.a());
        double[] backward = shares(fromA, factors.density(B), nodes.a(), nodes.b());
        return new Committors(forward, backward, totals, factors.traps());
    }

    private Elimination.Factors eliminate(Terminal b, Elimination.Goal goal) {
        List<Terminal> terminals = List.of(outlineA.terminal(nodes.free(), density), b);
        return task.elimination().eliminate(generator.chain(), nodes.free(), terminals, goal);
    }

    /** Sums the density of the paths that come from A, and their flow into B. */
    private Totals totals(Terminal b, double[] fromA) {
        double flow = 0;
        double mass = 0;
        for (int node = 0; node < fromA.length; node++) {
            flow += fromA[node] * b.exit(node);
            mass += (nodes.a().get(node) ? density.at(node) : fromA[node]) * Measures.cellArea(mesh(), node);
        }
        return new Totals(flow * generator.rateUnit(), Math.min(1, mass));
    }

    /** Overwrites {@code part} with part / (part + rest), which lies in [0, 1] whatever the rounding. */
    private static double[] shares(double[] part, double[] rest, BitSet ones, BitSet zeros) {
        for (int node = 0; node < part.length; node++) {
            double whole = part[node] + rest[node];
            double share = whole < Committors.LEAST_WHOLE ? Double.NaN : part[node] / whole;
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
            sum += density.at(node) * generator.chain().outflow(node);
        }
        return sum * generator.rateUnit();
    }

    Mesh mesh() {
        return task.mesh();
    }
}
