package org.quasipot.core.sde;

/** A function of the state. Several threads may call it at once. Where it is undefined it should return NaNs. */
@FunctionalInterface
public interface PlaneFunction<T> {
    T at(double x, double y);
}
