package org.quasipot.core.model;

import java.util.List;
import org.quasipot.core.formula.internal.Formula;
import org.quasipot.core.formula.internal.Graph;
import org.quasipot.core.formula.internal.MapCompiler;
import org.quasipot.core.formula.internal.Node;
import org.quasipot.core.formula.internal.Scope;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.sde.SmoothMap;

/**
 * The noise of a model, given as sigma or as the covariance sigma sigma^T.
 *
 * @param entries the four entries of the matrix, by rows
 */
record Noise(boolean isSigma, List<Formula> entries) {
    static final String SIGMA = "sigma";
    static final String COVARIANCE = "covariance";

    /** Two ways of writing one formula agree far better than this, relative to the size of the matrix. */
    private static final double ROUNDING = 1e-9;

    /** Symmetry is checked at this many points, spread evenly over the domain. */
    private static final int SAMPLES = 1000;

    /** Multiples of these, modulo 1, fill a square evenly and miss the lines on which a formula may vanish. */
    private static final Vec2 STRIDE = new Vec2(0.7548776662466927, 0.5698402909980532);

    /** Returns the entries xx, xy and yy of the covariance. */
    SmoothMap covariance(Scope scope, Domain domain) {
        Graph g = scope.graph();
        List<Node> m = entries.stream().map(scope::parse).toList();
        if (isSigma) {
            return MapCompiler.compile(
                    g, List.of(rowProduct(g, m, 0, 0), rowProduct(g, m, 0, 2), rowProduct(g, m, 2, 2)));
        }
        if (!m.get(1).equals(m.get(2))) {
            requireSymmetric(MapCompiler.compile(g, m), domain);
        }
        requireVariances(m);
        return MapCompiler.compile(g, List.of(m.get(0), m.get(1), m.get(3)));
    }

    private static Node rowProduct(Graph g, List<Node> m, int i, int j) {
        return g.add(g.multiply(m.get(i), m.get(j)), g.multiply(m.get(i + 1), m.get(j + 1)));
    }

    private void requireSymmetric(SmoothMap matrix, Domain domain) {
        double[] a = new double[4];
        for (int k = 1; k <= (matrix.isConstant() ? 1 : SAMPLES); k++) {
            Vec2 point = new Vec2(
                    domain.xMin() + domain.width() * ((k * STRIDE.x()) % 1),
                    domain.yMin() + domain.height() * ((k * STRIDE.y()) % 1));
            matrix.values(point.x(), point.y(), a);
            double size = Math.sqrt(Math.abs(a[0])) * Math.sqrt(Math.abs(a[3]));
            if (Math.abs(a[1] - a[2]) > ROUNDING * size || Double.isNaN(a[1]) != Double.isNaN(a[2])) {
                throw entries.get(2)
                        .fault(
                                0,
                                "a covariance must be symmetric, but its off-diagonal entries are "
                                        + new Vec2(a[1], a[2])
                                        + (matrix.isConstant() ? "" : " at " + point)
                                        + ". If this matrix multiplies dW, call it sigma");
            }
        }
    }

    /** Entries that depend on the state have the value NaN, and pass: the solvers check them point by point. */
    private void requireVariances(List<Node> m) {
        for (int diagonal : List.of(0, 3)) {
            if (m.get(diagonal).value() < 0) {
                throw entries.get(diagonal).fault(0, "a variance cannot be negative");
            }
        }
        if (Math.abs(m.get(1).value())
                > (1 + ROUNDING)
                        * Math.sqrt(m.get(0).value())
                        * Math.sqrt(m.get(3).value())) {
            throw entries.get(1)
                    .fault(0, "this is no covariance: the correlation xy / sqrt(xx yy) lies outside -1 to 1");
        }
    }
}
