package org.quasipot.core.paths;

/**
 * Where a minimisation on one time grid ended.
 *
 * @param delta the share of added noise
 * @param shortfall how far Newton's method expects the action to be from a minimum: infinite if the path is not near one
 * @param stalledAtKink whether it stopped moving across a kink, where the discrete action has no derivative to vanish
 */
record Minimum(Polygon path, Goal goal, double delta, double action, double shortfall, boolean stalledAtKink) {
    /** Within this share of the action, a path is at its minimum as far as a coarse grid can tell. */
    private static final double CLOSE = 1e-5;

    Minimum(Polygon path, Goal goal, double delta, double action, double shortfall) {
        this(path, goal, delta, action, shortfall, false);
    }

    boolean isConverged() {
        return stalledAtKink || shortfall < CLOSE * action;
    }
}
