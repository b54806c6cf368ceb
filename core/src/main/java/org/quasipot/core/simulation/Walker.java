package org.quasipot.core.simulation;

/** One path's state, and the rule that moves it on. Time is counted in whole ticks. */
interface Walker {
    /** Puts the walker at a point, and tells whether the process is defined there. */
    boolean startAt(double[] point);

    /** Returns the state, wrapped along periodic axes. The array holds until the next step, and is not to be written. */
    double[] state();

    /** Returns a coordinate with all the periods that it has gained. */
    double unwrapped(int axis);

    /**
     * Takes one step and returns its ticks, or 0 if the state can never change again.
     *
     * @param clearance the relative distance to a region whose outline must not be missed
     */
    long advance(double clearance);

    /** Returns the number of steps that were not taken, because they led to where the process is not followed. */
    long refusals();

    /** Returns the number of steps that were reflected at an edge across which the noise vanishes. */
    default long overshoots() {
        return 0;
    }
}
