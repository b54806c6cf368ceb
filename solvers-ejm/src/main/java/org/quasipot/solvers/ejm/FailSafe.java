package org.quasipot.solvers.ejm;

import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.march.Counter;
import org.quasipot.core.march.Finisher;
import org.quasipot.core.march.Front;
import org.quasipot.core.march.Offers;

/**
 * The fail-safe, section 4.4 of the paper. A few values from one-point updates would spoil second order, so a node that
 * is about to be accepted with one is offered the edges of ever larger diamonds around it, until a triangle update is
 * taken. It counts {@code fail_safe_calls}, and as {@code fail_safe_misses} those that found none.
 *
 * @param reach the radius of the largest diamond, in cells
 */
public record FailSafe(int reach) implements Finisher {
    /** The paper's reach. */
    public static final int DEFAULT_REACH = 20;

    private static final int LARGEST_REACH = 1000;

    public FailSafe {
        if (reach < 1 || reach > LARGEST_REACH) {
            throw new InvalidInputException(
                    "the fail-safe's reach must be from 1 to " + LARGEST_REACH + " cells, not " + reach);
        }
    }

    public FailSafe() {
        this(DEFAULT_REACH);
    }

    @Override
    public Step start(Front front, Offers offers) {
        return new DiamondSearch(front, offers, reach);
    }

    private static final class DiamondSearch implements Step {
        private static final int NO_NODE = -1;

        private final Front front;
        private final Mesh mesh;
        private final Offers offers;
        private final int reach;
        private final Counter calls;
        private final Counter misses;

        DiamondSearch(Front front, Offers offers, int reach) {
            this.front = front;
            this.offers = offers;
            this.reach = reach;
            mesh = front.mesh();
            calls = front.counter("fail_safe_calls");
            misses = front.counter("fail_safe_misses");
        }

        @Override
        public boolean finish(int node) {
            if (front.isFromEdge(node)) {
                return true;
            }
            calls.increment();
            for (int radius = 1; radius <= reach; radius++) {
                offerDiamond(node, radius);
                if (front.isFromEdge(node)) {
                    return true;
                }
            }
            misses.increment();
            return true;
        }

        /** Offers every edge of the diamond, so that the result does not depend on where the walk starts. */
        private void offerDiamond(int target, int radius) {
            int column = mesh.column(target) + radius;
            int row = mesh.row(target);
            int previous = acceptedAt(column, row);
            for (int side = 0; side < 4; side++) {
                for (int step = 0; step < radius; step++) {
                    column += side < 2 ? -1 : 1;
                    row += side == 0 || side == 3 ? 1 : -1;
                    int next = acceptedAt(column, row);
                    if (previous != NO_NODE && next != NO_NODE) {
                        offers.fromEdge(target, previous, next);
                    }
                    previous = next;
                }
            }
        }

        private int acceptedAt(int column, int row) {
            return mesh.contains(column, row) && front.isAccepted(mesh.node(column, row))
                    ? mesh.node(column, row)
                    : NO_NODE;
        }
    }
}
