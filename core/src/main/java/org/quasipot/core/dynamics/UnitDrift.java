package org.quasipot.core.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.util.MathArrays;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.internal.Vectors;
import org.quasipot.core.sde.StochasticSystem;

/**
 * The drift with each side of the box as the unit of length, so that no search depends on the model's units. The
 * origin stays where it is, which keeps the relative precision of small coordinates. Time may run backwards. Methods
 * that take a {@link Vec2} are for the plane. Immutable.
 */
final class UnitDrift {
    /** A direction at less than this angle to a wall runs along it. */
    private static final double GRAZING_ANGLE = 1e-3;

    private final StochasticSystem system;
    private final StateSpace space;
    private final double[] widths;
    private final int direction;
    private final double grain;
    private final List<Surface> surfaces = new ArrayList<>();

    UnitDrift(StochasticSystem system) {
        this(system, 1);
    }

    private UnitDrift(StochasticSystem system, int direction) {
        this.system = system;
        this.direction = direction;
        space = system.space();
        widths = space.widths();
        double corner = 0;
        for (int i = 0; i < widths.length; i++) {
            corner += Math.abs(space.low(i) / widths[i]);
        }
        grain = 16 * Math.ulp(1 + corner / Math.max(1, widths.length / 2.0));
        space.walls().forEach(wall -> surfaces.add(new Surface(wall, Pinning.WALL, widths)));
        system.switches().forEach(jump -> surfaces.add(new Surface(jump, Pinning.JUMP, widths)));
    }

    UnitDrift reversed() {
        return new UnitDrift(system, -direction);
    }

    boolean isForward() {
        return direction > 0;
    }

    int dimension() {
        return widths.length;
    }

    StochasticSystem system() {
        return system;
    }

    StateSpace space() {
        return space;
    }

    /** Returns the walls, and the surfaces across which the drift jumps. */
    List<Surface> surfaces() {
        return surfaces;
    }

    double[] toUnits(double[] point) {
        return MathArrays.ebeDivide(point, widths);
    }

    double[] toModel(double[] point) {
        return MathArrays.ebeMultiply(point, widths);
    }

    Vec2 toUnits(Vec2 point) {
        return new Vec2(point.x() / widths[0], point.y() / widths[1]);
    }

    Vec2 toModel(Vec2 point) {
        return new Vec2(point.x() * widths[0], point.y() * widths[1]);
    }

    /**
     * Returns a point in the model's units, as it is to be reported: wrapped, and with each coordinate that lies within
     * a distance of zero or of a face of the box put there.
     */
    double[] toReported(double[] point, double blur) {
        double[] x = toModel(point);
        for (int i = 0; i < x.length; i++) {
            double near = blur * widths[i];
            x[i] = space.wrap(i, x[i]);
            x[i] = Math.abs(x[i] - space.high(i)) <= near ? space.high(i) : x[i];
            x[i] = Math.abs(x[i] - space.low(i)) <= near ? space.low(i) : x[i];
            x[i] = space.wrap(i, Math.abs(x[i]) <= near ? 0 : x[i]);
        }
        return x;
    }

    /** Returns a Jacobian in the model's units. */
    double[] jacobianToModel(double[] jacobian) {
        int n = widths.length;
        double[] scaled = new double[n * n];
        Arrays.setAll(scaled, k -> jacobian[k] * widths[k / n] / widths[k % n]);
        return scaled;
    }

    /** Returns the point that lies these shares of the way along the domain's sides. */
    Vec2 pointAt(double shareX, double shareY) {
        return new Vec2(space.low(0) / widths[0] + shareX, space.low(1) / widths[1] + shareY);
    }

    /** Returns how far a point lies outside the box; inside, the number is negative. A seam is no edge. */
    double excess(double[] point) {
        double excess = -0.5;
        for (int i = 0; i < widths.length; i++) {
            excess = Math.max(excess, excess(i, point[i]));
        }
        return excess;
    }

    double excess(Vec2 point) {
        return Math.max(excess(0, point.x()), excess(1, point.y()));
    }

    double excess(int axis, double x) {
        return space.isPeriodic(axis) ? -0.5 : Math.abs(x - space.low(axis) / widths[axis] - 0.5) - 0.5;
    }

    /** Returns how far a point lies behind the walls, or zero. */
    double depth(double[] point) {
        double depth = 0;
        for (int wall = 0; wall < space.walls().size(); wall++) {
            double behind = -space.clearance(wall, toModel(point));
            depth = behind > depth ? behind : depth;
        }
        return depth;
    }

    /** Tells whether a short step from a point ends behind a wall, and not just beside one that curves. */
    boolean leadsBehindWall(double[] from, double[] to) {
        return depth(to) > GRAZING_ANGLE * distance(from, to);
    }

    /** Returns the nearest point that obeys the walls. */
    double[] allowed(double[] point) {
        double[] x = toModel(point);
        return space.allows(x) || !space.project(x) ? point : toUnits(x);
    }

    /** Returns the length below which rounding blurs positions in the domain. */
    double grain() {
        return grain;
    }

    /** Returns a new evaluator of the drift, which takes no notice of walls. */
    Field field() {
        return new Free();
    }

    Vec2 at(Vec2 point) {
        double[] b = system.driftAt(toModel(point).toArray());
        return new Vec2(direction * b[0] / widths[0], direction * b[1] / widths[1]);
    }

    /** Returns the Jacobian at an equilibrium, in these units and this direction of time. */
    Mat2 jacobianOf(Equilibrium equilibrium) {
        Mat2 model = equilibrium.jacobian();
        double aspect = widths[1] / widths[0];
        return new Mat2(model.xx(), model.xy() * aspect, model.yx() / aspect, model.yy()).times(direction);
    }

    /** Returns the vector from one point to the nearest image of another. */
    Vec2 displacement(Vec2 from, Vec2 to) {
        return new Vec2(offset(0, to.x() - from.x()), offset(1, to.y() - from.y()));
    }

    /** Returns the image of a point that is nearest to another. */
    double[] imageNear(double[] other, double[] point) {
        double[] image = point.clone();
        for (int i = 0; i < image.length; i++) {
            image[i] += space.isPeriodic(i) ? Math.rint(other[i] - point[i]) : 0;
        }
        return image;
    }

    /** Returns the length of the displacement. Unlike {@link Vec2#norm}, it is quick before the JIT has run. */
    double distance(Vec2 a, Vec2 b) {
        double x = offset(0, b.x() - a.x());
        double y = offset(1, b.y() - a.y());
        return Math.sqrt(x * x + y * y);
    }

    double distance(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            double offset = offset(i, b[i] - a[i]);
            sum += offset * offset;
        }
        return lengthOfSquares(sum, a.length);
    }

    /** Returns the Euclidean length, scaled beyond the plane so that the box's diagonal is as long as a square's. */
    static double length(double[] vector) {
        return lengthOfSquares(Vectors.dot(vector, vector), vector.length);
    }

    private static double lengthOfSquares(double sum, int n) {
        return Math.sqrt(n > 2 ? 2 * sum / n : sum);
    }

    private double offset(int axis, double difference) {
        return space.isPeriodic(axis) ? difference - Math.rint(difference) : difference;
    }

    private final class Free implements Field {
        private final int n = widths.length;
        private final StochasticSystem.Evaluator evaluator = system.evaluator();
        private final double[] model = new double[n];
        private final double[] perWidth = new double[n];

        Free() {
            Arrays.setAll(perWidth, i -> direction / widths[i]);
        }

        @Override
        public void values(double[] x, double[] b) {
            evaluator.drift(inModelUnits(x), b);
            for (int i = 0; i < n; i++) {
                b[i] *= perWidth[i];
            }
        }

        @Override
        public void firstOrder(double[] x, double[] b, double[] jacobian) {
            evaluator.jacobian(inModelUnits(x), b, jacobian);
            for (int i = 0; i < n; i++) {
                b[i] *= perWidth[i];
                for (int j = 0; j < n; j++) {
                    jacobian[i * n + j] *= i == j ? direction : widths[j] * perWidth[i];
                }
            }
        }

        private double[] inModelUnits(double[] x) {
            for (int i = 0; i < n; i++) {
                model[i] = x[i] * widths[i];
            }
            return model;
        }
    }
}
