package org.quasipot.core.escape;

import java.util.Comparator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.quasipot.core.dynamics.PointAttractor;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.geometry.internal.Measures;
import org.quasipot.core.march.Solution;

/**
 * Follows a minimum action path backwards through a solution, along -H_p(x, grad U). Slow manifolds make that equation
 * stiff, so it takes the two-stage Rosenbrock steps of Verwer et al., which are second order and damp fast modes.
 */
final class Backtrace {
    /** The longest step, in cells. */
    private static final double LONGEST = 0.5;

    /** The largest difference of a step from its first-order estimate, in cells. */
    private static final double TOLERANCE = 0.01;

    /** The width in cells of the differences that give the Jacobian. */
    private static final double PROBE = 0.01;

    private static final double GAMMA = 1 + Math.sqrt(0.5);

    /** A trace ends this many cells from a point attractor, where the mesh no longer resolves its direction. */
    private static final double ARRIVED_CELLS = 1.5;

    /** A path takes for ever to reach a cycle, so there a trace ends at this share of the U that it began with. */
    private static final double ARRIVED_SHARE = 1e-3;

    /** The steps allowed for each node along the mesh's two sides: enough for dozens of turns of a spiral. */
    private static final int STEPS_PER_NODE = 100;

    /** A trace that spends this many steps within one cell is at rest. */
    private static final int STALLED = 400;

    /** The length in cells of a hop from a place of rest. */
    private static final double HOP = 3;

    private static final int HOP_DIRECTIONS = 32;
    private static final int MOST_HOPS = 16;

    private final Solution solution;
    private final Mesh mesh;
    private final StateSpace space;

    Backtrace(Solution solution) {
        this.solution = solution;
        this.mesh = solution.mesh();
        this.space = solution.space().space();
    }

    /**
     * Returns the path from near the attractor to a point; or, if the solution shows no way on, from the place where the
     * trace came to rest. Behind a saddle U is flat and the trace runs into an equilibrium, so it is helped across.
     */
    Trace to(Vec2 target) {
        double value = solution.valueAt(target);
        Trace path = new Trace(target);
        follow(path, this::backwards, value);
        for (int hops = 0; hops < MOST_HOPS && !hasArrived(path.last(), value); hops++) {
            hop(path);
            follow(path, this::backwards, value);
        }
        return path;
    }

    /**
     * Returns a first guess for relaxation. If the trace comes to rest early, the noiseless flow from there, reversed,
     * stands in for the rest: on a slow manifold, where that happens, the two have the same course.
     */
    Trace guess(Vec2 target) {
        Trace path = new Trace(inside(target));
        follow(path, this::backwards, 0);
        follow(path, solution.problem().sde()::driftAt, 0);
        return path;
    }

    /** Returns the noiseless flow from a point, reversed. For a gradient system it is the minimum action path. */
    Trace reversedFlow(Vec2 target) {
        Trace path = new Trace(inside(target));
        follow(path, solution.problem().sde()::driftAt, 0);
        return path;
    }

    private Vec2 backwards(Vec2 point) {
        return solution.driftSplitAt(point).pathVelocity().times(-1);
    }

    /** Moves to the lowest point a few cells away: from a saddle into the basin, from an attractor up the valley. */
    private void hop(Trace path) {
        Vec2 from = path.last();
        IntStream.range(0, HOP_DIRECTIONS)
                .mapToDouble(k -> 2 * Math.PI * k / HOP_DIRECTIONS)
                .mapToObj(angle ->
                        from.plus(new Vec2(Math.cos(angle) * mesh.hx(), Math.sin(angle) * mesh.hy()).times(HOP)))
                .filter(point -> !Double.isNaN(solution.valueAt(point)))
                .min(Comparator.comparingDouble(solution::valueAt))
                .ifPresent(lowest -> path.add(lowest, HOP / cells(backwards(lowest))));
    }

    boolean hasArrived(Vec2 point, double startValue) {
        return solution.problem().attractor() instanceof PointAttractor attractor
                ? cells(space.displacement(attractor.at(), point)) < ARRIVED_CELLS
                : solution.valueAt(point) <= ARRIVED_SHARE * startValue;
    }

    private void follow(Trace path, UnaryOperator<Vec2> field, double startValue) {
        double dt = LONGEST / cells(field.apply(path.last()));
        Vec2 mark = path.last();
        int resting = 0;
        for (int steps = STEPS_PER_NODE * (mesh.nx() + mesh.ny()); steps > 0 && resting++ < STALLED; steps--) {
            Vec2 z = path.last();
            if (hasArrived(z, startValue) || !Double.isFinite(dt)) {
                return;
            }
            Mat2 damper =
                    Mat2.IDENTITY.minus(jacobian(field, z).times(GAMMA * dt)).inverse();
            Vec2 first = damper.times(field.apply(z)).times(dt);
            Vec2 second =
                    damper.times(field.apply(inside(z.plus(first))).times(dt).minus(first.times(2)));
            Vec2 correction = first.plus(second).times(0.5);
            double strain = Math.max(cells(first) / LONGEST, Math.sqrt(cells(correction) / TOLERANCE));
            if (strain <= 1 && damper.determinant() > 0 && damper.trace() > 0) {
                path.add(inside(z.plus(first).plus(correction)), dt);
                dt *= Math.min(2, 0.9 / strain);
            } else {
                dt /= 2;
            }
            if (cells(path.last().minus(mark)) > 1) {
                mark = path.last();
                resting = 0;
            }
        }
    }

    /** The steps keep their order with any matrix, so zero serves where the differences are not finite. */
    private Mat2 jacobian(UnaryOperator<Vec2> field, Vec2 z) {
        Vec2 here = field.apply(z);
        double dx = PROBE * mesh.hx();
        double dy = PROBE * mesh.hy();
        Vec2 alongX = field.apply(z.plus(new Vec2(dx, 0))).minus(here).times(1 / dx);
        Vec2 alongY = field.apply(z.plus(new Vec2(0, dy))).minus(here).times(1 / dy);
        return alongX.plus(alongY).isFinite()
                ? new Mat2(alongX.x(), alongY.x(), alongX.y(), alongY.y())
                : Mat2.diagonal(0, 0);
    }

    /** A path that the domain or a wall confines runs along it. */
    private Vec2 inside(Vec2 point) {
        Vec2 boxed = Measures.nearestIn(mesh.domain(), point);
        double[] x = {space.isPeriodic(0) ? point.x() : boxed.x(), space.isPeriodic(1) ? point.y() : boxed.y()};
        space.project(x);
        return Vec2.of(x);
    }

    private double cells(Vec2 offset) {
        return Measures.cells(offset, mesh);
    }
}
