package org.quasipot.core.formula.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A constant plus multiples of <em>atoms</em>: nodes that are no sums or multiples themselves. Terms that cancel but
 * for rounding are dropped, so that two ways of writing one such form, as 0.1 (v + 40) and 0.1 v + 4, have the difference 0.
 */
final class Linear {
    /** Folding constants leaves a few roundings in each, and no model means a difference this small. */
    private static final double ROUNDING = 1e-14;

    /** A sum that is nested deeper counts as an atom, which bounds the work where it shares its terms. */
    private static final int DEEPEST = 10;

    private final Graph g;

    /** The coefficients, in the order of the atoms' creation. The constant is that of the node 1. */
    private final TreeMap<Node, Double> terms = new TreeMap<>(Comparator.comparingInt(node -> node.id));

    Linear(Graph graph, Node node) {
        this.g = graph;
        add(1, node, 0);
    }

    /** Returns the form of a + factor b. */
    static Linear sum(Graph graph, Node a, double factor, Node b) {
        Linear sum = new Linear(graph, a);
        sum.add(factor, b, 0);
        return sum;
    }

    private void add(double factor, Node node, int depth) {
        if (node.isConstant()) {
            addTerm(factor * node.value(), g.one);
        } else if (depth < DEEPEST && (node.op == Op.ADD || node.op == Op.SUBTRACT)) {
            add(factor, node.a, depth + 1);
            add(node.op == Op.ADD ? factor : -factor, node.b, depth + 1);
        } else if (node.op == Op.NEGATE) {
            add(-factor, node.a, depth);
        } else if (depth < DEEPEST && node.isScaled()) {
            add(factor * node.a.value(), node.b, depth + 1);
        } else {
            addTerm(factor, node);
        }
    }

    private void addTerm(double coefficient, Node atom) {
        double sum = coefficient(atom) + coefficient;
        if (Double.isFinite(sum) && Math.abs(sum) <= ROUNDING * Math.abs(coefficient)) {
            terms.remove(atom);
        } else {
            terms.put(atom, sum);
        }
    }

    double coefficient(Node atom) {
        return terms.getOrDefault(atom, 0.0);
    }

    double constant() {
        return coefficient(g.one);
    }

    List<Node> atoms() {
        return terms.keySet().stream().filter(atom -> atom != g.one).toList();
    }

    /** Returns the form as a node, the same for all ways of writing it. */
    Node node() {
        return sumWithout(g.zero, 1);
    }

    /** Returns the value of an atom at which the form is zero. */
    Node solvedFor(Node atom) {
        return sumWithout(atom, -coefficient(atom));
    }

    private Node sumWithout(Node omitted, double divisor) {
        Node sum = g.zero;
        for (Map.Entry<Node, Double> term : terms.entrySet()) {
            if (term.getKey() != omitted) {
                sum = g.add(sum, g.scale(term.getValue() / divisor, term.getKey()));
            }
        }
        return sum;
    }
}
