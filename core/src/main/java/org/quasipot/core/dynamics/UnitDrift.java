package org.quasipot.core.dynamics;

import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.sde.SmoothMap;
import org.quasipot.core.sde.internal.Blocks;

/**
 * The drift with each side of the domain as the unit of length, so that no search depends on the model's units. The
 * origin stays where it is, which keeps the relative precision of small coordinates. Time may run backwards.
 */
final class UnitDrift {
    private final SmoothMap drift;
    private final Domain domain;
    private final double width;
    private final double height;
    private final int direction;
    private final double perWidth;
    private final double perHeight;

    UnitDrift(SmoothMap drift, Domain domain) {
        this(drift, domain, 1);
    }

    private UnitDrift(SmoothMap drift, Domain domain, int direction) {
        this.drift = drift;
        this.domain = domain;
        this.direction = direction;
        width = domain.width();
        height = domain.height();
        perWidth = direction / width;
        perHeight = direction / height;
    }

    UnitDrift reversed() {
        return new UnitDrift(drift, domain, -direction);
    }

    boolean isForward() {
        return direction > 0;
    }

    Vec2 toUnits(Vec2 point) {
        return new Vec2(point.x() / width, point.y() / height);
    }

    Vec2 toModel(Vec2 point) {
        return new Vec2(point.x() * width, point.y() * height);
    }

    /** Returns a point in the model's units, with a coordinate that lies within a distance of zero set to zero. */
    Vec2 toModel(Vec2 point, double blur) {
        return toModel(
                new Vec2(Math.abs(point.x()) <= blur ? 0 : point.x(), Math.abs(point.y()) <= blur ? 0 : point.y()));
    }

    /** Returns the point that lies these shares of the way along the domain's sides. */
    Vec2 pointAt(double shareX, double shareY) {
        return new Vec2(domain.xMin() / width + shareX, domain.yMin() / height + shareY);
    }

    /** Returns how far a point lies outside the domain; inside, the number is negative. */
    double excess(double x, double y) {
        return Math.max(Math.abs(x - domain.xMin() / width - 0.5), Math.abs(y - domain.yMin() / height - 0.5)) - 0.5;
    }

    /** Returns the length below which rounding blurs positions in the domain. */
    double grain() {
        Vec2 corner = pointAt(0, 0);
        return 16 * Math.ulp(1 + Math.abs(corner.x()) + Math.abs(corner.y()));
    }

    void values(double x, double y, double[] out) {
        drift.values(x * width, y * height, out);
        out[0] *= perWidth;
        out[1] *= perHeight;
    }

    void firstOrder(double x, double y, double[] out) {
        drift.firstOrder(x * width, y * height, out);
        out[0] *= perWidth;
        out[1] *= perHeight;
        out[2] *= direction;
        out[3] *= width * perHeight;
        out[4] *= height * perWidth;
        out[5] *= direction;
    }

    double[] secondOrder(Vec2 point) {
        double[] out = new double[12];
        drift.secondOrder(point.x() * width, point.y() * height, out);
        double[] blocks = {1, width, height, width * width, width * height, height * height};
        for (int k = 0; k < blocks.length; k++) {
            out[2 * k] *= blocks[k] * perWidth;
            out[2 * k + 1] *= blocks[k] * perHeight;
        }
        return out;
    }

    Vec2 at(Vec2 point) {
        double[] b = new double[2];
        values(point.x(), point.y(), b);
        return new Vec2(b[0], b[1]);
    }

    Mat2 jacobianAt(Vec2 point) {
        double[] b = new double[6];
        firstOrder(point.x(), point.y(), b);
        return Blocks.jacobian(b);
    }

    /** Returns the distance between two points. Unlike {@link Vec2#norm}, it is quick before the JIT has run. */
    static double distance(Vec2 a, Vec2 b) {
        return length(a.x() - b.x(), a.y() - b.y());
    }

    static double length(double x, double y) {
        return Math.sqrt(x * x + y * y);
    }
}
