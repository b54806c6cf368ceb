package org.quasipot.solvers.ejm.guided;

import org.quasipot.core.geometry.MeshSpace;
import org.quasipot.core.march.Front;
import org.quasipot.core.march.Neighborhood;
import org.quasipot.core.march.Offers;
import org.quasipot.core.sde.Feature;

/** An accepted node makes a one-point offer to each of its eight nearest nodes, and no triangle offers. */
public final class NearestNeighborhood implements Neighborhood {
    /** The offsets of the eight nearest nodes. */
    static final int[] DX = {-1, 0, 1, -1, 1, -1, 0, 1};

    static final int[] DY = {-1, -1, -1, 0, 0, 1, 1, 1};

    @Override
    public Search start(Front front, Offers offers) {
        Site site = Site.of(front);
        return node -> {
            site.moveTo(node);
            for (int k = 0; k < 8; k++) {
                int target = site.neighbor(DX[k], DY[k]);
                if (target != MeshSpace.NONE && front.isOpen(target)) {
                    offers.fromNode(target, node);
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
