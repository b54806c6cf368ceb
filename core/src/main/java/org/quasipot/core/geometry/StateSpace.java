package org.quasipot.core.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quasipot.core.InvalidInputException;

/**
 * Where a state of n variables may be: a box, some of whose axes wrap round, cut by reflecting walls. The faces of the
 * box that are neither seams nor walls are <em>open</em>: the process could pass them, and only the computation ends
 * there. Instances are immutable.
 *
 * <p>Since equations and walls repeat along a periodic axis, a point need not be wrapped before it is used. A
 * <em>relative</em> length counts each side of the box as 1, so that units drop out.
 */
public final class StateSpace {
    /**
     * The place where a segment passes through a wall.
     *
     * @param wall its index among the {@link #walls()}
     * @param share of the segment that lies before it, from 0 to 1
     */
    public record Crossing(int wall, double share) {}

    /** A relative step out of the box, far beyond the rounding that a wall forgives and far below a mesh's cell. */
    private static final double STEP_OUT = 1e-8;

    /** Samples are drawn from the box until enough are allowed, or this many have been tried for each. */
    private static final int TRIES = 100;

    private final double[] low;
    private final double[] high;
    private final boolean[] periodic;
    private final boolean anyPeriodic;
    private final Boundary boundary;
    private final Walls walls;

    StateSpace(double[] low, double[] high, Boundary boundary) {
        requireBox(low, high);
        this.low = low.clone();
        this.high = high.clone();
        this.boundary = boundary;
        this.periodic = new boolean[low.length];
        for (int axis : boundary.periods().keySet()) {
            periodic[requireAxis(axis)] = boundary.wraps(axis, width(axis));
        }
        this.anyPeriodic = IntStream.range(0, low.length).anyMatch(axis -> periodic[axis]);
        this.walls = new Walls(boundary.walls(), widths());
    }

    /** Returns the box between two corners, with no walls and no periodic axes. */
    public static StateSpace box(double[] low, double[] high) {
        return Boundary.NONE.on(low, high);
    }

    public static StateSpace of(Domain domain) {
        return Boundary.NONE.on(domain);
    }

    /** Returns this space with some sides of the box as periods. */
    public StateSpace withPeriodic(int... axes) {
        Boundary changed = boundary;
        for (int axis : axes) {
            changed = changed.withPeriod(axis, width(requireAxis(axis)));
        }
        return changed.on(low, high);
    }

    /** Returns the same box with other walls and periods. */
    public StateSpace withBoundary(Boundary other) {
        return other.on(low, high);
    }

    /** Returns this space with further walls. */
    public StateSpace withWalls(List<Inequality> further) {
        List<Inequality> all = new ArrayList<>(walls());
        all.addAll(further);
        return new Boundary(boundary.periods(), all).on(low, high);
    }

    private static void requireBox(double[] low, double[] high) {
        if (low.length == 0 || low.length != high.length) {
            throw new InvalidInputException("each corner of a box needs one number for each variable, but they have "
                    + low.length + " and " + high.length);
        }
        for (int i = 0; i < low.length; i++) {
            if (!(low[i] < high[i]) || !Double.isFinite(high[i] - low[i])) {
                throw new InvalidInputException("the domain is empty or unbounded: variable " + (i + 1) + " runs from "
                        + low[i] + " to " + high[i] + ". Give two finite numbers, the lower one first");
            }
        }
    }

    private int requireAxis(int axis) {
        if (axis < 0 || axis >= low.length) {
            throw new InvalidInputException("the axes are numbered from 0 to " + (low.length - 1) + ", not " + axis);
        }
        return axis;
    }

    public int dimension() {
        return low.length;
    }

    public double low(int axis) {
        return low[axis];
    }

    public double high(int axis) {
        return high[axis];
    }

    public double width(int axis) {
        return high[axis] - low[axis];
    }

    /** Returns the sides of the box. */
    public double[] widths() {
        return IntStream.range(0, low.length).mapToDouble(this::width).toArray();
    }

    /**
     * Returns the box of a planar space.
     *
     * @throws InvalidInputException unless there are two variables
     */
    public Domain domain() {
        if (low.length != 2) {
            throw new InvalidInputException("a rectangle has two variables, and this space has " + low.length);
        }
        return new Domain(low[0], high[0], low[1], high[1]);
    }

    public Boundary boundary() {
        return boundary;
    }

    /** Returns the nodes of a mesh as they lie in this space. The mesh's domain takes the place of the box. */
    public MeshSpace on(Mesh mesh) {
        return new MeshSpace(mesh, domain().equals(mesh.domain()) ? this : boundary.on(mesh.domain()));
    }

    public boolean isPeriodic(int axis) {
        return periodic[axis];
    }

    public boolean hasPeriodicAxes() {
        return anyPeriodic;
    }

    /** Returns the walls. The gradient of each is its inward normal. */
    public List<Inequality> walls() {
        return boundary.walls();
    }

    public boolean hasWalls() {
        return !walls().isEmpty();
    }

    /** Tells whether this is a box and no more. */
    public boolean isPlain() {
        return !anyPeriodic && !hasWalls();
    }

    /** Tells whether a point obeys every wall, to rounding. It may lie outside the box. */
    public boolean allows(double[] x) {
        return walls.allow(x);
    }

    public boolean allows(Vec2 point) {
        return !hasWalls() || allows(point.toArray());
    }

    /** Tells whether a point obeys every wall and lies in the box once it is wrapped. */
    public boolean contains(double[] x) {
        for (int i = 0; i < low.length; i++) {
            if (periodic[i] ? !Double.isFinite(x[i]) : !(x[i] >= low[i] && x[i] <= high[i])) {
                return false;
            }
        }
        return allows(x);
    }

    public boolean contains(Vec2 point) {
        return contains(point.toArray());
    }

    /** Tells whether the process could pass out through the lower or upper face of an axis, beside the point x. */
    public boolean isOpenFace(double[] x, int axis, boolean upper) {
        double[] beyond = x.clone();
        double face = upper ? high[axis] : low[axis];
        beyond[axis] = face + (upper ? STEP_OUT : -STEP_OUT) * (width(axis) + Math.abs(face));
        return !periodic[axis] && allows(beyond);
    }

    /** Returns a coordinate moved by whole periods to low &le; x &lt; high, or unchanged if its axis does not wrap. */
    public double wrap(int axis, double x) {
        if (!periodic[axis] || (x >= low[axis] && x < high[axis])) {
            return x;
        }
        double wrapped = x - width(axis) * Math.floor((x - low[axis]) / width(axis));
        return wrapped < low[axis] || wrapped >= high[axis] ? low[axis] : wrapped;
    }

    /** Wraps every coordinate, in place. */
    public void wrap(double[] x) {
        for (int i = 0; anyPeriodic && i < low.length; i++) {
            x[i] = wrap(i, x[i]);
        }
    }

    public Vec2 wrap(Vec2 point) {
        return anyPeriodic ? new Vec2(wrap(0, point.x()), wrap(1, point.y())) : point;
    }

    /** Returns the shortest offset along an axis that differs from the given one by whole periods. */
    public double offset(int axis, double difference) {
        return periodic[axis] ? difference - width(axis) * Math.rint(difference / width(axis)) : difference;
    }

    /** Writes the vector from one point to the nearest image of another. */
    public void displacement(double[] from, double[] to, double[] out) {
        for (int i = 0; i < low.length; i++) {
            out[i] = offset(i, to[i] - from[i]);
        }
    }

    public Vec2 displacement(Vec2 from, Vec2 to) {
        return new Vec2(offset(0, to.x() - from.x()), offset(1, to.y() - from.y()));
    }

    /** Returns the relative length of the displacement. */
    public double relativeDistance(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < low.length; i++) {
            double share = offset(i, b[i] - a[i]) / width(i);
            sum += share * share;
        }
        return Math.sqrt(sum);
    }

    public double relativeDistance(Vec2 a, Vec2 b) {
        return relativeDistance(a.toArray(), b.toArray());
    }

    /**
     * Returns the periods by which {@code to} lies beyond its image nearest to {@code from}: what a path has gained along
     * each axis if it ends, unwrapped, at an image {@code to} of the point {@code from}.
     */
    public int[] winding(double[] from, double[] to) {
        return IntStream.range(0, low.length)
                .map(i -> periodic[i] ? (int) Math.rint((to[i] - from[i]) / width(i)) : 0)
                .toArray();
    }

    /** Tells whether the straight segment between two points, as they are given, obeys every wall. */
    public boolean allowsSegment(double[] a, double[] b) {
        return walls.allowSegment(a, b);
    }

    public boolean allowsSegment(Vec2 a, Vec2 b) {
        return !hasWalls() || allowsSegment(a.toArray(), b.toArray());
    }

    /** Returns where the straight segment from a to b first passes behind a wall: at the share 0, if a is behind one. */
    public Optional<Crossing> firstCrossing(double[] a, double[] b) {
        return walls.firstCrossing(a, b);
    }

    /** Returns the relative distance to a wall, negative behind it. It is exact for a flat wall, and near any other. */
    public double clearance(int wall, double[] x) {
        return walls.clearance(wall, x);
    }

    /** Returns the indices of the walls whose {@link #clearance} is at most the given relative distance. */
    public int[] wallsWithin(double[] x, double distance) {
        return IntStream.range(0, walls().size())
                .filter(wall -> clearance(wall, x) <= distance)
                .toArray();
    }

    /**
     * Moves a point from behind the walls to the allowed point at the least relative distance. The box plays no part.
     *
     * @return whether the point is now allowed
     */
    public boolean project(double[] x) {
        return walls.project(x, null);
    }

    /**
     * Does the same along A n, the direction in which a wall with the normal n reflects noise of the covariance A. Where
     * the noise has no part across a wall, the move is the shortest one.
     */
    public boolean project(double[] x, double[] covariance) {
        return walls.project(x, covariance);
    }

    /**
     * Returns allowed points spread evenly over the box, always the same ones. They miss the lines on which a formula
     * may vanish. If the walls leave less than 1% of the box, some are projected onto them; if nothing, there are none.
     */
    public List<double[]> samples(int count) {
        double[] strides = strides(low.length);
        List<double[]> points = new ArrayList<>();
        for (int k = 1; points.size() < count && k <= (TRIES + 1L) * count; k++) {
            double[] x = new double[low.length];
            for (int i = 0; i < x.length; i++) {
                x[i] = low[i] + width(i) * ((k * strides[i]) % 1);
            }
            if (k <= (long) TRIES * count ? allows(x) : project(x) && contains(x)) {
                points.add(x);
            }
        }
        return points;
    }

    /** The square roots of the primes are independent over the rationals, so their multiples fill a cube (Weyl). */
    private static double[] strides(int n) {
        return IntStream.iterate(2, k -> k + 1)
                .filter(k -> IntStream.range(2, k).noneMatch(divisor -> k % divisor == 0))
                .limit(n)
                .mapToDouble(Math::sqrt)
                .toArray();
    }
}
