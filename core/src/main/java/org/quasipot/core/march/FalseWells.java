package org.quasipot.core.march;

import java.util.BitSet;
import java.util.Optional;
import org.quasipot.core.geometry.MeshSpace;
import org.quasipot.core.notice.Notice;

/**
 * Checks that no node lies far below the level that the front must pass to get there. U never falls along a minimum
 * action path, so each of its sublevel sets is connected.
 *
 * <p>A path may run through a valley between nodes, so a node bars the way only up to its <em>floor</em>: its value less
 * its slope over a cell. The floors of the nodes accepted so far tell, at no cost, whether any node is suspect. Only
 * then is the mesh flooded from the seed, to find the true level of each pass.
 */
final class FalseWells {
    /** The share of U by which a solution must break a check. Less than this, the mesh's ordinary error may do. */
    static final double TOLERANCE = 0.01;

    private final Front front;
    private double highestFloor;

    /** The highest value of a node that was accepted well below the floor of an earlier one. */
    private double highestSuspect = Double.NEGATIVE_INFINITY;

    FalseWells(Front front) {
        this.front = front;
    }

    /** Takes note of a node as it is accepted. */
    void watch(int node) {
        double value = front.value(node);
        if (value < (1 - TOLERANCE) * highestFloor) {
            highestSuspect = Math.max(highestSuspect, value);
        } else if (floor(node) > highestFloor) {
            highestFloor = floor(node);
        }
    }

    /** Returns the notice for the lowest node of any false well. It takes over the march's heap. */
    Optional<Notice> find(NodeHeap heap) {
        if (highestSuspect == Double.NEGATIVE_INFINITY) {
            return Optional.empty();
        }
        while (!heap.isEmpty()) {
            heap.pop();
        }
        BitSet wet = new BitSet(front.mesh().size());
        for (int node : front.planted()) {
            wet.set(node);
            heap.put(node, floor(node));
        }
        Optional<Notice> found = Optional.empty();
        double lowest = Math.nextUp(highestSuspect);
        double level = 0;
        while (!heap.isEmpty()) {
            int node = heap.pop();
            level = Math.max(level, floor(node));
            if (front.value(node) < Math.min(lowest, (1 - TOLERANCE) * level)) {
                lowest = front.value(node);
                found = Optional.of(
                        MarchNotice.FALSE_WELL.warning(front.mesh().position(node), lowest, level - lowest));
            }
            int row = front.mesh().row(node);
            int column = front.mesh().column(node);
            for (int k = 0; k < 9; k++) {
                int next = front.acceptedAt(column + k % 3 - 1, row + k / 3 - 1);
                if (next != MeshSpace.NONE && !wet.get(next)) {
                    wet.set(next);
                    heap.put(next, floor(next));
                }
            }
        }
        return found;
    }

    private double floor(int node) {
        return front.value(node) - front.slope(node);
    }
}
