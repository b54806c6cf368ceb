package org.quasipot.core.study;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quasipot.core.dynamics.Equilibrium;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.Solution;

/**
 * The difference of a solution from one on fewer nodes, scaled to stand for its error. A difference vanishes wherever it
 * changes its sign, so each node takes the largest nearby, and no less than twice the median in the well.
 */
final class MeshDifference {

    /** Sums along a path leave about this share of U as rounding. */
    private static final double ROUNDING = 1e-14;

    /** Half of all errors exceed the median, so where a typical difference stands for one of them it is doubled. */
    private static final double TYPICAL = 2;

    /** The median in the well is taken from every so many nodes. */
    private static final int STRIDE = 13;

    /** A point within this many cells of a mesh line is on it. */
    private static final double ON_LINE = 1e-6;

    private final MeshField u;
    private final Mesh coarse;
    private final double[] spread;

    /** The estimates at equilibria, where U is read by a rule of its own. */
    private final Map<Vec2, Double> atEquilibria = new HashMap<>();

    MeshDifference(Solution solution, Solution check, int order, List<Equilibrium> equilibria) {
        u = solution.u();
        coarse = check.mesh();
        Mesh mesh = solution.mesh();
        double scale = 1 / (Math.pow(Math.min(coarse.hx() / mesh.hx(), coarse.hy() / mesh.hy()), order) - 1);
        int ratio = (mesh.nx() - 1) / (coarse.nx() - 1);
        boolean nested = mesh.nx() - 1 == ratio * (coarse.nx() - 1) && mesh.ny() - 1 == ratio * (coarse.ny() - 1);
        MeshField other = check.u();
        double[] differences = new double[coarse.size()];
        for (int node = 0; node < differences.length; node++) {
            double fine = nested
                    ? u.at(ratio * coarse.column(node), ratio * coarse.row(node))
                    : solution.valueAt(coarse.position(node));
            differences[node] = scale * Math.abs(fine - other.at(node));
        }
        spread = widened(widened(differences, 1, 0), 0, 1);
        double rim = DoubleStream.concat(
                        check.boundaryLevel().stream(),
                        equilibria.stream()
                                .filter(Equilibrium::isSaddle)
                                .flatMapToDouble(saddle -> check.valueAtEquilibrium(saddle.at()).stream()))
                .min()
                .orElse(Double.POSITIVE_INFINITY);

        double floor = median(IntStream.iterate(0, node -> node < differences.length, node -> node + STRIDE)
                .filter(node -> other.at(node) <= rim)
                .mapToDouble(node -> differences[node]));
        Arrays.setAll(spread, node -> spread[node] < TYPICAL * floor ? TYPICAL * floor : spread[node]);
        for (Equilibrium point : equilibria) {
            double change = solution.valueAtEquilibrium(point.at()).orElse(Double.NaN)
                    - check.valueAtEquilibrium(point.at()).orElse(Double.NaN);
            double estimate =
                    TYPICAL * Math.max(scale * Math.abs(change), larger(floor, medianAround(point.at(), differences)));
            if (!Double.isNaN(estimate)) {
                atEquilibria.put(point.at(), estimate);
            }
        }
    }

    /** A kink of U often starts at a saddle. The largest difference nearby is then the kink's, and the median is not. */
    private double medianAround(Vec2 point, double[] differences) {
        int middle = coarse.nearestNode(point);
        DoubleStream.Builder near = DoubleStream.builder();
        for (int row = coarse.row(middle) - 2; row <= coarse.row(middle) + 2; row++) {
            for (int column = coarse.column(middle) - 2; column <= coarse.column(middle) + 2; column++) {
                near.add(coarse.contains(column, row) ? differences[coarse.node(column, row)] : Double.NaN);
            }
        }
        return median(near.build());
    }

    private static double median(DoubleStream values) {
        double[] sorted = values.filter(Double::isFinite).sorted().toArray();
        return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
    }

    /** Returns the estimate at each node: NaN where U has no value, or the second march has none nearby. */
    MeshField field() {
        Mesh mesh = u.mesh();
        double across = (coarse.nx() - 1.0) / (mesh.nx() - 1);
        double up = (coarse.ny() - 1.0) / (mesh.ny() - 1);
        return new MeshField(
                mesh, node -> inCell(across * mesh.column(node), up * mesh.row(node)) + ROUNDING * u.at(node));
    }

    /** Returns the estimate at a point of the domain, such as an equilibrium: NaN where there is none. */
    double at(Vec2 point) {
        Vec2 z = coarse.toMeshUnits(point);
        return atEquilibria.getOrDefault(point, inCell(z.x(), z.y()))
                + ROUNDING * larger(0, u.at(u.mesh().nearestNode(point)));
    }

    private double inCell(double column, double row) {
        double largest = Double.NaN;
        for (int j = (int) (row + ON_LINE); j < row + 1 - ON_LINE; j++) {
            for (int i = (int) (column + ON_LINE); i < column + 1 - ON_LINE; i++) {
                largest = coarse.contains(i, j) ? larger(largest, spread[coarse.node(i, j)]) : largest;
            }
        }
        return largest;
    }

    /** Returns the largest of each value and its two neighbours along an axis. */
    private double[] widened(double[] values, int di, int dj) {
        double[] wide = values.clone();
        for (int row = 0, node = 0; row < coarse.ny(); row++) {
            for (int column = 0; column < coarse.nx(); column++, node++) {
                for (int side = -1; side <= 1; side += 2) {
                    if (coarse.contains(column + side * di, row + side * dj)) {
                        wide[node] = larger(wide[node], values[coarse.node(column + side * di, row + side * dj)]);
                    }
                }
            }
        }
        return wide;
    }

    /** Passes over NaN, unlike {@link Math#max}. */
    static double larger(double a, double b) {
        return a >= b || Double.isNaN(b) ? a : b;
    }
}
