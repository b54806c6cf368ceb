package org.quasipot.experiments.campaign;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * A drawn model with what is known of it exactly.
 *
 * @param from the attractor to start from
 * @param prefactor NaN if it is not known
 * @param time the mean transition time at an eps, if that is known
 * @param wells U with its zero at {@code from}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Known(
        String toml, double[] from, double barrier, double prefactor, Optional<DoubleUnaryOperator> time, Wells wells) {
    /**
     * The global quasipotential, which is NaN behind a wall.
     *
     * @param home the side of the saddle on which the start lies
     * @param lowest the least value of {@code u}; NaN if that is known only below the barrier
     */
    record Wells(ToDoubleFunction<double[]> u, Predicate<double[]> home, double lowest) {}
}
