package org.quasipot.solvers.ejm.guided;

import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.march.Front;
import org.quasipot.core.march.Neighborhood;
import org.quasipot.core.march.Offers;

/** An accepted node makes a one-point offer to each of its eight nearest nodes, and no triangle offers. */
public final class NearestNeighborhood implements Neighborhood {
    @Override
    public Search start(Front front, Offers offers) {
        Mesh mesh = front.mesh();
        int nx = mesh.nx();
        int ny = mesh.ny();
        return node -> {
            int row = node / nx;
            int column = node - row * nx;
            int left = column > 0 ? -1 : 0;
            int right = column < nx - 1 ? 1 : 0;
            int last = row < ny - 1 ? node + nx : node;
            for (int middle = row > 0 ? node - nx : node; middle <= last; middle += nx) {
                for (int step = left; step <= right; step++) {
                    if (front.isOpen(middle + step)) {
                        offers.fromNode(middle + step, node);
                    }
                }
            }
        };
    }

    @Override
    public boolean offersTriangles() {
        return false;
    }
}
