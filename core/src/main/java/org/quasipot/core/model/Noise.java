package org.quasipot.core.model;

import java.util.List;
import org.quasipot.core.formula.internal.Formula;
import org.quasipot.core.formula.internal.Graph;
import org.quasipot.core.formula.internal.MapCompiler;
import org.quasipot.core.formula.internal.Node;
import org.quasipot.core.formula.internal.Scope;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.sde.SmoothMap;
import org.quasipot.core.sde.internal.Samples;

/**
 * The noise of a model, given as sigma or as the covariance sigma sigma^T.
 *
 * @param entries the four entries of the matrix, by rows
 */
record Noise(boolean isSigma, List<Formula> entries) {
    static final String SIGMA = "sigma";
    static final String COVARIANCE = "covariance";

    /** A perfect correlation may exceed 1 by this much in rounding. */
    private static final double ROUNDING = 1e-12;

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
        Samples.asymmetryOf((x, a) -> matrix.values(x[0], x[1], a), org.quasipot.core.geometry.StateSpace.of(domain))
                .ifPresent(cause -> {
                    throw entries.get(2).fault(0, cause);
                });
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
