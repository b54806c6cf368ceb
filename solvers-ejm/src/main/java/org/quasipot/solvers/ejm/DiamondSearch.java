package org.quasipot.solvers.ejm;

import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.march.Counter;
import org.quasipot.core.march.Finisher;
import org.quasipot.core.march.Front;
import org.quasipot.core.march.Offers;

/** The worker of {@link FailSafe}. */
final class DiamondSearch implements Finisher.Step {
    private static final int NO_NODE = -1;

    /** Bounds the work for the thinnest cells. */
    private static final int LARGEST_STRETCH = 8;

    private final Front front;
    private final Mesh mesh;
    private final Offers offers;
    private final int reach;
    private final Counter calls;
    private final Counter misses;
    private final Metric metric = new Metric();
    private final ReducedBasis basis = new ReducedBasis();
    private final double[] covariance = new double[3];
    private int column;
    private int row;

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
        if (!front.isFromEdge(node)) {
            calls.increment();
            search(node);
            misses.add(front.isFromEdge(node) ? 0 : 1);
        }
        return true;
    }

    private void search(int target) {
        column = mesh.column(target);
        row = mesh.row(target);
        front.sde().covariance(column, row, covariance);
        metric.setCovariance(covariance);
        basis.reduce(metric);
        int largest = Math.min(reach * Math.min(basis.aspect(), LARGEST_STRETCH), mesh.nx() + mesh.ny());
        for (int radius = 1; radius <= largest && !front.isFromEdge(target); radius++) {
            offerDiamond(target, radius);
        }
    }

    /** Offers every edge of the diamond, so that the result does not depend on where the walk starts. */
    private void offerDiamond(int target, int radius) {
        int right = radius;
        int up = 0;
        int previous = baseAt(right, up, radius);
        for (int side = 0; side < 4; side++) {
            for (int step = 0; step < radius; step++) {
                right += side < 2 ? -1 : 1;
                up += side == 0 || side == 3 ? 1 : -1;
                int next = baseAt(right, up, radius);
                if (previous != NO_NODE
                        && next != NO_NODE
                        && (radius <= reach || isExposed(previous) || isExposed(next))) {
                    offers.fromEdge(target, previous, next);
                }
                previous = next;
            }
        }
    }

    /**
     * Tells whether a node is next to one that is not accepted. A path enters the accepted region through such nodes,
     * so the long search of thin cells can skip all others.
     */
    private boolean isExposed(int node) {
        if (mesh.isOnEdge(node)) {
            return true;
        }
        for (int middle = node - mesh.nx(); middle <= node + mesh.nx(); middle += mesh.nx()) {
            if (!front.isAccepted(middle - 1) || !front.isAccepted(middle) || !front.isAccepted(middle + 1)) {
                return true;
            }
        }
        return false;
    }

    /** Returns the node at this offset from the target, if it is accepted and within reach. */
    private int baseAt(int right, int up, int radius) {
        int node = mesh.node(column + right, row + up);
        boolean usable = mesh.contains(column + right, row + up)
                && front.isAccepted(node)
                && (radius <= reach || metric.norm(right, up) < (reach + 0.5) * basis.longLength());
        return usable ? node : NO_NODE;
    }
}
