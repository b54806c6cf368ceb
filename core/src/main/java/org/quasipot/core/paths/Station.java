package org.quasipot.core.paths;

/** A point of a minimum action path. Immutable. */
public final class Station {
    private final double[] at;
    private final double[] momentum;
    private final double[] velocity;
    private final double time;
    private final double action;

    public Station(double[] at, double[] momentum, double[] velocity, double time, double action) {
        this.at = at.clone();
        this.momentum = momentum.clone();
        this.velocity = velocity.clone();
        this.time = time;
        this.action = action;
    }

    /** Returns the position. A path is continuous, so on a periodic axis it may lie outside the period. */
    public double[] at() {
        return at.clone();
    }

    /** Returns p, which is grad U. */
    public double[] momentum() {
        return momentum.clone();
    }

    public double[] velocity() {
        return velocity.clone();
    }

    /** Returns the time since the first station. Only differences mean anything: the true path takes for ever. */
    public double time() {
        return time;
    }

    /** Returns the action spent up to here, which is U. */
    public double action() {
        return action;
    }
}
