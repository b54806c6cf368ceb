package org.quasipot.solvers.ejm;

import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.march.Front;
import org.quasipot.core.march.MeshSde;
import org.quasipot.core.march.Neighborhood;
import org.quasipot.core.march.Offers;

/** The worker of {@link OblongNeighborhood}: Algorithm 5 of the paper, for each node of the stencil. */
final class OblongSearch implements Neighborhood.Search {
    private final Front front;
    private final Mesh mesh;
    private final MeshSde sde;
    private final Offers offers;
    private final StencilBins stencils;
    private final Metric metric = new Metric();
    private final double[] scratch = new double[3];
    private final int[] partners = new int[8];

    OblongSearch(Front front, Offers offers, StencilBins stencils) {
        this.front = front;
        this.offers = offers;
        this.stencils = stencils;
        mesh = front.mesh();
        sde = front.sde();
        measureAt(0, 0);
    }

    @Override
    public void spread(int node) {
        int row = mesh.row(node);
        int column = mesh.column(node);
        int partnerCount = findPartners(column, row);
        int[] stencil = stencilAt(column, row);
        for (int k = 0; k < stencil.length; k += 2) {
            int target = mesh.node(column + stencil[k], row + stencil[k + 1]);
            if (mesh.contains(column + stencil[k], row + stencil[k + 1]) && front.isOpen(target)) {
                offers.fromNode(target, node);
                for (int p = 0; p < partnerCount; p++) {
                    offers.fromEdge(target, node, partners[p]);
                }
            }
        }
    }

    private int findPartners(int column, int row) {
        int count = 0;
        for (int j = row - 1; j <= row + 1; j++) {
            for (int i = column - 1; i <= column + 1; i++) {
                if ((i != column || j != row) && mesh.contains(i, j) && front.isAccepted(mesh.node(i, j))) {
                    partners[count++] = mesh.node(i, j);
                }
            }
        }
        return count;
    }

    private int[] stencilAt(int column, int row) {
        if (sde.hasConstantNoise()) {
            sde.drift(column, row, scratch);
            return stencils.remembered(metric, scratch[0], scratch[1]);
        }
        measureAt(column, row);
        sde.drift(column, row, scratch);
        return stencils.drawn(metric, scratch[0], scratch[1]);
    }

    private void measureAt(int column, int row) {
        sde.covariance(column, row, scratch);
        metric.setCovariance(scratch);
    }
}
