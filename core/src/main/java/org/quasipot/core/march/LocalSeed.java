package org.quasipot.core.march;

import org.quasipot.core.dynamics.Cycle;
import org.quasipot.core.sde.Feature;

/** The seed that suits the attractor: a Taylor polynomial at a point, a tube around a cycle. */
record LocalSeed() implements Seed {
    @Override
    public void plant(Front front) {
        Seed seed = front.problem().attractor() instanceof Cycle cycle ? new CycleSeed(cycle) : new PointSeed();
        seed.plant(front);
    }

    @Override
    public boolean supports(Feature feature) {
        return true;
    }
}
