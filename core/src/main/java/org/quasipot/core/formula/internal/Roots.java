package org.quasipot.core.formula.internal;

import org.jspecify.annotations.Nullable;

/**
 * Multiplies entries of sigma. Demographic noise is a square root whose square is smooth where a population is zero,
 * but the chain rule would give 0 times infinity there, so the root must go before derivatives are taken.
 */
public final class Roots {
    /** How deep a product is searched for a root among its factors. */
    private static final int DEEPEST = 6;

    private record Split(Node factor, Node root) {}

    private Roots() {}

    /** Returns a b, without a square root that both have as a factor. It stays undefined where that root is. */
    public static Node product(Graph g, Node a, Node b) {
        Split first = split(g, a, 0);
        Split second = split(g, b, 0);
        if (first == null || second == null || first.root != second.root) {
            return g.multiply(a, b);
        }
        Node square = first.root.a;
        Node undefined = square.nonNegative ? g.zero : g.when(g.call(Op.LESS, square, g.zero), g.constant(Double.NaN));
        return g.add(g.multiply(g.multiply(first.factor, second.factor), square), undefined);
    }

    private static @Nullable Split split(Graph g, Node node, int depth) {
        if (node.op == Op.SQRT) {
            return new Split(g.one, node);
        }
        if (depth == DEEPEST || (node.op != Op.NEGATE && node.op != Op.MULTIPLY && node.op != Op.DIVIDE)) {
            return null;
        }
        Split left = split(g, node.a, depth + 1);
        if (left != null) {
            Node factor = switch (node.op) {
                case NEGATE -> g.negate(left.factor);
                case DIVIDE -> g.divide(left.factor, node.b);
                default -> g.multiply(left.factor, node.b);
            };
            return new Split(factor, left.root);
        }
        Split right = node.op == Op.MULTIPLY ? split(g, node.b, depth + 1) : null;
        return right == null ? null : new Split(g.multiply(node.a, right.factor), right.root);
    }
}
