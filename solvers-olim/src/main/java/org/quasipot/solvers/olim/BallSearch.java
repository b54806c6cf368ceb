package org.quasipot.solvers.olim;

import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.march.Front;
import org.quasipot.core.march.Neighborhood;
import org.quasipot.core.march.Offers;

/** The worker of a {@link BallNeighborhood}. */
final class BallSearch implements Neighborhood.Search {
    private static final int NEIGHBOURS = 8;

    private final Front front;
    private final Offers offers;
    private final Mesh mesh;
    private final int[] offsets;
    private final NodeSet rim;
    private final NodeSet considered;
    private final int[] neighbours = new int[NEIGHBOURS];
    private final int[] partners = new int[NEIGHBOURS];
    private final int[] scratch = new int[NEIGHBOURS];

    BallSearch(Front front, Offers offers, int radius) {
        this.front = front;
        this.offers = offers;
        mesh = front.mesh();
        int nx = mesh.nx();
        offsets = new int[] {-nx - 1, -nx, -nx + 1, -1, 1, nx - 1, nx, nx + 1};
        rim = new NodeSet(mesh, radius);
        considered = new NodeSet(mesh, radius);
    }

    @Override
    public void spread(int node) {
        considered.remove(node);
        int count = listNeighbours(node, neighbours);
        for (int k = 0; k < count; k++) {
            if (rim.contains(neighbours[k]) && !hasOpenNeighbour(neighbours[k])) {
                rim.remove(neighbours[k]);
            }
        }
        if (!hasOpenNeighbour(node)) {
            return;
        }
        rim.add(node);
        updateConsideredNodes(node);
        for (int k = 0; k < count; k++) {
            if (front.isUnknown(neighbours[k])) {
                consider(neighbours[k], node);
            }
        }
    }

    private void updateConsideredNodes(int base) {
        int partnerCount = listPartners(base);
        int count = considered.findAround(base);
        for (int k = 0; k < count; k++) {
            int target = considered.found(k);
            offers.fromNode(target, base);
            offerTriangles(target, base, partnerCount);
        }
    }

    /** Gives an unknown node its first value. The adjacent base goes first: its value lets updates screen the rest. */
    private void consider(int target, int adjacent) {
        int best = adjacent;
        offers.fromNode(target, adjacent);
        int count = rim.findAround(target);
        for (int k = 0; k < count; k++) {
            int base = rim.found(k);
            if (base != adjacent && offers.fromNode(target, base)) {
                best = base;
            }
        }
        offerTriangles(target, best, listPartners(best));
        if (front.isConsidered(target)) {
            considered.add(target);
        }
    }

    private void offerTriangles(int target, int base, int partnerCount) {
        for (int k = 0; k < partnerCount; k++) {
            offers.fromEdge(target, base, partners[k]);
        }
    }

    /** Lists the rim nodes next to a node in {@link #partners}, and returns their number. */
    private int listPartners(int node) {
        int kept = 0;
        int count = listNeighbours(node, scratch);
        for (int k = 0; k < count; k++) {
            if (rim.contains(scratch[k])) {
                partners[kept++] = scratch[k];
            }
        }
        return kept;
    }

    private boolean hasOpenNeighbour(int node) {
        int count = listNeighbours(node, scratch);
        for (int k = 0; k < count; k++) {
            if (front.isOpen(scratch[k])) {
                return true;
            }
        }
        return false;
    }

    private int listNeighbours(int node, int[] out) {
        int row = mesh.row(node);
        int column = node - row * mesh.nx();
        if (row > 0 && row < mesh.ny() - 1 && column > 0 && column < mesh.nx() - 1) {
            for (int k = 0; k < NEIGHBOURS; k++) {
                out[k] = node + offsets[k];
            }
            return NEIGHBOURS;
        }
        int count = 0;
        for (int j = -1; j <= 1; j++) {
            for (int i = -1; i <= 1; i++) {
                if ((i != 0 || j != 0) && mesh.contains(column + i, row + j)) {
                    out[count++] = mesh.node(column + i, row + j);
                }
            }
        }
        return count;
    }
}
