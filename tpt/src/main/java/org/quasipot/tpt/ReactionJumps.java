package org.quasipot.tpt;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.sde.Reactions;
import org.quasipot.core.sde.StochasticSystem;
import org.quasipot.core.sde.internal.CountLattice;
import org.quasipot.tpt.internal.JumpChain;

/** A reaction network as jumps on its lattice of counts. A jump that would leave the box is cut off. */
final class ReactionJumps {
    private final StochasticSystem system;
    private final CountLattice lattice;
    private final double eps;
    private final Cells cells;
    private final Mesh mesh;
    private final JumpChain chain;

    /** The summed rate of each node's jumps that are cut off. */
    private final double[] cutOff;

    ReactionJumps(StochasticSystem system, double eps) {
        this.system = system;
        this.eps = eps;
        lattice = new CountLattice(system.space(), eps);
        mesh = mesh(lattice, system.dimension());
        cells = Cells.ofLattice(mesh, system.dimension());
        cutOff = new double[mesh.size()];
        Reactions reactions = system.reactions().orElseThrow();
        // Reactions with the same change, or the opposite one, share a pair of jumps.
        List<Step> steps = IntStream.range(0, reactions.count())
                .mapToObj(r -> Step.of(reactions.change(r)))
                .toList();
        List<Step> offsets = steps.stream().map(Step::forward).distinct().toList();
        double[][] sums = new double[2 * offsets.size()][mesh.size()];
        int[] slots = steps.stream()
                .mapToInt(step -> 2 * offsets.indexOf(step.forward()) + (offsets.contains(step) ? 0 : 1))
                .toArray();
        double[] rates = new double[reactions.count()];
        for (int node = 0; node < mesh.size() && cells.area(node) > 0; node++) {
            reactions.rates().values(state(mesh.column(node), mesh.row(node)), rates);
            for (int r = 0; r < rates.length; r++) {
                sums[slots[r]][node] += rateWithinBox(node, steps.get(r), rates[r] / eps);
            }
        }
        chain = new JumpChain(mesh, offsets.size() * mesh.size() / (system.dimension() == 1 ? mesh.ny() : 1));
        for (int node = 0; node < mesh.size() && cells.area(node) > 0; node++) {
            for (int k = 0; k < offsets.size(); k++) {
                int other = cells.node(
                        mesh.column(node) + offsets.get(k).x(),
                        mesh.row(node) + offsets.get(k).y());
                if (other >= 0 && other != node && sums[2 * k][node] + sums[2 * k + 1][other] > 0) {
                    chain.link(node, other, sums[2 * k][node], sums[2 * k + 1][other]);
                }
            }
        }
    }

    private record Step(int x, int y) {
        static Step of(int[] change) {
            return new Step(change[0], change.length > 1 ? change[1] : 0);
        }

        Step forward() {
            return x > 0 || (x == 0 && y > 0) ? this : new Step(-x, -y);
        }
    }

    /** Returns the mesh whose nodes are the counts. One species gets three rows a unit apart, of which it uses the first. */
    private static Mesh mesh(CountLattice lattice, int species) {
        double yMin = species == 1 ? 0 : lattice.state(lattice.first(1));
        double yMax = species == 1 ? 2 : lattice.state(lattice.last(1));
        return new Mesh(
                new Domain(lattice.state(lattice.first(0)), lattice.state(lattice.last(0)), yMin, yMax),
                (int) lattice.count(0),
                species == 1 ? 3 : (int) lattice.count(1));
    }

    private double[] state(long column, long row) {
        double x = lattice.state(lattice.first(0) + column);
        return system.dimension() == 1 ? new double[] {x} : new double[] {x, lattice.state(lattice.first(1) + row)};
    }

    private double rateWithinBox(int node, Step step, double rate) {
        int column = mesh.column(node) + step.x();
        int row = mesh.row(node) + step.y();
        if (!(rate > 0) || !system.space().allows(state(column, row))) {
            return 0;
        }
        if (Double.isInfinite(rate)) {
            throw new InvalidInputException(
                    "a reaction's rate is infinite at " + cells.place(node) + ". Give it a finite limit there");
        }
        boolean inside = cells.node(column, row) >= 0;
        cutOff[node] += inside ? 0 : rate;
        return inside ? rate : 0;
    }

    /** Returns the process. This changes the chain's unit of time. */
    JumpProcess process() {
        return new JumpProcess(
                cells,
                chain,
                eps,
                Scheme.MASTER_EQUATION,
                chain.normalize(),
                false,
                new BitSet(),
                new BitSet(),
                0,
                Optional.empty());
    }

    JumpChain chain() {
        return chain;
    }

    /** Returns the rate, in the model's units, at which a node's jumps are cut off. */
    double cutOff(int node) {
        return cutOff[node];
    }

    int nearestNode(double[] x) {
        long column = lattice.nearest(0, x[0]) - lattice.first(0);
        return mesh.node((int) column, x.length == 1 ? 0 : (int) (lattice.nearest(1, x[1]) - lattice.first(1)));
    }

    double[] stateOf(int node) {
        return state(mesh.column(node), mesh.row(node));
    }

    /** Returns the nodes in a set of states, or refuses it if there are none. */
    BitSet nodesIn(Predicate<double[]> region, String name) {
        BitSet nodes = new BitSet();
        for (int node = 0; node < mesh.size() && cells.area(node) > 0; node++) {
            nodes.set(node, region.test(stateOf(node)));
        }
        if (nodes.isEmpty()) {
            throw new InvalidInputException("the region " + name + " is empty: at eps = " + Numbers.brief(eps)
                    + " it holds no whole count. Check that it meets the domain, or enlarge it");
        }
        return nodes;
    }

    /** Returns the nodes that jumps lead to from some nodes, or with {@code backward}, from which they lead to these. */
    BitSet reach(BitSet starts, boolean backward) {
        BitSet reached = (BitSet) starts.clone();
        int[] queue = Arrays.copyOf(starts.stream().toArray(), mesh.size());
        int count = starts.cardinality();
        for (int head = 0; head < count; head++) {
            for (int jump = chain.first(queue[head]); jump != JumpChain.NONE; jump = chain.next(jump)) {
                if ((backward ? chain.reverse(jump) : chain.conductance(jump)) > 0
                        && !reached.get(chain.target(jump))) {
                    reached.set(chain.target(jump));
                    queue[count++] = chain.target(jump);
                }
            }
        }
        return reached;
    }
}
