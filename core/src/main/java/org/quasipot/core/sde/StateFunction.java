package org.quasipot.core.sde;

/** A function of a state of n variables. Several threads may call it at once. */
@FunctionalInterface
public interface StateFunction {
    /** Writes every number of the result, and NaNs where it is undefined. It must neither change nor keep x. */
    void write(double[] x, double[] out);
}
