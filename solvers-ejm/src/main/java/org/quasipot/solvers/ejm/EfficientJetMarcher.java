package org.quasipot.solvers.ejm;

import org.quasipot.core.march.Marcher;
import org.quasipot.core.march.Seed;

/**
 * The efficient jet marcher (EJM), Algorithm 3 of Paskal and Cameron (arXiv:2109.03424). Where U is smooth, its error
 * and that of its gradient are second order in the cell size. The work per node does not grow with the mesh.
 */
public final class EfficientJetMarcher {
    private EfficientJetMarcher() {}

    /** Returns the solver with each part at its default. To change a part, build the {@link Marcher} yourself. */
    public static Marcher solver() {
        return new Marcher(
                Seed.local(), new OblongNeighborhood(), new JetUpdate(), new ShortestTriangleRule(), new FailSafe());
    }
}
