package org.quasipot.core.formula.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.InvalidInputException;

/**
 * Makes the nodes of a set of formulas, each once. Constants are folded and identities applied on the way. A term with
 * a factor of zero is dropped, whatever its other factor; apart from that, values change by rounding at most.
 */
public final class Graph {
    /** The most variables. A node has a bit for each, in two longs. */
    public static final int MOST_VARIABLES = 100;

    /** A node takes about 150 bytes here. No planar model within the limit on a file's size comes near this. */
    private static final int MOST_NODES = 2_000_000;

    private final Map<Key, Node> nodes = new HashMap<>();
    private final Node[] variables;

    final Node zero;
    final Node one;

    Graph(int dimension) {
        variables = new Node[dimension];
        for (int i = 0; i < dimension; i++) {
            variables[i] = leaf(Op.VARIABLE, i);
        }
        zero = constant(0);
        one = constant(1);
    }

    public int dimension() {
        return variables.length;
    }

    Node variable(int index) {
        return variables[index];
    }

    Node argument(int index) {
        return leaf(Op.ARGUMENT, index);
    }

    public Node constant(double value) {
        return intern(Op.CONSTANT, null, null, value + 0.0); // Adding zero turns -0 into 0.
    }

    /** Returns the derivatives of a node by each variable. */
    public List<Node> gradient(Node function) {
        List<Node> gradient = new ArrayList<>();
        for (int i = 0; i < variables.length; i++) {
            gradient.addAll(new Derivative(this, i).of(List.of(function)));
        }
        return gradient;
    }

    Node negate(Node a) {
        if (a.op == Op.NEGATE) {
            return a.a;
        }
        return a.isScaled() ? scale(-a.a.value(), a.b) : call(Op.NEGATE, a);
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

    public Node subtract(Node a, Node b) {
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
        if (a.isScaled() && isNormal(factor * a.a.value())) {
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

    /** Returns a where a condition holds, and b elsewhere. Each may be undefined where it is not chosen. */
    Node choose(Node condition, Node a, Node b) {
        return a == b ? a : add(when(condition, a), when(call(Op.NOT, condition), b));
    }

    /** Returns a value where a condition holds, and zero elsewhere. */
    Node when(Node condition, Node value) {
        if (condition.isConstant() || value.is(0)) {
            return condition.is(0) ? zero : value;
        }
        return call(Op.WHEN, condition, value);
    }

    /** Returns the condition that a value is not zero. */
    Node truth(Node value) {
        return value.isCondition() ? value : call(Op.NOT, call(Op.EQUAL, value, zero));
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

    private static boolean isNormal(double value) {
        return Double.isFinite(value) && Math.abs(value) >= Double.MIN_NORMAL;
    }

    private Node intern(Op op, @Nullable Node a, @Nullable Node b, double value) {
        long content = a == null ? Double.doubleToLongBits(value) : ((long) a.id << 32) + (b == null ? 0 : b.id);
        return intern(new Key(op, content), a, b, value, 0);
    }

    private Node leaf(Op op, int index) {
        return intern(new Key(op, index), null, null, Double.NaN, index);
    }

    private Node intern(Key key, @Nullable Node a, @Nullable Node b, double value, int index) {
        Node node = nodes.get(key);
        if (node == null) {
            if (nodes.size() == MOST_NODES) {
                throw new InvalidInputException("the formulas and their first two derivatives pass the limit of "
                        + MOST_NODES + " distinct operations. Let fewer variables meet in each nonlinear term");
            }
            node = new Node(nodes.size(), key.op, a, b, value, index);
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
