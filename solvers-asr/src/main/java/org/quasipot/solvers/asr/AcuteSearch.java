package org.quasipot.solvers.asr;

import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.march.Front;
import org.quasipot.core.march.Neighborhood;
import org.quasipot.core.march.Offers;

/** The worker of an {@link AcuteNeighborhood}. */
final class AcuteSearch implements Neighborhood.Search {
    private final Front front;
    private final Offers offers;
    private final Mesh mesh;
    private final AcuteStencil stencil;
    private final WaitingLists waiting;
    private final boolean[] hasStencil;

    AcuteSearch(Front front, Offers offers, double alpha) {
        this.front = front;
        this.offers = offers;
        mesh = front.mesh();
        stencil = new AcuteStencil(front.problem().sde(), mesh, alpha);
        waiting = new WaitingLists(mesh.size());
        hasStencil = new boolean[mesh.size()];
    }

    @Override
    public void spread(int node) {
        for (int entry = waiting.first(node); entry != WaitingLists.END; entry = waiting.release(entry)) {
            int target = waiting.target(entry);
            if (front.isOpen(target)) {
                offers.fromNode(target, node);
                offerSide(target, node, waiting.before(entry));
                offerSide(target, node, waiting.after(entry));
            }
        }
        int row = mesh.row(node);
        int column = node - row * mesh.nx();
        for (int j = Math.max(0, row - 1); j <= Math.min(mesh.ny() - 1, row + 1); j++) {
            for (int i = Math.max(0, column - 1); i <= Math.min(mesh.nx() - 1, column + 1); i++) {
                int neighbour = mesh.node(i, j);
                if (!hasStencil[neighbour] && front.isOpen(neighbour)) {
                    enrol(neighbour);
                }
            }
        }
    }

    /** Builds a node's stencil, offers it what is accepted already, and lets it wait for the rest. */
    private void enrol(int target) {
        hasStencil[target] = true;
        stencil.build(target);
        int size = stencil.size();
        int before = stencil.vertex(size - 1);
        int vertex = stencil.vertex(0);
        for (int k = 1; k <= size; k++) {
            int after = stencil.vertex(k == size ? 0 : k);
            if (isAccepted(vertex)) {
                offers.fromNode(target, vertex);
                offerSide(target, vertex, after);
            } else if (vertex != AcuteStencil.OUTSIDE && front.isOpen(vertex)) {
                waiting.add(vertex, target, before, after);
            }
            before = vertex;
            vertex = after;
        }
    }

    private void offerSide(int target, int base, int partner) {
        if (isAccepted(partner)) {
            offers.fromEdge(target, base, partner);
        }
    }

    private boolean isAccepted(int vertex) {
        return vertex != AcuteStencil.OUTSIDE && front.isAccepted(vertex);
    }
}
