package org.quasipot.core.paths;

import java.util.Optional;

/**
 * Where a path leads. Its last corner is free, and pays a cost that stands for the rest of the way. Immutable.
 */
interface Goal {
    /**
     * Returns the cost of ending at a point.
     *
     * @param dt the duration of the last segment
     * @param delta the share of added noise
     */
    double cost(double[] z, double dt, double delta);

    /** Adds the cost's derivatives. */
    void addDerivatives(double[] z, double dt, double delta, double[] gradient, double[][] hessian);

    /** Returns a path cut or continued so that it ends where the cost is accurate. */
    Polygon completed(Polygon path, double extent);

    /** Tells whether a path ends there. */
    boolean isReached(Polygon path, double extent);

    /** Returns a bound on what the action of a path lacks because it ends where it does. */
    double truncation(Polygon path, double action, double extent);

    /** Returns this goal as it suits a path. */
    default Goal fittedTo(Polygon path) {
        return this;
    }

    /** Returns the equilibrium that a path approaches with vanishing momentum, if it does. */
    default Optional<Linearization> equilibrium() {
        return Optional.empty();
    }

    /** Tells whether a path arrives in finite time. If not, it can be shifted in time, and needs a pin. */
    default boolean isCrossed() {
        return false;
    }

    /** Returns the point at which a path ends, in the limit. */
    double[] arrival(Polygon path);

    /** Returns why no path to this goal has a prefactor, if the goal alone decides that. */
    default Optional<String> objection() {
        return Optional.empty();
    }
}
