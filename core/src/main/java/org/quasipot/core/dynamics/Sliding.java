package org.quasipot.core.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.quasipot.core.internal.Vectors;

/**
 * The flow along some surfaces. Each adds to the drift b a push {@code m d}, with m such that the state stays on it. For a
 * wall with the normal n, d = A n is the direction of reflection, and m may not be negative. For a jump, b is the drift
 * on the positive side, d leads to that on the other, and m lies between 0 and 1 (Filippov, Differential Equations with
 * Discontinuous Righthand Sides, 1988).
 *
 * <p>The field is defined beside the surfaces too, and there leads back to them (Baumgarte's stabilisation). So the
 * integrator and Newton's method take it as they take the drift.
 */
final class Sliding implements Field {
    /** A trajectory this near a surface is on it: a little more than one step may err. */
    private static final double NEAR = 1e-6;

    /** The two sides of a jump are sampled this far from it: well above rounding, and below any error that matters. */
    private static final double SIDE = 1e-12;

    /** A push below this share of the drift is rounding, as on a wall along which the flow runs by itself. */
    private static final double GRAZING = 1e-9;

    /** A distance from the surface decays while the drift covers this share of the domain. */
    private static final double RETURN_LENGTH = 1.0 / 32;

    private static final double DIFFERENCE = 1e-6;

    /** Each sweep gains the factor cos^2 of a corner's angle. */
    private static final int CORNER_SWEEPS = 60;

    private final UnitDrift drift;
    private final Field free;
    private final List<Surface> surfaces;
    private final boolean releases;
    private final double[] pushes;
    private final double[][] normals;
    private final double[][] directions;
    private double rate;
    private double speed;

    /**
     * Creates the flow along some surfaces near a point.
     *
     * @param releases whether m is kept to its range, so that the state can leave; if not, the field is smooth
     */
    Sliding(UnitDrift drift, List<Surface> surfaces, double[] near, boolean releases) {
        this.drift = drift;
        this.surfaces = surfaces;
        this.releases = releases;
        free = drift.field();
        pushes = new double[surfaces.size()];
        normals = new double[pushes.length][near.length];
        directions = new double[pushes.length][];
        values(onSurfaces(near, 0), new double[near.length]);
        rate = speed / RETURN_LENGTH;
    }

    /** Returns the surfaces along which a trajectory slides from a point. Backward in time no wall holds it. */
    static List<Surface> holding(UnitDrift drift, double[] x) {
        List<Surface> near = new ArrayList<>();
        boolean held = false;
        for (Surface surface : drift.surfaces()) {
            if (surface.distance(x) <= NEAR && (drift.isForward() || !surface.isWall())) {
                Sliding alone = new Sliding(drift, List.of(surface), x, false);
                boolean holds = alone.isHeldAt(x) && alone.strength(0, 0) > 0;
                held |= holds;
                if (holds || surface.isWall()) {
                    near.add(surface);
                }
            }
        }
        return held ? near : List.of();
    }

    /** Returns the smooth field that the flow follows at a point: along the surfaces that hold it there, if any. */
    static Field fieldAt(UnitDrift drift, double[] x) {
        List<Surface> near = holding(drift, x);
        List<Surface> pushing = near.isEmpty() ? near : new Sliding(drift, near, x, true).pushingAt(x);
        return pushing.isEmpty() ? drift.field() : new Sliding(drift, pushing, x, false);
    }

    /** Tells whether every surface pushes, and within its range. */
    boolean isHeldAt(double[] x) {
        return pushingAt(x).size() == surfaces.size();
    }

    private List<Surface> pushingAt(double[] x) {
        values(onSurfaces(x, 0), new double[x.length]);
        return IntStream.range(0, pushes.length)
                .filter(k -> pushes[k] > 0 && pushes[k] * UnitDrift.length(directions[k]) > GRAZING * speed)
                .filter(k -> surfaces.get(k).isWall() || pushes[k] < 1 - GRAZING)
                .mapToObj(surfaces::get)
                .toList();
    }

    Pinning pinning() {
        return surfaces.stream().allMatch(Surface::isWall) ? Pinning.WALL : Pinning.JUMP;
    }

    @Override
    public void values(double[] x, double[] b) {
        int count = pushes.length;
        double[] base = drift.allowed(onSurfaces(x, SIDE));
        free.values(base, b);
        speed = UnitDrift.length(b);
        double[] distances = new double[count];
        for (int k = 0; k < count; k++) {
            Surface surface = surfaces.get(k);
            distances[k] = surface.locate(x, normals[k]);
            directions[k] = surface.isWall()
                    ? reflection(base, normals[k])
                    : Vectors.plus(free.at(surface.beside(base, -SIDE)), -1, b);
        }
        for (int k = 0; k < count; k++) {
            pushes[k] = -Vectors.dot(normals[k], b) - rate * pull(k, distances);
        }
        double[] strengths = new double[count * count];
        Arrays.setAll(strengths, k -> strength(k / count, k % count));
        if (releases) {
            solveWithinRanges(strengths);
        } else {
            LinearSolver solver = new LinearSolver(count);
            solver.factor(strengths, 0);
            solver.solve(pushes);
        }
        for (int k = 0; k < count; k++) {
            System.arraycopy(Vectors.plus(b, pushes[k], directions[k]), 0, b, 0, b.length);
        }
    }

    /** Returns the speed across one surface that a unit push of another gives. */
    private double strength(int across, int by) {
        return Vectors.dot(normals[across], directions[by]);
    }

    /**
     * Returns the distance that is to decay at a surface. Jumps act on each other's as steep smooth switches would, so a
     * jump that the flow leaves repels, and the corner of two that inhibit each other is a saddle.
     */
    private double pull(int k, double[] distances) {
        if (surfaces.get(k).isWall()) {
            return distances[k];
        }
        double pull = 0;
        double size = 0;
        for (int other = 0; other < distances.length; other++) {
            double strength = surfaces.get(other).isWall() ? 0 : strength(k, other);
            pull += strength * distances[other];
            size += Math.abs(strength);
        }
        return pull / size;
    }

    /** Turns the speeds that are wanted into pushes, by Gauss-Seidel sweeps that keep each push within its range. */
    private void solveWithinRanges(double[] strengths) {
        int count = pushes.length;
        double[] wanted = pushes.clone();
        Arrays.fill(pushes, 0);
        for (int turn = 0; turn < (count == 1 ? 1 : count * CORNER_SWEEPS); turn++) {
            int k = turn % count;
            double push = pushes[k] + (wanted[k] - Dense.times(strengths, pushes)[k]) / strengths[k * count + k];
            pushes[k] = Math.max(0, surfaces.get(k).isWall() ? push : Math.min(1, push));
        }
    }

    @Override
    public void firstOrder(double[] x, double[] b, double[] jacobian) {
        int n = x.length;
        double[] moved = x.clone();
        for (int j = 0; j < n; j++) {
            moved[j] = x[j] + DIFFERENCE;
            double[] ahead = at(moved);
            moved[j] = x[j] - DIFFERENCE;
            double[] behind = at(moved);
            moved[j] = x[j];
            for (int i = 0; i < n; i++) {
                jacobian[i * n + j] = (ahead[i] - behind[i]) / (2 * DIFFERENCE);
            }
        }
        values(x, b);
    }

    /** Returns the point on the walls, and at a given distance from the jumps, that is across from a nearby one. */
    private double[] onSurfaces(double[] x, double fromJumps) {
        double[] point = x;
        for (int turn = 0; turn < (pushes.length == 1 ? 1 : pushes.length * CORNER_SWEEPS); turn++) {
            Surface surface = surfaces.get(turn % pushes.length);
            point = surface.beside(point, surface.isWall() ? 0 : fromJumps);
        }
        return point;
    }

    /** Returns A n, or n itself where the noise has no part across the wall. */
    private double[] reflection(double[] x, double[] normal) {
        double[] covariance = drift.system().covarianceAt(drift.toModel(x));
        double[] direction = drift.toUnits(Dense.times(covariance, drift.toUnits(normal)));
        return Vectors.dot(direction, normal) > GRAZING * UnitDrift.length(direction) ? direction : normal;
    }
}
