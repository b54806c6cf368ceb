package org.quasipot.core.paths;

/** A point of a minimum action path. Immutable. */
public final class Station {
    private final double[] at;
    private final double[] momentum;
    private final double[] velocity;
    private final double time;
    private final double action;
    private final double logC;

    Station(double[] at, double[] momentum, double[] velocity, double time, double action, double logC) {
        this.logC = logC;
        this.at = at;
        this.momentum = momentum;
        this.velocity = velocity;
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

    /** Returns log C in the density C exp(-U / eps), which is 0 at the attractor: NaN where it was not computed. */
    public double logC() {
        return logC;
    }
}
