package org.quasipot.tpt;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.tpt.internal.Elimination;
import org.quasipot.tpt.internal.JumpChain;
import org.quasipot.tpt.internal.Reservoir;

/** The stationary density of a chain, per unit of area in mesh units. It is zero where it underflows. */
final class InvariantDensity {
    private final double[] values;
    private final BitSet traps;

    private InvariantDensity(double[] values, BitSet traps) {
        this.values = values;
        this.traps = traps;
    }

    /**
     * Holds the density at one node and solves for the others. The result is empty if some well is deeper than that
     * node's by more than a double can express.
     */
    static Optional<InvariantDensity> of(JumpProcess process, BitSet visited, int start, Elimination elimination) {
        int held = typicalNode(process.chain(), visited, start);
        return solve(process, (BitSet) visited.clone(), held, List.of(), elimination);
    }

    /** Does the same for a process that is put back at the node {@code start} whenever it reaches B. */
    static Optional<InvariantDensity> restarting(
            JumpProcess process, Partition nodes, int start, Outline b, Elimination elimination) {
        BitSet outside = (BitSet) nodes.visited().clone();
        outside.andNot(nodes.b());
        return solve(process, outside, start, List.of(b.sink(outside)), elimination);
    }

    private static Optional<InvariantDensity> solve(
            JumpProcess process, BitSet others, int held, List<Reservoir> sinks, Elimination elimination) {
        JumpChain chain = process.chain();
        Reservoir reservoir = new Reservoir(chain.mesh().size());
        for (int jump = chain.first(held); jump != JumpChain.NONE; jump = chain.next(jump)) {
            reservoir.connect(chain.target(jump), chain.reverse(jump), chain.conductance(jump));
        }
        others.clear(held);
        List<Reservoir> reservoirs =
                Stream.concat(Stream.of(reservoir), sinks.stream()).toList();
        Elimination.Factors factors = elimination.eliminate(chain, others, reservoirs, Elimination.Goal.DENSITIES);
        double[] values = factors.density(0);
        values[held] = 1;
        double mass = 0;
        for (int node = 0; node < values.length; node++) {
            mass += values[node] * process.cells().area(node);
        }
        if (!Double.isFinite(mass) || factors.traps().stream().anyMatch(trap -> values[trap] != 0)) {
            return Optional.empty();
        }
        double total = mass;
        Arrays.setAll(values, node -> values[node] / total);
        return Optional.of(new InvariantDensity(values, factors.traps()));
    }

    /**
     * Returns the end of a seeded walk, which is near the bottom of a well. A node high on a slope would be reached too
     * rarely for the pivots to be expressed.
     */
    private static int typicalNode(JumpChain chain, BitSet visited, int start) {
        SplittableRandom random = new SplittableRandom(0);
        int node = start;
        for (int step = 0; step < chain.mesh().size(); step++) {
            double draw = random.nextDouble() * chain.outflow(node);
            for (int jump = chain.first(node); jump != JumpChain.NONE; jump = chain.next(jump)) {
                draw -= chain.conductance(jump);
                if (draw < 0) {
                    node = visited.get(chain.target(jump)) ? chain.target(jump) : node;
                    break;
                }
            }
        }
        return node;
    }

    /** Returns this density, which lives on one period, on a window that begins with the same nodes. */
    InvariantDensity repeated(Cells period, Mesh window) {
        double[] repeated = new double[window.size()];
        BitSet repeatedTraps = new BitSet();
        for (int node = 0; node < repeated.length; node++) {
            int original = period.node(window.column(node), window.row(node));
            repeated[node] = original < 0 ? 0 : values[original];
            repeatedTraps.set(node, original >= 0 && traps.get(original));
        }
        return new InvariantDensity(repeated, repeatedTraps);
    }

    double at(int node) {
        return values[node];
    }

    /** Returns one node of each well that is both entered and left too rarely for double precision. */
    BitSet traps() {
        return traps;
    }
}
