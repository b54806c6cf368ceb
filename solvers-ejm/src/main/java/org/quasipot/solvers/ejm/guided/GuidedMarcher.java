package org.quasipot.solvers.ejm.guided;

import org.quasipot.core.march.AcceptRule;
import org.quasipot.core.march.Marcher;
import org.quasipot.core.march.Seed;

/**
 * The guided marcher, the default solver. Where U is smooth it is of third order in the mesh spacing, and costs one or
 * two Runge-Kutta steps per node.
 */
public final class GuidedMarcher {
    private GuidedMarcher() {}

    public static Marcher solver() {
        return new Marcher(
                Seed.local(),
                new NearestNeighborhood(),
                new CharacteristicUpdate(),
                AcceptRule.smallest(),
                new GuidedShot());
    }
}
