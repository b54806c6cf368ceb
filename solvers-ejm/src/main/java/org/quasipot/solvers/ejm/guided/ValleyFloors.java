package org.quasipot.solvers.ejm.guided;

import java.util.LinkedHashMap;
import java.util.Map;
import org.quasipot.core.geometry.MeshSpace;
import org.quasipot.core.march.Front;
import org.quasipot.core.march.Proposal;

/** The nodes that wait on the floor of a valley, where a path has no edge to start from until the sides are accepted. */
final class ValleyFloors {
    private final Front front;
    private final Site site;
    private final Proposal proposal = new Proposal();

    /** The cost of the best path so far to each node that began to wait before the front touched the domain's edge. */
    private final Map<Integer, Double> waiting = new LinkedHashMap<>();

    ValleyFloors(Front front, Site site) {
        this.front = front;
        this.site = site;
    }

    /**
     * Returns the level until which the site waits, given the cost of its best path so far. On long thin cells the nearer
     * side comes much sooner, and to wait for the other lets the front run ahead. With very unequal noises the scales can
     * overstate the sides a thousandfold, so only the slopes nearby can justify a wait that more than doubles the cost.
     */
    double waitAt(double cost) {
        if (!front.hasTouchedBoundary()) {
            waiting.put(site.node, cost);
        }
        double sides = 2 * Math.sqrt(site.scales.bend(1, 0) * site.scales.bend(0, 1));
        return cost + (sides <= cost ? sides : Math.min(sides, Math.max(cost, 2 * steepestNearby())));
    }

    private double steepestNearby() {
        double steepest = 0;
        for (int dy = -ChordSearch.REACH; dy <= ChordSearch.REACH; dy++) {
            for (int dx = -ChordSearch.REACH; dx <= ChordSearch.REACH; dx++) {
                int other = front.acceptedAt(site.column + dx, site.row + dy);
                if (other != MeshSpace.NONE) {
                    steepest = Math.max(steepest, front.slope(other));
                }
            }
        }
        return steepest;
    }

    /**
     * Ends the wait of all cheaper nodes if a node would set the boundary level, and tells whether there were any. A march
     * may stop at that level, and would leave out the valley and all that lies behind it.
     */
    boolean releaseBefore(int node) {
        if (waiting.isEmpty() || front.hasTouchedBoundary() || !front.space().isOnOpenEdge(node)) {
            return false;
        }
        double level = front.value(node);
        boolean released = false;
        for (Map.Entry<Integer, Double> floor : waiting.entrySet()) {
            int other = floor.getKey();
            if (other != node && front.isOpen(other) && floor.getValue() < level) {
                proposal.set(floor.getValue(), front.gradientX(other), front.gradientY(other), 0);
                front.assign(other, proposal, true);
                released = true;
            }
        }
        waiting.entrySet().removeIf(floor -> floor.getValue() < level);
        return released;
    }
}
