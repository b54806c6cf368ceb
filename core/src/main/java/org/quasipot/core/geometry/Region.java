package org.quasipot.core.geometry;

/** A set of points of the plane. */
@FunctionalInterface
public interface Region {
    boolean contains(double x, double y);
}
