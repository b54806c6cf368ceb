package org.quasipot.core.formula.internal;

import java.util.HashSet;
import java.util.Set;
import org.quasipot.core.formula.internal.Lexer.Kind;

/**
 * Reads inequalities, which may be chained ({@code 0 < x < 1}) and joined by "and" and "or". The result is 1 where the
 * condition holds and 0 elsewhere.
 */
final class ConditionParser extends Parser {
    private static final String EXAMPLE = "an inequality, such as \"(x + 1)^2 + y^2 < 0.09\"";

    private final Set<Node> conditions = new HashSet<>();

    private ConditionParser(Scope scope, Formula formula) {
        super(scope, formula);
    }

    static Node parse(Scope scope, Formula formula) {
        ConditionParser parser = new ConditionParser(scope, formula);
        Node result = parser.parse();
        if (!parser.conditions.contains(result)) {
            throw formula.fault(0, "a region must be " + EXAMPLE);
        }
        return result;
    }

    @Override
    Node expression() {
        Node any = conjunction();
        while (lexer.kind() == Kind.OR) {
            take();
            any = join(Op.MAX, any, conjunction());
        }
        return any;
    }

    private Node conjunction() {
        Node all = chain();
        while (lexer.kind() == Kind.AND) {
            take();
            all = join(Op.MIN, all, chain());
        }
        return all;
    }

    private Node chain() {
        Node left = sum();
        Node result = left;
        for (boolean first = true; isComparison(lexer.kind()); first = false) {
            Kind sign = take();
            Node right = sum();
            Op op = sign == Kind.LESS || sign == Kind.GREATER ? Op.LESS : Op.AT_MOST;
            boolean rising = sign == Kind.LESS || sign == Kind.AT_MOST;
            Node link = rising ? graph.call(op, left, right) : graph.call(op, right, left);
            result = first ? link : graph.call(Op.MIN, result, link);
            conditions.add(result);
            left = right;
        }
        return result;
    }

    private static boolean isComparison(Kind kind) {
        return kind == Kind.LESS || kind == Kind.GREATER || kind == Kind.AT_MOST || kind == Kind.AT_LEAST;
    }

    private Node join(Op op, Node left, Node right) {
        if (!conditions.contains(left) || !conditions.contains(right)) {
            throw lexer.fault("each side of 'and' and 'or' must be " + EXAMPLE);
        }
        Node joined = graph.call(op, left, right);
        conditions.add(joined);
        return joined;
    }
}
