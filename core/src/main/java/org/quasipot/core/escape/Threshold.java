package org.quasipot.core.escape;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.quasipot.core.geometry.Inequality;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.MeshSpace;
import org.quasipot.core.geometry.StateRegion;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.geometry.internal.Measures;
import org.quasipot.core.march.Solution;

/** Finds on the mesh the places where a region is cheapest to enter, and where curves meet. */
final class Threshold {
    /** Of two minima within this many cells, the higher is the mesh's noise. */
    static final double APART = 6;

    private static final int MOST_MINIMA = 6;

    /** These place the boundary to 1e-9 of a cell. */
    private static final int BISECTIONS = 30;

    /**
     * A point just within the region.
     *
     * @param outside the node from which it is reached
     */
    record Crossing(Vec2 at, Vec2 outside, double level) {}

    private Threshold() {}

    /** Returns the lowest local minima of U along the region's boundary that pass a test, lowest first. */
    static List<Crossing> minima(Solution solution, StateRegion region, Predicate<Crossing> test) {
        List<Crossing> all = crossings(solution, region);
        all.sort(Comparator.comparingDouble(Crossing::level));
        StateSpace space = solution.space().space();
        List<Crossing> lower = new ArrayList<>();
        List<Crossing> minima = new ArrayList<>();
        for (int k = 0; k < all.size() && minima.size() < MOST_MINIMA; k++) {
            Crossing next = all.get(k);
            if (test.test(next)) {
                if (lower.stream()
                        .noneMatch(old ->
                                Measures.cells(space.displacement(old.at(), next.at()), solution.mesh()) < APART)) {
                    minima.add(next);
                }
                lower.add(next);
            }
        }
        return minima;
    }

    /** Returns the points that the march reached at which two curves meet. */
    static List<Vec2> corners(Solution solution, List<Inequality> curves) {
        List<Vec2> corners = new ArrayList<>();
        for (int k = 1; k < curves.size(); k++) {
            for (Crossing crossing : crossings(solution, StateRegion.of(curves.get(k)))) {
                for (Inequality other : curves.subList(0, k)) {
                    Vec2 corner = meeting(curves.get(k), other, crossing.at());
                    if (Measures.cells(corner.minus(crossing.at()), solution.mesh()) < 1
                            && corners.stream()
                                    .allMatch(old -> Measures.cells(corner.minus(old), solution.mesh()) > 1)) {
                        corners.add(corner);
                    }
                }
            }
        }
        return corners;
    }

    /** Takes two Newton steps, which is enough from within a cell. */
    private static Vec2 meeting(Inequality first, Inequality second, Vec2 near) {
        Vec2 at = near;
        double[] a = new double[2];
        double[] b = new double[2];
        for (int k = 0; k < 2; k++) {
            Vec2 values = new Vec2(first.gradient(at.toArray(), a), second.gradient(at.toArray(), b));
            at = at.minus(new Mat2(a[0], a[1], b[0], b[1]).inverse().times(values));
        }
        return at;
    }

    private static List<Crossing> crossings(Solution solution, StateRegion region) {
        Mesh mesh = solution.mesh();
        MeshSpace space = solution.space();
        BitSet inside = new BitSet(mesh.size());
        for (int node = 0; node < mesh.size(); node++) {
            inside.set(node, region.contains(mesh.position(node).toArray()));
        }
        List<Crossing> crossings = new ArrayList<>();
        MeshField u = solution.u();
        for (int node = inside.nextSetBit(0); node >= 0; node = inside.nextSetBit(node + 1)) {
            for (int side = 0; side < 4 && !space.isDuplicate(node); side++) {
                int columns = side < 2 ? 2 * side - 1 : 0;
                int rows = side < 2 ? 0 : 2 * side - 5;
                int other = space.neighbor(node, columns, rows);
                if (other != MeshSpace.NONE && !inside.get(other) && !Double.isNaN(u.at(other))) {
                    Vec2 outside = mesh.position(other);
                    Vec2 at = entry(
                            region, outside, outside.plus(space.space().displacement(outside, mesh.position(node))));
                    // Where U has a kink at the boundary, interpolation falls short of the tangent from outside.
                    double tangent = u.at(other)
                            + new Vec2(solution.ux().at(other), solution.uy().at(other)).dot(at.minus(outside));
                    double level = solution.valueAt(at) > tangent ? solution.valueAt(at) : tangent;
                    if (space.space().allows(at) && Double.isFinite(level)) {
                        crossings.add(new Crossing(at, outside, level));
                    }
                }
            }
        }
        return crossings;
    }

    private static Vec2 entry(StateRegion region, Vec2 outside, Vec2 inside) {
        Vec2 out = outside;
        Vec2 in = inside;
        for (int k = 0; k < BISECTIONS; k++) {
            Vec2 middle = out.plus(in).times(0.5);
            if (region.contains(middle.toArray())) {
                in = middle;
            } else {
                out = middle;
            }
        }
        return in;
    }
}
