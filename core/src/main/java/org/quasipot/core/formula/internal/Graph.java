package org.quasipot.core.formula.internal;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes the nodes of a set of formulas, each once. Constants are folded and identities applied on the way. A term with
 * a factor of zero is dropped, whatever its other factor; apart from that, values change by rounding at most.
 */
public final class Graph {
    private final Map<Key, Node> nodes = new HashMap<>();

    final Node x = intern(Op.X, null, null, Double.NaN);
    final Node y = intern(Op.Y, null, null, Double.NaN);
    final Node zero = constant(0);
    final Node one = constant(1);

    Node constant(double value) {
        return intern(Op.CONSTANT, null, null, value + 0.0); // Adding zero turns -0 into 0.
    }

    Node negate(Node a) {
        if (a.op == Op.NEGATE) {
            return a.a;
        }
        return isScaled(a) ? scale(-a.a.value(), a.b) : call(Op.NEGATE, a);
    }

    public Node add(Node a, Node b) {
        if (a.is(0) || b.is(0)) {
            return a.is(0) ? b : a;
        }
        if (a.op == Op.NEGATE || b.op == Op.NEGATE) {
            return b.op == Op.NEGATE ? subtract(a, b.a) : subtract(b, a.a);
        }
        return a == b ? scale(2, a) : commutative(Op.ADD, a, b);
    }

    Node subtract(Node a, Node b) {
        if (a.is(0) || b.is(0)) {
            return b.is(0) ? a : negate(b);
        }
        if (b.op == Op.NEGATE) {
            return add(a, b.a);
        }
        return a == b && !a.isConstant() ? zero : call(Op.SUBTRACT, a, b);
    }

    public Node multiply(Node a, Node b) {
        if (a.isConstant() || b.isConstant()) {
            return a.isConstant() ? scale(a.value(), b) : scale(b.value(), a);
        }
        if (a.op == Op.NEGATE || b.op == Op.NEGATE) {
            return negate(a.op == Op.NEGATE ? multiply(a.a, b) : multiply(a, b.a));
        }
        return a == b ? power(a, 2) : commutative(Op.MULTIPLY, a, b);
    }

    Node scale(double factor, Node a) {
        if (factor == 0 || a.is(0)) {
            return zero;
        }
        if (factor == 1) {
            return a;
        }
        if (a.op == Op.NEGATE) {
            return scale(-factor, a.a);
        }
        if (isScaled(a) && isNormal(factor * a.a.value())) {
            return scale(factor * a.a.value(), a.b);
        }
        return factor == -1 ? call(Op.NEGATE, a) : call(Op.MULTIPLY, constant(factor), a);
    }

    Node divide(Node a, Node b) {
        if (a.is(0)) {
            return zero;
        }
        return !a.isConstant() && isNormal(1 / b.value()) ? scale(1 / b.value(), a) : call(Op.DIVIDE, a, b);
    }

    Node power(Node base, Node exponent) {
        if (exponent.isConstant()) {
            return power(base, exponent.value());
        }
        return base.is(Math.E) ? call(Op.EXP, exponent) : call(Op.POW, base, exponent);
    }

    Node power(Node base, double exponent) {
        if (exponent == 0 || exponent == 1) {
            return exponent == 0 ? one : base;
        }
        if (base.isConstant()) {
            return constant(Math.pow(base.value(), exponent));
        }
        if (exponent < 0 && Double.isFinite(exponent)) {
            return divide(one, power(base, -exponent));
        }
        // r^2 is smooth at the origin although r = sqrt(x^2 + y^2) is not, so the root must go before derivatives do.
        if (base.op == Op.SQRT && base.a.nonNegative && exponent >= 2) {
            return power(base.a, exponent / 2);
        }
        if (base.op == Op.ABS && exponent % 2 == 0) {
            return call(Op.POW, base.a, constant(exponent));
        }
        if (exponent == 0.5 && base.op == Op.POW && base.b.isEven()) {
            return power(call(Op.ABS, base.a), base.b.value() / 2);
        }
        return exponent == 0.5 ? call(Op.SQRT, base) : call(Op.POW, base, constant(exponent));
    }

    /** Returns {@code gate * factor}, which is zero wherever the gate is, even if the factor is not finite there. */
    Node gate(Node gate, Node factor) {
        return gate.isConstant() || factor.isConstant() ? multiply(gate, factor) : call(Op.GATE, gate, factor);
    }

    Node call(Op op, Node a) {
        return a.isConstant() ? constant(op.apply(a.value(), 0)) : intern(op, a, null, Double.NaN);
    }

    Node call(Op op, Node a, Node b) {
        boolean constant = a.isConstant() && b.isConstant();
        return constant ? constant(op.apply(a.value(), b.value())) : intern(op, a, b, Double.NaN);
    }

    private Node commutative(Op op, Node a, Node b) {
        return a.id <= b.id ? call(op, a, b) : call(op, b, a);
    }

    private static boolean isScaled(Node node) {
        return node.op == Op.MULTIPLY && node.a.isConstant();
    }

    private static boolean isNormal(double value) {
        return Double.isFinite(value) && Math.abs(value) >= Double.MIN_NORMAL;
    }

    private Node intern(Op op, @Nullable Node a, @Nullable Node b, double value) {
        long content = a == null ? Double.doubleToLongBits(value) : ((long) a.id << 32) + (b == null ? 0 : b.id);
        Key key = new Key(op, content);
        Node node = nodes.get(key);
        if (node == null) {
            node = new Node(nodes.size(), op, a, b, value);
            nodes.put(key, node);
        }
        return node;
    }

    /** The methods are written out because the generated ones of a record are slow to link in a cold JVM. */
    private record Key(Op op, long content) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key && op == key.op && content == key.content;
        }

        @Override
        public int hashCode() {
            return Long.hashCode(content * 0x9E3779B97F4A7C15L) + op.hashCode();
        }
    }
}
