package org.quasipot.tpt;

import static org.quasipot.tpt.Committors.orZero;

import java.util.BitSet;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.internal.Measures;
import org.quasipot.tpt.internal.JumpChain;

/** A current as a vector at each node, in the model's units. Half of each jump's net flow counts at either end. */
record Currents(MeshField x, MeshField y) {
    /** The net flow along a jump out of a node. */
    @FunctionalInterface
    interface Flow {
        double along(int node, int jump);
    }

    /** Returns the net flow of probability. */
    static Flow probability(Reaction reaction) {
        JumpChain chain = reaction.generator.chain();
        InvariantDensity density = reaction.density;
        return (node, jump) ->
                density.at(node) * chain.conductance(jump) - density.at(chain.target(jump)) * chain.reverse(jump);
    }

    /** Returns the net flow of the paths that last left A and will next enter B. */
    static Flow reactive(Reaction reaction, Committors q) {
        JumpChain chain = reaction.generator.chain();
        Partition nodes = reaction.nodes;
        Flow outOfFreeNode = (node, jump) -> {
            int other = chain.target(jump);
            double fromA = reaction.density.at(node) * orZero(q.backward[node]);
            if (nodes.b().get(other)) {
                return fromA * reaction.outlineB.exit(node, jump);
            }
            if (nodes.a().get(other)) {
                return -reaction.outlineA.source(node, jump, reaction.density) * orZero(q.forward[node]);
            }
            double otherFromA = reaction.density.at(other) * orZero(q.backward[other]);
            return fromA * chain.conductance(jump) * orZero(q.forward[other])
                    - otherFromA * chain.reverse(jump) * orZero(q.forward[node]);
        };
        return (node, jump) -> {
            if (nodes.free().get(node)) {
                return outOfFreeNode.along(node, jump);
            }
            int other = chain.target(jump);
            return nodes.free().get(other) ? -outOfFreeNode.along(other, JumpChain.opposite(jump)) : 0;
        };
    }

    static Currents of(Reaction reaction, Flow flow) {
        Mesh mesh = reaction.mesh();
        JumpChain chain = reaction.generator.chain();
        BitSet visited = reaction.nodes.visited();
        double[] x = new double[mesh.size()];
        double[] y = new double[mesh.size()];
        for (int node = visited.nextSetBit(0); node >= 0; node = visited.nextSetBit(node + 1)) {
            for (int jump = chain.first(node); jump != JumpChain.NONE; jump = chain.next(jump)) {
                int other = chain.target(jump);
                if (other > node) {
                    double half = flow.along(node, jump) * reaction.generator.rateUnit() / 2;
                    double alongX = half * (mesh.column(other) - mesh.column(node));
                    double alongY = half * (mesh.row(other) - mesh.row(node));
                    x[node] += alongX;
                    x[other] += alongX;
                    y[node] += alongY;
                    y[other] += alongY;
                }
            }
        }
        return new Currents(perLength(mesh, visited, x, mesh.hy()), perLength(mesh, visited, y, mesh.hx()));
    }

    private static MeshField perLength(Mesh mesh, BitSet visited, double[] flows, double face) {
        return new MeshField(
                mesh, node -> visited.get(node) ? flows[node] / (face * Measures.cellArea(mesh, node)) : Double.NaN);
    }
}
