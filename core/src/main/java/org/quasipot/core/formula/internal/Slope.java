package org.quasipot.core.formula.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Divided differences between a subexpression t and a value r of it: for a node f, the value f(r) and the slope (f(t) -
 * f(r)) / (t - r), written without that division. The rules are those of differentiation with two points in place of one,
 * so nothing cancels as t nears r.
 */
final class Slope {
    /** The most nodes that are visited, which also bounds the depth of the recursion. */
    private static final int MOST_VISITS = 400;

    private final Graph g;
    private final Node t;
    private final Node r;
    private final Node unknown;
    private final Map<Node, Node> values = new HashMap<>();
    private final Map<Node, Node> slopes = new HashMap<>();
    private int visits;

    Slope(Graph graph, Node t, Node r) {
        this.g = graph;
        this.t = t;
        this.r = r;
        this.unknown = graph.constant(Double.NaN);
    }

    int visits() {
        return visits;
    }

    /** Tells whether f is zero at t = r, whatever the other variables are. */
    boolean vanishes(Node f) {
        return atRoot(f).is(0);
    }

    /** Returns the slope of f, if there are rules for all its operations and it is finite at r. */
    Optional<Node> of(Node f) {
        return Optional.of(slope(f)).filter(slope -> slope != unknown);
    }

    private boolean isFree(Node f) {
        return f.id < t.id || f.isLeaf() || !f.mayContain(t);
    }

    private Node atRoot(Node f) {
        if (f == t || isFree(f)) {
            return f == t ? r : f;
        }
        Node value = values.get(f);
        if (value == null) {
            value = ++visits > MOST_VISITS ? unknown : rebuilt(f, atRoot(f.a), f.isBinary() ? atRoot(f.b) : g.zero);
            values.put(f, value);
        }
        return value;
    }

    private Node rebuilt(Node f, Node a, Node b) {
        if (!isUsable(a) || !isUsable(b) || (f.op == Op.DIVIDE && b.is(0))) {
            return unknown;
        }
        return switch (f.op) {
            // The operands stay apart until the form adds them, so that it sees what cancels.
            case ADD -> Linear.sum(g, a, 1, b).node();
            case SUBTRACT -> Linear.sum(g, a, -1, b).node();
            case NEGATE -> g.negate(a);
            case MULTIPLY -> g.multiply(a, b);
            case DIVIDE -> g.divide(a, b);
            case POW -> g.power(a, b);
            default -> f.isBinary() ? g.call(f.op, a, b) : g.call(f.op, a);
        };
    }

    private static boolean isUsable(Node node) {
        return !node.isConstant() || Double.isFinite(node.value());
    }

    private Node slope(Node f) {
        if (f == t || isFree(f)) {
            return f == t ? g.one : g.zero;
        }
        Node slope = slopes.get(f);
        if (slope == null) {
            slope = ++visits > MOST_VISITS || !isUsable(atRoot(f)) ? unknown : byRule(f);
            slope = isUsable(slope) ? slope : unknown;
            slopes.put(f, slope);
        }
        return slope;
    }

    private Node byRule(Node f) {
        Node a = f.a;
        Node b = f.b;
        return switch (f.op) {
            case ADD -> combination(g.one, a, g.one, b);
            case SUBTRACT -> combination(g.one, a, g.constant(-1), b);
            case MULTIPLY -> atRoot(b).is(0) ? product(b, a) : product(a, b);
            case DIVIDE -> {
                Node change = combination(g.one, a, g.negate(atRoot(f)), b);
                yield change == unknown ? unknown : g.divide(change, b);
            }
            case POW -> b.isConstant() ? constantPower(f, b.value()) : exponential(f);
            default -> f.isBinary() && !slope(b).is(0) ? unknown : times(outer(f), a);
        };
    }

    /** If a vanishes at r, b needs no slope, so it may be any formula. */
    private Node product(Node a, Node b) {
        return combination(b, a, atRoot(a), b);
    }

    /** Returns u times the slope of a, plus v times that of b. */
    private Node combination(Node u, Node a, Node v, Node b) {
        Node first = times(u, a);
        Node second = times(v, b);
        return first == unknown || second == unknown ? unknown : g.add(first, second);
    }

    private Node times(Node factor, Node f) {
        if (factor.is(0) || slope(f).is(0)) {
            return g.zero;
        }
        return isUsable(factor) && slope(f) != unknown ? g.multiply(factor, slope(f)) : unknown;
    }

    private Node constantPower(Node f, double c) {
        Node a = f.a;
        if (c % 1 == 0 && Powers.isCheap(c)) {
            // (a^c - a0^c) / (a - a0), by Horner's rule.
            Node sum = g.one;
            for (int k = 1; k < c; k++) {
                sum = g.add(g.multiply(sum, a), g.power(atRoot(a), k));
            }
            return times(sum, a);
        }
        if (atRoot(a).is(0)) {
            return c > 1 ? times(g.power(a, c - 1), a) : unknown;
        }
        Node w = g.call(Op.LOG, g.divide(a, atRoot(a)));
        return times(g.divide(g.multiply(g.scale(c, g.power(atRoot(a), c - 1)), exprel(g.scale(c, w))), exprel(w)), a);
    }

    /** a^b is exp(b log a). */
    private Node exponential(Node f) {
        Node exponent = g.multiply(f.b, g.call(Op.LOG, f.a));
        return isUsable(exponent) ? slope(g.call(Op.EXP, exponent)) : unknown;
    }

    /** Returns (f(a) - f(a0)) / (a - a0) for a function f of one operand. */
    private Node outer(Node f) {
        Node a = f.a;
        Node a0 = atRoot(a);
        Node change = g.subtract(a, a0);
        Node half = g.scale(0.5, change);
        Node middle = g.scale(0.5, g.add(a, a0));
        return switch (f.op) {
            case NEGATE -> g.constant(-1);
            case SQRT -> a0.is(0) ? unknown : g.divide(g.one, g.add(f, atRoot(f)));
            case EXP, EXPM1 -> g.multiply(g.call(Op.EXP, a0), exprel(change));
            case LOG -> logarithm(a, a0);
            case LOG10 -> g.scale(1 / Math.log(10), logarithm(a, a0));
            case LOG1P -> logarithm(g.add(g.one, a), g.add(g.one, a0));
            case SIN -> g.multiply(g.call(Op.COS, middle), sinc(half));
            case COS -> g.negate(g.multiply(g.call(Op.SIN, middle), sinc(half)));
            case TAN -> g.divide(sinc(change), g.multiply(g.call(Op.COS, a), g.call(Op.COS, a0)));
            case SINH -> g.multiply(g.call(Op.COSH, middle), sinhc(half));
            case COSH -> g.multiply(g.call(Op.SINH, middle), sinhc(half));
            case TANH -> g.multiply(g.subtract(g.one, g.multiply(f, atRoot(f))), tanhc(change));
            default -> unknown;
        };
    }

    private Node logarithm(Node a, Node a0) {
        return g.divide(g.one, g.multiply(a0, exprel(g.call(Op.LOG, g.divide(a, a0)))));
    }

    private Node exprel(Node u) {
        return g.call(Op.EXPREL, u, g.zero);
    }

    private Node sinc(Node u) {
        return g.call(Op.SINC, u, g.zero);
    }

    /** Returns sinh(u) / u. */
    private Node sinhc(Node u) {
        return g.scale(0.5, g.add(exprel(u), exprel(g.negate(u))));
    }

    /** Returns tanh(u) / u. Far from zero the plain quotient serves, since sinh and cosh overflow. */
    private Node tanhc(Node u) {
        return g.choose(
                g.call(Op.LESS, g.power(u, 2), g.one),
                g.divide(sinhc(u), g.call(Op.COSH, u)),
                g.divide(g.call(Op.TANH, u), u));
    }
}
