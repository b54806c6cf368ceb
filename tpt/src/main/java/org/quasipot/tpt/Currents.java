package org.quasipot.tpt;

import static org.quasipot.tpt.Committors.orZero;

import java.util.BitSet;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.tpt.internal.JumpChain;
import org.quasipot.tpt.internal.JumpChain.Flow;

/** A current as a vector at each node, in the model's units. Half of each jump's net flow counts at either end. */
record Currents(MeshField x, MeshField y) {
    /** Returns the net flow of probability. */
    static Flow probability(Discretization problem) {
        JumpChain chain = problem.process.chain();
        InvariantDensity density = problem.density;
        return (node, jump) ->
                density.at(node) * chain.conductance(jump) - density.at(chain.target(jump)) * chain.reverse(jump);
    }

    /** Returns the net flow of the paths that last left A and will next enter B. */
    static Flow reactive(Discretization problem, Committors q) {
        JumpChain chain = problem.process.chain();
        Partition nodes = problem.nodes;
        Flow outOfFreeNode = (node, jump) -> {
            int other = chain.target(jump);
            double fromA = problem.density.at(node) * orZero(q.backward[node]);
            if (nodes.b().get(other)) {
                return fromA * problem.outlineB.exit(node, jump);
            }
            if (nodes.a().get(other)) {
                return -problem.outlineA.source(node, jump, problem.density) * orZero(q.forward[node]);
            }
            double otherFromA = problem.density.at(other) * orZero(q.backward[other]);
            return fromA * chain.conductance(jump) * orZero(q.forward[other])
                    - otherFromA * chain.reverse(jump) * orZero(q.forward[node]);
        };
        return (node, jump) -> {
            if (nodes.free().get(node)) {
                return outOfFreeNode.along(node, jump);
            }
            int other = chain.target(jump);
            if (nodes.free().get(other)) {
                return -outOfFreeNode.along(other, JumpChain.opposite(jump));
            }
            if (nodes.a().get(node)) {
                return nodes.b().get(other) ? problem.density.at(node) * chain.conductance(jump) : 0;
            }
            return nodes.a().get(other) ? -problem.density.at(other) * chain.reverse(jump) : 0;
        };
    }

    static Currents of(Discretization problem, Flow flow) {
        Mesh mesh = problem.mesh();
        JumpChain chain = problem.process.chain();
        BitSet visited = problem.nodes.visited();
        double[] x = new double[mesh.size()];
        double[] y = new double[mesh.size()];
        for (int node = visited.nextSetBit(0); node >= 0; node = visited.nextSetBit(node + 1)) {
            for (int jump = chain.first(node); jump != JumpChain.NONE; jump = chain.next(jump)) {
                int other = chain.target(jump);
                if (other > node) {
                    double half = flow.along(node, jump) * problem.process.rateUnit() / 2;
                    double alongX = half * problem.process.cells().columns(node, other);
                    double alongY = half * problem.process.cells().rows(node, other);
                    x[node] += alongX;
                    x[other] += alongX;
                    y[node] += alongY;
                    y[other] += alongY;
                }
            }
        }
        return new Currents(perLength(problem, x, mesh.hy()), perLength(problem, y, mesh.hx()));
    }

    private static MeshField perLength(Discretization problem, double[] flows, double face) {
        return problem.amount(
                node -> flows[node] / (face * problem.process.cells().area(node)));
    }
}
