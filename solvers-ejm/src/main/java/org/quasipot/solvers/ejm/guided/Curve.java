package org.quasipot.solvers.ejm.guided;

import java.util.List;
import org.quasipot.core.geometry.Inequality;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Vec2;

/** A wall, or a line on which the drift jumps or has a kink, in mesh units: the zeros of a function g, seen from a point. */
final class Curve {
    /** Enough for 1e-7 cells, where the radius of curvature is five cells or more. */
    private static final int NEWTON_STEPS = 3;

    private final Inequality inequality;
    private final Mesh mesh;
    private final double[] point = new double[2];
    private final double[] gradient = new double[2];

    /** The distance in cells, to first order: positive where g is. */
    double distance;

    /** The unit vector along which g grows. */
    double normalX;

    double normalY;

    private Curve(Inequality inequality, Mesh mesh) {
        this.inequality = inequality;
        this.mesh = mesh;
    }

    static Curve[] of(List<Inequality> inequalities, Mesh mesh) {
        return inequalities.stream().map(one -> new Curve(one, mesh)).toArray(Curve[]::new);
    }

    void seeFrom(double x, double y) {
        point[0] = mesh.x(x);
        point[1] = mesh.y(y);
        double value = inequality.gradient(point, gradient);
        double slopeX = gradient[0] * mesh.hx();
        double slopeY = gradient[1] * mesh.hy();
        double size = Math.sqrt(slopeX * slopeX + slopeY * slopeY);
        distance = value / size;
        normalX = slopeX / size;
        normalY = slopeY / size;
    }

    /** Returns the curve's nearest point to one within a cell or two, by Newton's method. */
    Vec2 nearestPoint(Vec2 from) {
        Vec2 foot = from;
        for (int count = 0; count < NEWTON_STEPS; count++) {
            seeFrom(foot.x(), foot.y());
            foot = foot.minus(new Vec2(normalX, normalY).times(distance));
        }
        return foot;
    }

    /** Returns the component of a vector along the normal. */
    double across(double x, double y) {
        return normalX * x + normalY * y;
    }
}
