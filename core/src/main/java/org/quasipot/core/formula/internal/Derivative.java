package org.quasipot.core.formula.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Symbolic differentiation along one variable. Each node is differentiated once, so the result is at most a constant
 * times larger than the graph. At a kink (abs, min, max) the derivative is the mean of the two sides,
 * and at a jump it is that of the branch which is chosen there.
 */
final class Derivative {
    private final Graph g;
    private final Node variable;
    private final Map<Node, Node> known = new HashMap<>();

    Derivative(Graph graph, int variable) {
        this.g = graph;
        this.variable = graph.variable(variable);
    }

    List<Node> of(List<Node> functions) {
        for (Node node : Node.reachableFrom(functions, node -> node.mayContain(variable) && !known.containsKey(node))) {
            known.put(node, differentiate(node));
        }
        List<Node> derivatives = new ArrayList<>();
        for (Node function : functions) {
            derivatives.add(d(function));
        }
        return derivatives;
    }

    private Node d(Node node) {
        return node.mayContain(variable) ? Objects.requireNonNull(known.get(node)) : g.zero;
    }

    private Node differentiate(Node f) {
        if (f.isLeaf()) {
            return f == variable ? g.one : g.zero;
        }
        Node a = f.a;
        Node b = f.b;
        Node da = d(a);
        Node db = f.isBinary() ? d(b) : g.zero;
        if (da.is(0) && db.is(0)) {
            return g.zero;
        }
        return switch (f.op) {
            case CONSTANT, VARIABLE, ARGUMENT, SIGN, LESS, AT_MOST, EQUAL, AND, OR, NOT -> g.zero;
            case WHEN -> g.when(a, db);
            case EXPREL, SINC -> g.multiply(g.call(f.op, a, g.add(b, g.one)), da);
            case EXPM1 -> g.multiply(g.call(Op.EXP, a), da);
            case LOG1P -> g.multiply(da, reciprocal(g.add(g.one, a)));
            case ERF -> g.multiply(g.scale(2 / Math.sqrt(Math.PI), g.call(Op.EXP, g.negate(square(a)))), da);
            case NEGATE -> g.negate(da);
            case ADD -> g.add(da, db);
            case SUBTRACT -> g.subtract(da, db);
            case MULTIPLY -> g.add(g.multiply(da, b), g.multiply(a, db));
            case GATE -> g.add(g.gate(da, b), g.gate(a, db));
            case DIVIDE -> quotient(f, da, db);
            case POW -> b.isConstant() ? constantPower(f, a, da) : variablePower(f, da, db);
            case LOWERED_POWER -> constantPower(f, b, db);
            case SQRT -> g.gate(da, g.scale(0.5, reciprocal(f)));
            case EXP -> g.multiply(f, da);
            case LOG -> g.multiply(da, reciprocal(a));
            case LOG10 -> g.scale(1 / Math.log(10), g.multiply(da, reciprocal(a)));
            case ABS -> g.multiply(g.call(Op.SIGN, a), da);
            case SIN -> g.multiply(g.call(Op.COS, a), da);
            case COS -> g.negate(g.multiply(g.call(Op.SIN, a), da));
            case TAN -> g.multiply(g.add(g.one, square(f)), da);
            case ASIN -> g.gate(da, g.power(g.subtract(g.one, square(a)), -0.5));
            case ACOS -> g.negate(g.gate(da, g.power(g.subtract(g.one, square(a)), -0.5)));
            case ATAN -> g.multiply(da, reciprocal(g.add(g.one, square(a))));
            case ATAN2 ->
                g.multiply(g.subtract(g.multiply(b, da), g.multiply(a, db)), reciprocal(g.add(square(a), square(b))));
            case SINH -> g.multiply(g.call(Op.COSH, a), da);
            case COSH -> g.multiply(g.call(Op.SINH, a), da);
            case TANH -> g.multiply(g.subtract(g.one, square(f)), da);
            case MIN -> choice(g.subtract(b, a), da, db);
            case MAX -> choice(g.subtract(a, b), da, db);
        };
    }

    /** (a / b)' = (a' - f b') / b. In a steep switch 1 / (1 + exp(z)), b' overflows where f vanishes. */
    private Node quotient(Node f, Node da, Node db) {
        Node change = f.b.exponential ? g.gate(f, db) : g.multiply(f, db);
        return g.multiply(g.subtract(da, change), reciprocal(f.b));
    }

    /** (u^c)' = c u^(c - 1) u', where the graph has made c positive. */
    private Node constantPower(Node f, Node base, Node dBase) {
        double c = exponentOf(f);
        if (f.op == Op.POW && (Powers.isCheap(c) || c % 1 == 0)) {
            return g.multiply(g.scale(c, g.power(base, c - 1)), dBase);
        }
        if (c > 1) {
            return g.multiply(g.scale(c, g.call(Op.LOWERED_POWER, f, base)), dBase);
        }
        return g.gate(dBase, g.scale(c, g.divide(f, base)));
    }

    private static double exponentOf(Node power) {
        return power.op == Op.POW ? power.b.value() : exponentOf(power.a) - 1;
    }

    /** (a^b)' = b a^(b - 1) a' + a^b log(a) b'. */
    private Node variablePower(Node f, Node da, Node db) {
        Node alongBase = g.gate(da, g.gate(f.b, g.power(f.a, g.subtract(f.b, g.one))));
        return g.add(alongBase, g.gate(db, g.gate(f, g.call(Op.LOG, f.a))));
    }

    /** Returns the first where the margin is positive and the second where it is negative. */
    private Node choice(Node margin, Node first, Node second) {
        Node weight = g.scale(0.5, g.add(g.one, g.call(Op.SIGN, margin)));
        return g.add(g.gate(weight, first), g.gate(g.subtract(g.one, weight), second));
    }

    /** All derivatives of a node share this one division. */
    private Node reciprocal(Node a) {
        return g.divide(g.one, a);
    }

    private Node square(Node a) {
        return g.power(a, 2);
    }
}
