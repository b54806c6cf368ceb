package org.quasipot.core.formula.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.quasipot.core.geometry.Inequality;
import org.quasipot.core.sde.SparseMap;
import org.quasipot.core.sde.Sparsity;

/** The geometry of conditions: the smooth inequalities of which they are made. */
public final class Conditions {
    /** The most pieces of a condition that is multiplied out, and the most levels of its logic. */
    private static final int MOST = 1000;

    private final Graph graph;
    private final Formula source;
    private final Map<Node, Inequality> compiled = new HashMap<>();
    private int visits;

    private Conditions(Graph graph, Formula source) {
        this.graph = graph;
        this.source = source;
    }

    /** Returns the test of a condition, which threads may share. */
    public static Predicate<double[]> predicate(Node condition) {
        Kernel kernel = SparseCompiler.kernel(List.of(condition));
        return x -> {
            double[] holds = new double[1];
            kernel.write(x, holds);
            return holds[0] > 0;
        };
    }

    /** Returns the closure of the set where a condition holds, as a union of intersections. */
    public static List<List<Inequality>> pieces(Graph graph, Node condition, Formula source) {
        return new Conditions(graph, source).pieces(condition, true);
    }

    private List<List<Inequality>> pieces(Node c, boolean holds) {
        requireFew(++visits);
        return switch (c.op) {
            case NOT -> pieces(c.a, !holds);
            case LESS, AT_MOST -> holds ? ordered(c.a, c.b) : ordered(c.b, c.a);
            case EQUAL -> combine(holds, ordered(c.a, c.b), ordered(c.b, c.a));
            case AND, OR -> combine((c.op == Op.AND) == holds, pieces(c.a, holds), pieces(c.b, holds));
            default -> c.is(1) == holds ? List.of(List.of()) : List.of();
        };
    }

    private List<List<Inequality>> ordered(Node lower, Node upper) {
        return List.of(List.of(compiled.computeIfAbsent(
                graph.subtract(upper, lower),
                g -> inequality(graph, g, source.text().strip()))));
    }

    private List<List<Inequality>> combine(boolean both, List<List<Inequality>> a, List<List<Inequality>> b) {
        requireFew(both ? a.size() * b.size() : a.size() + b.size());
        if (!both) {
            return Stream.concat(a.stream(), b.stream()).toList();
        }
        return a.stream()
                .flatMap(first -> b.stream()
                        .map(second -> Stream.concat(first.stream(), second.stream())
                                .distinct()
                                .toList()))
                .toList();
    }

    private void requireFew(int count) {
        if (count > MOST) {
            throw source.fault(0, "multiplied out, this condition passes the limit of " + MOST + " parts");
        }
    }

    /** Returns the surfaces at which a comparison, sign, abs, min or max in some formulas switches, up to a number of them. */
    public static List<Inequality> thresholds(Graph graph, List<Node> formulas, int most) {
        Set<Node> functions = new LinkedHashSet<>();
        for (Node node : Node.reachableFrom(formulas)) {
            boolean compares = node.op == Op.LESS || node.op == Op.AT_MOST || node.op == Op.MIN || node.op == Op.MAX;
            if (functions.size() < most && (compares || node.op == Op.SIGN || node.op == Op.ABS)) {
                Node g = new Linear(graph, compares ? graph.subtract(node.b, node.a) : node.a).node();
                if (!g.isConstant() && !functions.contains(new Linear(graph, graph.negate(g)).node())) {
                    functions.add(g);
                }
            }
        }
        return functions.stream()
                .map(g -> inequality(graph, g, "a threshold of the drift"))
                .toList();
    }

    private static Inequality inequality(Graph graph, Node g, String label) {
        List<Node> gradient = graph.gradient(g);
        boolean jumps = Node.reachableFrom(List.of(g)).stream()
                .anyMatch(node -> node.op == Op.SIGN || (node.isCondition() && !node.isConstant()));
        if (jumps || !gradient.stream().allMatch(Node::isConstant)) {
            return new Curved(label, SparseCompiler.compile(graph, List.of(g)));
        }
        double[] atOrigin = new double[1];
        new Tape(List.of(g)).write(new double[graph.dimension()], atOrigin);
        return Inequality.linear(
                label, gradient.stream().mapToDouble(Node::value).toArray(), atOrigin[0]);
    }

    private record Curved(String label, SparseMap g) implements Inequality {
        @Override
        public double value(double[] x) {
            double[] value = new double[1];
            g.values(x, value);
            return value[0];
        }

        @Override
        public double gradient(double[] x, double[] out) {
            Sparsity sparsity = g.sparsity();
            double[] jet = new double[sparsity.firstOrderSize()];
            g.firstOrder(x, jet);
            Arrays.fill(out, 0, sparsity.dimension(), 0);
            for (int k = 1; k < jet.length; k++) {
                out[sparsity.firstAt(k).variable()] = jet[k];
            }
            return jet[0];
        }

        @Override
        public void hessian(double[] x, double[] out) {
            Sparsity sparsity = g.sparsity();
            int n = sparsity.dimension();
            double[] jet = new double[sparsity.secondOrderSize()];
            g.secondOrder(x, jet);
            Arrays.fill(out, 0, n * n, 0);
            for (int k = sparsity.firstOrderSize(); k < jet.length; k++) {
                Sparsity.Second by = sparsity.secondAt(k);
                out[by.variable() * n + by.other()] = jet[k];
                out[by.other() * n + by.variable()] = jet[k];
            }
        }

        @Override
        public String toString() {
            return label;
        }
    }
}
