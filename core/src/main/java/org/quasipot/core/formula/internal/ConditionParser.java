package org.quasipot.core.formula.internal;

import java.util.Map;
import org.quasipot.core.formula.internal.Lexer.Kind;

/**
 * Reads what binds more loosely than arithmetic: comparisons, which are 1 where they hold and 0 elsewhere, their logic,
 * and conditionals.
 *
 * <pre>
 * expression = any ["?" expression ":" expression | "if" any "else" expression]
 * any        = all {"or" all}
 * all        = negated {"and" negated}
 * negated    = {"not"} chain
 * chain      = sum {comparison sum}        0 &lt; x &lt; 1 means 0 &lt; x and x &lt; 1
 * </pre>
 */
final class ConditionParser extends Parser {
    private static final String EXAMPLE = "an inequality, such as \"(x + 1)^2 + y^2 < 0.09\"";

    private final Formula formula;
    private boolean hasCompared;

    ConditionParser(Scope scope, Formula formula) {
        this(scope, formula, Map.of(), new Reading());
    }

    ConditionParser(Scope scope, Formula formula, Map<String, Node> arguments, Reading reading) {
        super(scope, formula, arguments, reading);
        this.formula = formula;
    }

    /** Reads a formula that stands by itself. */
    Node whole() {
        Node result = finite(parse(), 0);
        if (!reading.faults.isEmpty()) {
            throw reading.faults.get(0).get();
        }
        return result;
    }

    Node wholeCondition(String what) {
        Node result = whole();
        if (!result.isCondition() || (result.isConstant() && !hasCompared)) {
            throw formula.fault(0, what + " must be " + EXAMPLE);
        }
        return result;
    }

    @Override
    Node expression() {
        int before = reading.faults.size();
        Node first = any();
        int at = lexer.start();
        if (lexer.kind() == Kind.QUESTION) {
            before = reading.faults.size();
            Node chosen = tail(this::expression);
            if (lexer.kind() != Kind.COLON) {
                throw formula.fault(at, "this ? has no :. A conditional is written c ? a : b");
            }
            return choice(first, chosen, before, reading.faults.size(), at);
        }
        if (isKeyword("if")) {
            int after = reading.faults.size();
            take();
            Node condition = any();
            if (!isKeyword("else")) {
                throw formula.fault(at, "this if has no else. A conditional is written a if c else b");
            }
            return choice(condition, first, before, after, at);
        }
        return first;
    }

    /** Reads the last branch of a conditional. The faults of the first have the indices from one number up to another. */
    private Node choice(Node condition, Node chosen, int faultsFrom, int faultsTo, int at) {
        int before = reading.faults.size();
        Node otherwise = tail(this::expression);
        if (condition.is(0)) {
            forgive(faultsFrom, faultsTo);
        } else if (condition.isConstant()) {
            forgive(before, reading.faults.size());
        }
        return checked(graph.choose(graph.truth(condition), chosen, otherwise), at);
    }

    private Node any() {
        Node any = all();
        while (lexer.kind() == Kind.OR) {
            take();
            any = join(Op.OR, any, all());
        }
        return any;
    }

    private Node all() {
        Node all = negated();
        while (lexer.kind() == Kind.AND) {
            take();
            all = join(Op.AND, all, negated());
        }
        return all;
    }

    private Node negated() {
        if (lexer.kind() == Kind.NOT || isKeyword("not")) {
            return graph.call(Op.NOT, graph.truth(tail(this::negated)));
        }
        Node left = sum();
        Node result = left;
        for (boolean first = true; isComparison(lexer.kind()); first = false) {
            Kind sign = take();
            Node right = sum();
            result = first ? compare(sign, left, right) : join(Op.AND, result, compare(sign, left, right));
            left = right;
        }
        return result;
    }

    private static boolean isComparison(Kind kind) {
        return switch (kind) {
            case LESS, GREATER, AT_MOST, AT_LEAST, EQUAL, UNEQUAL -> true;
            default -> false;
        };
    }

    private Node compare(Kind sign, Node left, Node right) {
        hasCompared = true;
        return switch (sign) {
            case LESS -> graph.call(Op.LESS, left, right);
            case GREATER -> graph.call(Op.LESS, right, left);
            case AT_MOST -> graph.call(Op.AT_MOST, left, right);
            case AT_LEAST -> graph.call(Op.AT_MOST, right, left);
            case EQUAL -> graph.call(Op.EQUAL, left, right);
            default -> graph.call(Op.NOT, graph.call(Op.EQUAL, left, right));
        };
    }

    private Node join(Op op, Node left, Node right) {
        if (!left.isCondition() || !right.isCondition()) {
            throw lexer.fault("each side of 'and' and 'or' must be " + EXAMPLE);
        }
        if (left.isConstant() || right.isConstant()) {
            Node fixed = left.isConstant() ? left : right;
            boolean decides = fixed.is(op == Op.OR ? 1 : 0);
            return decides ? fixed : fixed == left ? right : left;
        }
        return graph.call(op, left, right);
    }
}
