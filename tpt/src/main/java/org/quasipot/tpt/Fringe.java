package org.quasipot.tpt;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.quasipot.tpt.internal.Elimination;
import org.quasipot.tpt.internal.JumpChain;
import org.quasipot.tpt.internal.Reservoir;

/**
 * The nodes of the high-order scheme that lie within a stencil of fitted rates, as beside a wall.
 *
 * <p>The scheme's weights there are right for sums, but ripple by 7% from node to node. The density that is shown comes
 * from the fitted rates on these nodes, with the scheme's own density around them.
 *
 * @param fitted the fitted rates of all nodes
 */
record Fringe(BitSet nodes, JumpChain fitted) {
    /** A larger change is no ripple: a well within the fringe has magnified what flows in. */
    private static final double LARGEST_CHANGE = 0.5;

    IntToDoubleFunction smoothed(InvariantDensity density, BitSet visited, Elimination elimination) {
        BitSet free = (BitSet) nodes.clone();
        free.and(visited);
        if (free.isEmpty()) {
            return density::at;
        }
        Reservoir rest = new Reservoir(fitted.mesh().size());
        for (int node = free.nextSetBit(0); node >= 0; node = free.nextSetBit(node + 1)) {
            for (int jump = fitted.first(node); jump != JumpChain.NONE; jump = fitted.next(jump)) {
                if (!free.get(fitted.target(jump))) {
                    rest.connect(
                            node, fitted.conductance(jump), density.at(fitted.target(jump)) * fitted.reverse(jump));
                }
            }
        }
        double[] smooth = elimination
                .eliminate(fitted, free, List.of(rest), Elimination.Goal.DENSITIES)
                .density(0);
        return node -> Math.abs(smooth[node] - density.at(node)) < LARGEST_CHANGE * density.at(node)
                ? smooth[node]
                : density.at(node);
    }
}
