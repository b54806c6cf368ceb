package org.quasipot.core.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.quasipot.core.formula.internal.Formula;
import org.quasipot.core.formula.internal.Graph;
import org.quasipot.core.formula.internal.Node;
import org.quasipot.core.formula.internal.Roots;
import org.quasipot.core.formula.internal.Scope;
import org.quasipot.core.formula.internal.SparseCompiler;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.sde.Covariance;
import org.quasipot.core.sde.SparseMap;
import org.quasipot.core.sde.StochasticSystem;
import org.quasipot.core.sde.internal.Samples;

/**
 * The noise of a model.
 *
 * @param rows one for each variable. If the noises are independent, it holds that variable's formula, or nothing
 */
record Noise(Form form, List<List<Formula>> rows) {
    enum Form {
        SIGMA,
        COVARIANCE,
        INDEPENDENT;

        String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A perfect correlation may exceed 1 by this much in rounding. */
    private static final double ROUNDING = 1e-12;

    static Covariance identity(Graph g) {
        return compile(g, place -> g.constant(place.row() == place.column() ? 1 : 0));
    }

    Covariance covariance(Scope scope, StateSpace space) {
        Graph g = scope.graph();
        List<List<Node>> m = rows.stream()
                .map(row -> row.stream().map(scope::parse).toList())
                .toList();
        if (form == Form.COVARIANCE) {
            requireSymmetric(g, m, space);
            requireVariances(m);
        }
        return compile(g, place -> switch (form) {
            case COVARIANCE -> m.get(place.row()).get(place.column());
            case SIGMA -> product(g, m.get(place.row()), m.get(place.column()));
            case INDEPENDENT ->
                place.row() == place.column() ? product(g, m.get(place.row()), m.get(place.row())) : g.constant(0);
        });
    }

    private static Covariance compile(Graph g, Function<Covariance.Entry, Node> matrix) {
        List<Covariance.Entry> places = new ArrayList<>();
        List<Node> entries = new ArrayList<>();
        for (Covariance.Entry place : Covariance.triangle(g.dimension())) {
            Node entry = matrix.apply(place);
            if (entry.value() != 0 || g.dimension() == 2) {
                places.add(place);
                entries.add(entry);
            }
        }
        return new Covariance(places, SparseCompiler.compile(g, entries));
    }

    private static Node product(Graph g, List<Node> first, List<Node> second) {
        Node sum = g.constant(0);
        for (int k = 0; k < first.size(); k++) {
            sum = g.add(sum, Roots.product(g, first.get(k), second.get(k)));
        }
        return sum;
    }

    /** Only the pairs of entries that are written differently need to be compared at points. */
    private void requireSymmetric(Graph g, List<List<Node>> m, StateSpace space) {
        int n = m.size();
        for (Covariance.Entry place : Covariance.triangle(n)) {
            int i = place.row();
            int j = place.column();
            if (!m.get(i).get(j).equals(m.get(j).get(i))) {
                SparseMap block = SparseCompiler.compile(
                        g,
                        List.of(
                                m.get(i).get(i),
                                m.get(i).get(j),
                                m.get(j).get(i),
                                m.get(j).get(j)));
                Samples.asymmetryOf(block::values, 2, space).ifPresent(cause -> {
                    throw rows.get(j).get(i).fault(0, cause);
                });
            }
        }
    }

    /** Entries that depend on the state have the value NaN, and pass: the solvers check them point by point. */
    private void requireVariances(List<List<Node>> m) {
        for (int i = 0; i < m.size(); i++) {
            if (m.get(i).get(i).value() < 0) {
                throw rows.get(i).get(i).fault(0, "a variance cannot be negative");
            }
            for (int j = 0; j < i; j++) {
                double most = Math.sqrt(m.get(i).get(i).value())
                        * Math.sqrt(m.get(j).get(j).value());
                if (Math.abs(m.get(j).get(i).value()) > (1 + ROUNDING) * most) {
                    throw rows.get(j)
                            .get(i)
                            .fault(0, "this is no covariance: the correlation xy / sqrt(xx yy) lies outside -1 to 1");
                }
            }
        }
    }

    /** Refuses a constant covariance whose correlations are possible pair by pair, but not all together. */
    void requireFactor(StochasticSystem system) {
        int n = system.dimension();
        if (form == Form.COVARIANCE && n > 2 && system.hasConstantNoise()) {
            double[] factor = new double[n * n];
            system.evaluator().noiseFactor(new double[n], factor);
            if (Arrays.stream(factor).anyMatch(Double::isNaN)) {
                throw rows.get(0)
                        .get(0)
                        .fault(
                                0,
                                "this is no covariance: it has a negative eigenvalue. If this matrix multiplies dW, call it sigma");
            }
        }
    }

    void write(ModelWriter out, List<String> variables) {
        out.section("noise");
        if (form != Form.INDEPENDENT) {
            out.matrix(form.key(), rows);
            return;
        }
        for (int i = 0; i < rows.size(); i++) {
            for (Formula formula : rows.get(i)) {
                out.formula(variables.get(i), formula);
            }
        }
    }
}
