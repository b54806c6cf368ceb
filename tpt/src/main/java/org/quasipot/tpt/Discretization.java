package org.quasipot.tpt;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.tpt.internal.Elimination;
import org.quasipot.tpt.internal.JumpChain;
import org.quasipot.tpt.internal.Reservoir;

/** One discrete problem with its invariant density: all that is needed to follow the paths from A to B. */
final class Discretization {
    /** The least flux per jump. The elimination drops 1e-301 at a time, so this leaves twenty digits to lose. */
    private static final double LEAST_FLUX_PER_JUMP = 1e-280;

    /** The least flux in the model's own unit of time, so that its inverse is a double too. */
    private static final double LEAST_FLUX = 1e-300;

    private static final int A = 0;
    private static final int B = 1;

    final JumpProcess process;
    final Partition nodes;
    final InvariantDensity density;
    final Outline outlineA;
    final Outline outlineB;

    /** The node at which a path that reaches B is put back, if it is. */
    final OptionalInt restart;

    final Optional<Unrolling> slips;
    private final Elimination elimination;

    Discretization(
            JumpProcess process,
            Partition nodes,
            InvariantDensity density,
            OptionalInt restart,
            Optional<Unrolling> slips,
            Elimination elimination) {
        this.process = process;
        this.nodes = nodes;
        this.density = density;
        this.restart = restart;
        this.slips = slips;
        this.elimination = elimination;
        outlineA = new Outline(process, nodes.regionA(), nodes.a());
        outlineB = new Outline(process, nodes.regionB(), nodes.b());
    }

    /** Solves for the density of paths that are put back at a node of A. It is empty if that is beyond a double's range. */
    static Optional<Discretization> restarting(
            JumpProcess process, Partition nodes, int start, Optional<Unrolling> slips, Elimination elimination) {
        return InvariantDensity.restarting(
                        process, nodes, start, new Outline(process, nodes.regionB(), nodes.b()), elimination)
                .map(density -> new Discretization(process, nodes, density, OptionalInt.of(start), slips, elimination));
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
        return restart.isPresent() ? outlineB.sink(nodes.free()) : outlineB.reservoir(nodes.free(), density);
    }

    private Elimination.Factors eliminate(Reservoir b, Elimination.Goal goal) {
        List<Reservoir> reservoirs = List.of(outlineA.reservoir(nodes.free(), density), b);
        return elimination.eliminate(process.chain(), nodes.free(), reservoirs, goal);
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
        // Only a reaction can jump straight from A to B.
        JumpChain chain = process.chain();
        for (int node = nodes.a().nextSetBit(0); node >= 0; node = nodes.a().nextSetBit(node + 1)) {
            for (int jump = chain.first(node); jump != JumpChain.NONE; jump = chain.next(jump)) {
                flow += nodes.b().get(chain.target(jump)) ? density.at(node) * chain.conductance(jump) : 0;
            }
        }
        return new Totals(
                flow * process.rateUnit(),
                mass,
                slips.map(unrolling -> windings(unrolling, fromA)).orElse(Map.of()));
    }

    private Map<List<Integer>, Double> windings(Unrolling unrolling, double[] fromA) {
        JumpChain chain = process.chain();
        Map<List<Integer>, Double> flux = new HashMap<>();
        for (int node = nodes.free().nextSetBit(0);
                node >= 0;
                node = nodes.free().nextSetBit(node + 1)) {
            for (int jump = chain.first(node); jump != JumpChain.NONE; jump = chain.next(jump)) {
                if (nodes.b().get(chain.target(jump))) {
                    double flow = fromA[node] * outlineB.exit(node, jump) * process.rateUnit();
                    flux.merge(unrolling.winding(mesh().position(chain.target(jump))), flow, Double::sum);
                }
            }
        }
        return flux;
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

    /** Returns the density as it is to be shown. A window's ends, and a B that is never left, have no fitted density. */
    IntToDoubleFunction shownDensity() {
        return process.fringe()
                .filter(fringe -> slips.isEmpty() && restart.isEmpty())
                .map(fringe -> fringe.smoothed(density, nodes.visited(), elimination))
                .orElse(density::at);
    }

    /** Returns a field that has values where the process goes, and repeats them across a seam. */
    MeshField field(IntToDoubleFunction values) {
        return field(values, Double.NaN);
    }

    /** Returns the same for a density or a current, which are zero at the counts that reactions never reach. */
    MeshField amount(IntToDoubleFunction values) {
        return field(values, process.scheme() == Scheme.MASTER_EQUATION ? 0 : Double.NaN);
    }

    private MeshField field(IntToDoubleFunction values, double elsewhere) {
        Cells cells = process.cells();
        double[] copy = new double[mesh().size()];
        Arrays.setAll(copy, node -> {
            int owner = cells.owner(node);
            return nodes.visited().get(owner) && cells.space().isAllowed(owner)
                    ? values.applyAsDouble(owner)
                    : elsewhere;
        });
        return new MeshField(mesh(), node -> copy[node]);
    }

    Mesh mesh() {
        return process.cells().mesh();
    }
}
