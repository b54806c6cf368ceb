package org.quasipot.core.formula.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.formula.internal.Lexer.Kind;
import org.quasipot.core.internal.Typography;

/**
 * Reads one formula into a graph, by recursive descent. Only brackets and exponents recurse, and their depth is limited.
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed | power}     the bare power follows a number, a ")" or a superscript
 * signed  = {"+" | "-"} power
 * power   = primary [superscript] ["^" signed]
 * primary = number | name | name "(" sum {"," sum} ")" | "(" sum ")"
 * </pre>
 */
class Parser {
    private static final int DEEPEST = 200;

    final Graph graph;
    final Lexer lexer;
    private final Formula formula;
    private final Scope scope;
    private Kind previous = Kind.END;
    private int brackets;
    private int exponents;

    Parser(Scope scope, Formula formula) {
        this.scope = scope;
        this.graph = scope.graph();
        this.formula = formula;
        this.lexer = new Lexer(formula);
    }

    final Node parse() {
        if (lexer.kind() == Kind.END) {
            throw lexer.fault("the formula is empty");
        }
        Node result = expression();
        if (lexer.kind() != Kind.END) {
            throw unexpected();
        }
        return finite(result, 0);
    }

    /** Reads what may stand alone or in brackets. */
    Node expression() {
        return sum();
    }

    final Node sum() {
        Node sum = product();
        while (lexer.kind() == Kind.PLUS || lexer.kind() == Kind.MINUS) {
            int at = lexer.start();
            boolean plus = take() == Kind.PLUS;
            Node term = product();
            sum = checked(plus ? graph.add(sum, term) : graph.subtract(sum, term), at);
        }
        return sum;
    }

    private Node product() {
        Node product = signed();
        boolean divided = false;
        while (lexer.kind() == Kind.TIMES || lexer.kind() == Kind.DIVIDE || isJuxtaposed()) {
            int at = lexer.start();
            if (!isJuxtaposed()) {
                divided = take() == Kind.DIVIDE;
            } else if (divided) {
                throw lexer.fault("this is ambiguous: a form such as 1/2x may mean (1/2)*x or 1/(2*x). Write the *");
            }
            Node factor = signed();
            if (divided && factor.is(0)) {
                throw formula.fault(at, "this divides by zero. Check the values of the parameters");
            }
            product = checked(divided ? graph.divide(product, factor) : graph.multiply(product, factor), at);
        }
        return product;
    }

    private boolean isJuxtaposed() {
        return (lexer.kind() == Kind.NAME || lexer.kind() == Kind.OPEN)
                && (previous == Kind.NUMBER || previous == Kind.CLOSE || previous == Kind.SUPERSCRIPT);
    }

    private Node signed() {
        boolean negative = false;
        while (lexer.kind() == Kind.PLUS || lexer.kind() == Kind.MINUS) {
            negative ^= take() == Kind.MINUS;
        }
        Node power = power();
        return negative ? graph.negate(power) : power;
    }

    private Node power() {
        Node base = primary();
        int at = lexer.start();
        if (lexer.kind() == Kind.SUPERSCRIPT) {
            base = checked(graph.power(base, lexer.number()), at);
            take();
        }
        if (lexer.kind() != Kind.POWER) {
            return base;
        }
        requireShallow(++exponents);
        take();
        Node exponent = signed();
        exponents--;
        if (isJuxtaposed()) {
            throw lexer.fault("this is ambiguous: a form such as x^2y may mean (x^2)*y or x^(2*y). Write the *");
        }
        return checked(graph.power(base, exponent), at);
    }

    private Node primary() {
        return switch (lexer.kind()) {
            case NUMBER -> number();
            case NAME -> nameOrCall();
            case OPEN -> {
                int opened = open();
                Node inside = expression();
                close(opened);
                yield inside;
            }
            case END -> throw lexer.fault("the formula ends too soon: a number, a name or ( must follow");
            case OR -> throw lexer.fault("a number, a name or ( must stand here. For |x|, write abs(x)");
            default -> throw lexer.fault("a number, a name or ( must stand here, not " + quotedToken());
        };
    }

    private Node number() {
        int at = lexer.start();
        Node number = finite(graph.constant(lexer.number()), at);
        // 2e is a product if the user has an e, and 2e^x is one anyway; otherwise the digits of an exponent are lost.
        if (lexer.endsInBareE() && !scope.defines("e")) {
            throw formula.fault(at, Lexer.MISSING_EXPONENT);
        }
        take();
        return number;
    }

    private Node nameOrCall() {
        String name = lexer.token();
        boolean builtIn = lexer.hasPrefix();
        int at = lexer.start();
        take();
        if (lexer.kind() == Kind.OPEN) {
            if (!Builtins.isFunction(name)) {
                throw formula.fault(at, scope.whyNoFunction(name));
            }
            return call(name, at);
        }
        Node value = builtIn ? scope.builtInConstant(name) : scope.lookUp(name);
        if (value == null) {
            boolean usersOwn = scope.lookUp(name) != null;
            throw formula.fault(at, usersOwn ? "write " + name + " without the prefix" : scope.whyNoValue(name));
        }
        return value;
    }

    private Node call(String function, int at) {
        int opened = open();
        List<Node> arguments = new ArrayList<>(List.of(sum()));
        while (lexer.kind() == Kind.COMMA) {
            take();
            arguments.add(sum());
        }
        close(opened);
        Optional<String> misuse = Builtins.misuse(function, arguments.size());
        if (misuse.isPresent()) {
            throw formula.fault(at, misuse.get());
        }
        return checked(Builtins.apply(graph, function, arguments), at);
    }

    private int open() {
        requireShallow(++brackets);
        int at = lexer.start();
        take();
        return at;
    }

    private void close(int opened) {
        if (lexer.kind() != Kind.CLOSE) {
            throw lexer.kind() == Kind.END ? formula.fault(opened, "this ( is never closed") : unexpected();
        }
        take();
        brackets--;
    }

    private void requireShallow(int depth) {
        if (depth > DEEPEST) {
            throw lexer.fault("the formula is nested deeper than the limit of " + DEEPEST
                    + ". Give names to its parts in [definitions]");
        }
    }

    final Kind take() {
        previous = lexer.kind();
        lexer.advance();
        return previous;
    }

    /** An infinite constant may yet vanish, as in 1/(1 + exp(1000)), but not once it has met a variable. */
    private Node checked(Node result, int at) {
        if (!result.isConstant()) {
            finite(result.a, at);
            finite(result.b, at);
        } else if (Double.isNaN(result.value())) {
            throw formula.fault(at, "this has no real value. Check the values of the parameters");
        }
        return result;
    }

    private Node finite(Node node, int at) {
        if (Double.isInfinite(node.value())) {
            throw formula.fault(at, "a value here is infinite, or beyond 1e308. Check the numbers and parameters");
        }
        return node;
    }

    private InvalidInputException unexpected() {
        return lexer.fault(
                switch (lexer.kind()) {
                    case CLOSE -> "this ) closes nothing";
                    case COMMA -> "a comma only separates the arguments of a function. Decimals take a point: 0.5";
                    case LESS, GREATER, AT_MOST, AT_LEAST, AND, OR ->
                        quotedToken() + " cannot stand here. For a threshold in a formula use max, min, sign or tanh";
                    default -> "an operator is missing before " + quotedToken() + ". For a product, write *";
                });
    }

    private String quotedToken() {
        return Typography.quote(lexer.token());
    }
}
