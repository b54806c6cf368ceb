package org.quasipot.core.geometry;

import org.quasipot.core.InvalidInputException;

/** The rectangle [xMin, xMax] x [yMin, yMax], edges included. */
public record Domain(double xMin, double xMax, double yMin, double yMax) {
    public Domain {
        requireInterval("first", xMin, xMax);
        requireInterval("second", yMin, yMax);
    }

    private static void requireInterval(String variable, double low, double high) {
        if (!(low < high) || !Double.isFinite(high - low)) {
            throw new InvalidInputException("the domain is empty or unbounded: the " + variable + " variable runs from "
                    + low + " to " + high + ". Give two finite numbers, the lower one first");
        }
    }

    public double width() {
        return xMax - xMin;
    }

    public double height() {
        return yMax - yMin;
    }

    public boolean contains(Vec2 point) {
        return point.x() >= xMin && point.x() <= xMax && point.y() >= yMin && point.y() <= yMax;
    }

    /** Returns the distance between two points with each side of the domain counted as 1, so that units drop out. */
    public double relativeDistance(Vec2 a, Vec2 b) {
        return Math.hypot((a.x() - b.x()) / width(), (a.y() - b.y()) / height());
    }
}
