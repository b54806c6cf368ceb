package org.quasipot.solvers.ejm;

import java.util.Arrays;
import org.quasipot.core.march.AcceptRule;
import org.quasipot.core.march.Front;
import org.quasipot.core.march.Proposal;

/**
 * The paper's accept/reject rule 1. A one-point update is taken if it lowers the value. A triangle update is taken if
 * (A) it is below every one-point update so far and (B) its path is shorter than that of the triangle update it would
 * replace. It need not be lower than that one: a long path has a larger error, of either sign.
 */
public record ShortestTriangleRule() implements AcceptRule {
    @Override
    public Judge start(Front front) {
        return new Memory(front);
    }

    @Override
    public int bytesPerNode() {
        return Double.BYTES + Float.BYTES;
    }

    private static final class Memory implements Judge {
        private final Front front;
        private final double[] lowestFromNode;
        private final float[] triangleLength;

        Memory(Front front) {
            this.front = front;
            lowestFromNode = new double[front.mesh().size()];
            triangleLength = new float[front.mesh().size()];
            Arrays.fill(lowestFromNode, Double.POSITIVE_INFINITY);
        }

        @Override
        public boolean accepts(int target, Proposal proposal, boolean fromEdge) {
            if (proposal.value() >= lowestFromNode[target]) {
                return false;
            }
            if (!fromEdge) {
                lowestFromNode[target] = proposal.value();
                return proposal.value() < front.value(target);
            }
            float length = (float) proposal.length();
            if (front.isFromEdge(target) && length >= triangleLength[target]) {
                return false;
            }
            triangleLength[target] = length;
            return true;
        }

        @Override
        public double ceiling(int target, double tentative, boolean fromEdge) {
            return lowestFromNode[target];
        }
    }
}
