package org.quasipot.solvers.ejm.guided;

import org.quasipot.core.geometry.MeshSpace;
import org.quasipot.core.march.Front;
import org.quasipot.core.march.Neighborhood;
import org.quasipot.core.march.Offers;
import org.quasipot.core.sde.Feature;

/** An accepted node makes a one-point offer to each of its eight nearest nodes, and no triangle offers. */
public final class NearestNeighborhood implements Neighborhood {
    @Override
    public Search start(Front front, Offers offers) {
        MeshSpace space = front.space();
        int nx = front.mesh().nx();
        return node -> {
            int row = node / nx;
            int column = node - row * nx;
            boolean inner = column > 0 && column < space.columns() - 1 && row > 0 && row < space.rows() - 1;
            for (int dy = -1; dy <= 1; dy++) {
                for (int dx = -1; dx <= 1; dx++) {
                    int target = inner ? node + dy * nx + dx : space.node(column + dx, row + dy);
                    if (target != MeshSpace.NONE && front.isOpen(target)) {
                        offers.fromNode(target, node);
                    }
                }
            }
        };
    }

    @Override
    public boolean offersTriangles() {
        return false;
    }

    @Override
    public boolean supports(Feature feature) {
        return true;
    }
}
