package org.quasipot.core.paths;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.quasipot.core.model.Model;

/** Checks routes against known values, to the accuracy that {@link Relaxation} promises. */
final class Known {
    private Known() {}

    static Relaxation from(Model model, double... attractor) {
        return Relaxation.from(model.system().hamiltonian(), model.system().space(), attractor);
    }

    /** Also checks that the error estimate is no boast. */
    static void assertExact(Routes routes, double barrier) {
        assertThat(routes.all()).isNotEmpty();
        Route best = routes.all().get(0);
        assertThat(best.error()).isLessThan(1e-8 * barrier);
        assertThat(best.action()).isCloseTo(barrier, within(Math.min(best.error(), 3e-9 * barrier)));
    }

    static void assertExact(Routes routes, double barrier, double prefactor) {
        assertExact(routes, barrier);
        assertThat(routes.objection()).isEmpty();
        assertThat(routes.prefactor().orElseThrow()).isCloseTo(prefactor, withinPercentage(0.01));
    }
}
