package org.quasipot.core.geometry;

import org.quasipot.core.internal.Numbers;

/** A point or a vector of the plane. */
public record Vec2(double x, double y) {
    public static final Vec2 ZERO = new Vec2(0, 0);

    public Vec2 plus(Vec2 other) {
        return new Vec2(x + other.x, y + other.y);
    }

    public Vec2 minus(Vec2 other) {
        return new Vec2(x - other.x, y - other.y);
    }

    public Vec2 times(double factor) {
        return new Vec2(factor * x, factor * y);
    }

    public double dot(Vec2 other) {
        return x * other.x + y * other.y;
    }

    /** Returns the signed area of the parallelogram: positive when {@code other} lies anticlockwise of this. */
    public double cross(Vec2 other) {
        return x * other.y - y * other.x;
    }

    /** Returns this vector turned a quarter turn anticlockwise. */
    public Vec2 perpendicular() {
        return new Vec2(-y, x);
    }

    public double norm() {
        return Math.hypot(x, y);
    }

    public boolean isFinite() {
        return Double.isFinite(x) && Double.isFinite(y);
    }

    /** Returns the first two numbers of an array as a vector. */
    public static Vec2 of(double[] coordinates) {
        return new Vec2(coordinates[0], coordinates[1]);
    }

    public double[] toArray() {
        return new double[] {x, y};
    }

    /** Returns {@code (x, y)} to six significant digits, for messages. */
    @Override
    public String toString() {
        return "(" + Numbers.brief(x) + ", " + Numbers.brief(y) + ")";
    }
}
