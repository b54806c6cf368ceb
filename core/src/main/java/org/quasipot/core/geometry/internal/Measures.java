package org.quasipot.core.geometry.internal;

import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Vec2;

/** Lengths, areas and nearest points. */
public final class Measures {
    private Measures() {}

    /** Returns an offset in mesh units. */
    public static Vec2 inCells(Vec2 offset, Mesh mesh) {
        return new Vec2(offset.x() / mesh.hx(), offset.y() / mesh.hy());
    }

    /** Returns the length of an offset in mesh units. */
    public static double cells(Vec2 offset, Mesh mesh) {
        Vec2 scaled = inCells(offset, mesh);
        return Math.sqrt(scaled.dot(scaled));
    }

    /** Returns the point of a domain that is nearest to a given one. */
    public static Vec2 nearestIn(Domain domain, Vec2 point) {
        return new Vec2(
                Math.max(domain.xMin(), Math.min(domain.xMax(), point.x())),
                Math.max(domain.yMin(), Math.min(domain.yMax(), point.y())));
    }

    /** Returns the squared distance from (x, y) to the segment from the origin to (endX, endY), which may be a point. */
    public static double squaredDistanceToSegment(double x, double y, double endX, double endY) {
        double along = x * endX + y * endY;
        double share = along <= 0 ? 0 : Math.min(1, along / (endX * endX + endY * endY));
        double missX = x - share * endX;
        double missY = y - share * endY;
        return missX * missX + missY * missY;
    }
}
