package org.quasipot.solvers.asr;

import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.march.Front;
import org.quasipot.core.march.Neighborhood;
import org.quasipot.core.march.Offers;

/**
 * The worker of an {@link AcuteNeighborhood}. A sector of a target's stencil lies between the steps u and v. It sleeps
 * until the front reaches one of its two vertices. Then it is split or, if it is acute, waits for the other vertex and
 * gives a triangle update.
 */
final class AcuteSearch implements Neighborhood.Search {
    private final Front front;
    private final Offers offers;
    private final Mesh mesh;
    private final Refinement refinement;
    private final WaitingSectors waiting;

    /** The accepted nodes that have been spread. Planted nodes are accepted some time before that. */
    private final boolean[] reached;

    private int target;

    AcuteSearch(Front front, Offers offers, double alpha) {
        this.front = front;
        this.offers = offers;
        mesh = front.mesh();
        refinement = new Refinement(front.sde(), mesh, alpha);
        waiting = new WaitingSectors(mesh.size());
        reached = new boolean[mesh.size()];
    }

    @Override
    public void spread(int node) {
        reached[node] = true;
        int row = mesh.row(node);
        int column = node - row * mesh.nx();
        wakeQuadrants(node, column + 1, row, 1, 0);
        wakeQuadrants(node, column, row + 1, 0, 1);
        wakeQuadrants(node, column - 1, row, -1, 0);
        wakeQuadrants(node, column, row - 1, 0, -1);
        target = Refinement.OUTSIDE;
        for (int entry = waiting.first(node); entry != WaitingSectors.END; entry = waiting.release(entry)) {
            if (front.isOpen(waiting.target(entry))) {
                resume(entry, node, column, row);
            }
        }
    }

    /** Every stencil starts as four sleeping quadrants. Wakes the two that an adjacent target has at this vertex. */
    private void wakeQuadrants(int vertex, int targetX, int targetY, int ux, int uy) {
        if (mesh.contains(targetX, targetY) && front.isOpen(mesh.node(targetX, targetY))) {
            aimAt(targetX, targetY, vertex);
            wake(ux, uy, -uy, ux);
            wake(ux, uy, uy, -ux);
        }
    }

    /** Goes on with a sector that waited for this vertex. A target's two such sectors mostly come in a row. */
    private void resume(int entry, int vertex, int column, int row) {
        int ux = waiting.stepX(entry);
        int uy = waiting.stepY(entry);
        if (waiting.target(entry) != target) {
            aimAt(column + ux, row + uy, vertex);
        }
        int vx = waiting.otherStepX(entry);
        int vy = waiting.otherStepY(entry);
        if (waiting.isAsleep(entry)) {
            wake(ux, uy, vx, vy);
        } else {
            offers.fromEdge(target, vertex, refinement.vertex(vx, vy));
        }
    }

    private void aimAt(int column, int row, int vertex) {
        target = mesh.node(column, row);
        refinement.moveTo(column, row);
        offers.fromNode(target, vertex);
    }

    /** Wakes a sector at u, unless the front reached v first and woke it there. */
    private void wake(int ux, int uy, int vx, int vy) {
        int other = refinement.vertex(vx, vy);
        if (other != Refinement.OUTSIDE && !reached[other]) {
            refine(ux, uy, vx, vy);
        }
    }

    /** Refines a sector whose vertex at u is reached. */
    private void refine(int ux, int uy, int vx, int vy) {
        int other = refinement.vertex(vx, vy);
        if (!refinement.splits(ux, uy, vx, vy)) {
            if (reached[other]) {
                offers.fromEdge(target, refinement.vertex(ux, uy), other);
            } else {
                waiting.add(other, target, vx, vy, ux, uy, false);
            }
            return;
        }
        int wx = ux + vx;
        int wy = uy + vy;
        int middle = refinement.vertex(wx, wy);
        if (reached[middle]) {
            offers.fromNode(target, middle);
            refine(wx, wy, vx, vy);
        } else if (reached[other]) {
            refine(vx, vy, wx, wy);
        } else {
            waiting.add(middle, target, wx, wy, vx, vy, true);
            waiting.add(other, target, vx, vy, wx, wy, true);
        }
        refine(ux, uy, wx, wy);
    }
}
