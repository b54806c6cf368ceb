package org.quasipot.solvers.olim;

import org.quasipot.core.march.AcceptRule;
import org.quasipot.core.march.Finisher;
import org.quasipot.core.march.Marcher;
import org.quasipot.core.march.Seed;

/**
 * OLIM-midpoint, the ordered line integral method of Dahiya and Cameron (2018). U and its gradient are first-order
 * accurate, and a node costs a number of updates proportional to the radius of the {@linkplain BallNeighborhood ball}.
 */
public final class OrderedLineIntegralMethod {
    private OrderedLineIntegralMethod() {}

    /** Returns the method with the radius that suits each mesh. */
    public static Marcher solver() {
        return new Marcher(
                Seed.local(), new BallNeighborhood(), new MidpointUpdate(), AcceptRule.smallest(), Finisher.none());
    }
}
