package org.quasipot.core.formula.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Makes products and quotients without their removable 0/0, such as that of (v + 40) / (1 - exp(-(v + 40) / 10)) at v =
 * -40. Where numerator and denominator both vanish at some t = r, each is replaced by its {@link Slope}. The result is the
 * same function, exact at that place and near it, and so are its derivatives.
 */
final class Limits {
    /** The search ends for good after this many steps, so that a file of many thousand quotients is still read quickly. */
    private static final int MOST_STEPS = 1_000_000;

    /** How deep products are searched for their factors, and how many common zeros are removed from one quotient. */
    private static final int DEEPEST = 6;

    /** The place where the atom t has the value r. */
    private record Root(Node t, Node r) {}

    private record Fraction(Node numerator, Node denominator) {}

    private final Graph g;
    private int steps;

    Limits(Graph graph) {
        this.g = graph;
    }

    Node divide(Node a, Node b) {
        return cancelled(new Fraction(a, b)).orElseGet(() -> g.divide(a, b));
    }

    Node multiply(Node a, Node b) {
        if (a.isConstant() || b.isConstant()) {
            return g.multiply(a, b);
        }
        if (a.isCondition() || b.isCondition()) {
            return a.isCondition() ? g.when(a, b) : g.when(b, a);
        }
        if (isLogarithmOf(a, b) || isLogarithmOf(b, a)) {
            return isLogarithmOf(a, b) ? g.gate(b, a) : g.gate(a, b);
        }
        if (steps > MOST_STEPS || !(hasDenominator(a, 0) || hasDenominator(b, 0))) {
            return g.multiply(a, b);
        }
        return cancelled(product(fraction(a, 0), fraction(b, 0))).orElseGet(() -> g.multiply(a, b));
    }

    /** x log x is 0 at x = 0, as entropies need. */
    private static boolean isLogarithmOf(Node log, Node x) {
        return log.op == Op.LOG && unscaled(log.a) == unscaled(x);
    }

    private static Node unscaled(Node node) {
        return node.isScaled() ? node.b : node;
    }

    private static boolean hasDenominator(Node node, int depth) {
        return depth < DEEPEST
                && switch (node.op) {
                    case DIVIDE -> true;
                    case NEGATE -> hasDenominator(node.a, depth + 1);
                    case MULTIPLY -> hasDenominator(node.a, depth + 1) || hasDenominator(node.b, depth + 1);
                    default -> false;
                };
    }

    private Fraction fraction(Node node, int depth) {
        steps++;
        if (!hasDenominator(node, depth)) {
            return new Fraction(node, g.one);
        }
        Fraction first = fraction(node.a, depth + 1);
        return switch (node.op) {
            case NEGATE -> new Fraction(g.negate(first.numerator), first.denominator);
            case DIVIDE -> new Fraction(first.numerator, g.multiply(first.denominator, node.b));
            default -> product(first, fraction(node.b, depth + 1));
        };
    }

    private Fraction product(Fraction a, Fraction b) {
        return new Fraction(g.multiply(a.numerator, b.numerator), g.multiply(a.denominator, b.denominator));
    }

    /** Returns the quotient with its common zeros removed, if it has any. */
    private Optional<Node> cancelled(Fraction fraction) {
        Optional<Fraction> reduced = Optional.empty();
        for (int k = 0; k < DEEPEST; k++) {
            Optional<Fraction> next = withoutOneZero(reduced.orElse(fraction));
            if (next.isEmpty()) {
                break;
            }
            reduced = next;
        }
        return reduced.map(result -> g.divide(result.numerator, result.denominator));
    }

    private Optional<Fraction> withoutOneZero(Fraction f) {
        if (f.numerator.isConstant() || f.denominator.isConstant() || steps > MOST_STEPS) {
            return Optional.empty();
        }
        List<Root> roots = new ArrayList<>();
        addZeros(f.denominator, roots, 0);
        addZeros(f.numerator, roots, 0);
        for (Root root : roots) {
            Slope slope = new Slope(g, root.t, root.r);
            Optional<Fraction> reduced = slope.vanishes(f.denominator) && slope.vanishes(f.numerator)
                    ? slope.of(f.numerator)
                            .flatMap(above -> slope.of(f.denominator)
                                    .filter(below -> !below.is(0))
                                    .map(below -> new Fraction(above, below)))
                    : Optional.empty();
            steps += slope.visits();
            if (reduced.isPresent()) {
                return reduced;
            }
        }
        return Optional.empty();
    }

    /** Adds the places at which the form of a node shows that it may be zero. */
    private void addZeros(Node node, List<Root> roots, int depth) {
        if (node.isConstant() || depth > DEEPEST) {
            return;
        }
        steps++;
        switch (node.op) {
            case MULTIPLY -> {
                addZeros(node.a, roots, depth + 1);
                addZeros(node.b, roots, depth + 1);
            }
            case NEGATE, DIVIDE, POW, SIN, TAN, SINH, TANH, EXPM1, LOG1P -> addZeros(node.a, roots, depth + 1);
            case LOG, LOG10 -> addZeros(g.subtract(node.a, g.one), roots, depth + 1);
            default -> addZerosOfSum(new Linear(g, node), roots, depth);
        }
    }

    private void addZerosOfSum(Linear sum, List<Root> roots, int depth) {
        List<Node> atoms = sum.atoms();
        steps += atoms.size();
        if (atoms.isEmpty()) {
            return;
        }
        Node last = atoms.get(atoms.size() - 1);
        Node value = sum.solvedFor(last);
        if (last.op == Op.EXP && value.value() > 0) {
            addZeros(g.subtract(last.a, g.call(Op.LOG, value)), roots, depth + 1);
        } else if (last.op == Op.EXP && value.op == Op.EXP) {
            addZeros(g.subtract(last.a, value.a), roots, depth + 1);
        } else if ((last.op == Op.COS || last.op == Op.COSH) && value.is(1)) {
            addZeros(last.a, roots, depth + 1);
        } else if (last.op == Op.POW && last.b.isConstant() && value.value() > 0) {
            addZeros(g.subtract(last.a, g.power(value, 1 / last.b.value())), roots, depth + 1);
        } else {
            roots.add(new Root(last, value));
        }
    }
}
