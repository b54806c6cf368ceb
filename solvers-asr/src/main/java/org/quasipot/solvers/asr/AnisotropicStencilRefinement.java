package org.quasipot.solvers.asr;

import org.quasipot.core.march.AcceptRule;
import org.quasipot.core.march.Finisher;
import org.quasipot.core.march.Marcher;
import org.quasipot.core.march.Seed;

/**
 * FM-ASR, fast marching with anisotropic stencil refinement (Mirebeau, 2014). U and its gradient are first-order
 * accurate, and a node costs about a dozen updates in closed form, whatever the mesh.
 */
public final class AnisotropicStencilRefinement {
    private AnisotropicStencilRefinement() {}

    /** Returns the method with {@link AcuteNeighborhood#DEFAULT_ALPHA}. */
    public static Marcher solver() {
        return new Marcher(
                Seed.local(), new AcuteNeighborhood(), new EndpointUpdate(), AcceptRule.smallest(), Finisher.none());
    }
}
