package org.quasipot.experiments.campaign;

import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.quasipot.core.geometry.Region;

/**
 * A drawn model with what is known of it exactly.
 *
 * @param from the attractor to start from
 * @param prefactor NaN if it is not known
 * @param time the mean transition time at an eps, if that is known
 * @param wells in the plane, U with its zero at {@code from}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Known(
        String toml,
        double[] from,
        double barrier,
        double prefactor,
        Optional<DoubleUnaryOperator> time,
        Optional<Wells> wells) {
    /**
     * The global quasipotential of a planar model.
     *
     * @param home the side of the saddle on which the start lies
     * @param lowest the least value of {@code u}
     */
    record Wells(DoubleBinaryOperator u, Region home, double lowest) {}
}
