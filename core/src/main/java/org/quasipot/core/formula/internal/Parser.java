package org.quasipot.core.formula.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.formula.internal.Lexer.Kind;
import org.quasipot.core.internal.Typography;

/**
 * Reads the arithmetic of one formula into a graph, by recursive descent. Only brackets, exponents and conditionals
 * recurse, and their depth is limited, also through the user's functions.
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed | power}     the bare power follows a number, a ")" or a superscript
 * signed  = {"+" | "-"} power
 * power   = primary [superscript] ["^" signed]
 * primary = number | name | name "(" expression {"," expression} ")" | "(" expression ")"
 * </pre>
 */
abstract class Parser {
    private static final int DEEPEST = 200;

    /** What a formula shares with the bodies of the functions that it calls. */
    static final class Reading {
        /** Values that do not exist, such as 1/0. They are faults unless a condition on the parameters rules them out. */
        final List<Supplier<InvalidInputException>> faults = new ArrayList<>();

        private int brackets;
        private int tails;
    }

    final Graph graph;
    final Lexer lexer;
    final Reading reading;
    private final Formula formula;
    private final Scope scope;
    private final Map<String, Node> arguments;
    private Kind previous = Kind.END;

    /** Takes the values of a function's arguments by their canonical names, if the formula is its body. */
    Parser(Scope scope, Formula formula, Map<String, Node> arguments, Reading reading) {
        this.scope = scope;
        this.graph = scope.graph();
        this.formula = formula;
        this.arguments = arguments;
        this.reading = reading;
        this.lexer = new Lexer(formula);
    }

    /** Reads the whole formula, and leaves the faults in its values to the caller. */
    final Node parse() {
        if (lexer.kind() == Kind.END) {
            throw lexer.fault("the formula is empty");
        }
        Node result = expression();
        if (lexer.kind() != Kind.END) {
            throw unexpected();
        }
        return result;
    }

    /** Reads what may stand alone, in brackets or as an argument. */
    abstract Node expression();

    /** Reads what follows an operator that groups to the right. */
    final Node tail(Supplier<Node> rest) {
        requireShallow(++reading.tails);
        take();
        Node tail = rest.get();
        reading.tails--;
        return tail;
    }

    /** Tells whether the token is the given word, and the user has no name like it. */
    final boolean isKeyword(String word) {
        return lexer.kind() == Kind.NAME
                && lexer.token().equals(word)
                && !scope.defines(word)
                && !arguments.containsKey(word);
    }

    /** Forgets the faults from the one with the first index up to the second: those of a branch that is never taken. */
    final void forgive(int from, int to) {
        reading.faults.subList(from, to).clear();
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
                factor = noValue(at, "this divides by zero. Check the values of the parameters");
            }
            product = checked(
                    divided
                            ? scope.limits().divide(product, factor)
                            : scope.limits().multiply(product, factor),
                    at);
        }
        return product;
    }

    private boolean isJuxtaposed() {
        return (lexer.kind() == Kind.NAME || lexer.kind() == Kind.OPEN)
                && (previous == Kind.NUMBER || previous == Kind.CLOSE || previous == Kind.SUPERSCRIPT)
                && !isKeyword("if")
                && !isKeyword("else");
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
        Node exponent = tail(this::signed);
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
        if (lexer.endsInBareE() && !scope.defines("e") && !arguments.containsKey("e")) {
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
        Node argument = builtIn ? null : arguments.get(Scope.canonical(name));
        if (lexer.kind() == Kind.OPEN) {
            UserFunction own = builtIn || argument != null ? null : scope.function(name);
            boolean hidden = !builtIn && Builtins.yieldsToValues(name) && (argument != null || scope.defines(name));
            if (own == null && (hidden || !Builtins.isFunction(name))) {
                throw formula.fault(at, argument != null ? Scope.notAFunction(name) : scope.whyNoFunction(name));
            }
            return own == null ? call(name, at) : call(own, at);
        }
        Node value = argument != null ? argument : builtIn ? scope.builtInConstant(name) : scope.lookUp(name);
        if (value == null) {
            boolean usersOwn = scope.lookUp(name) != null;
            throw formula.fault(at, usersOwn ? "write " + name + " without the prefix" : scope.whyNoValue(name));
        }
        return value;
    }

    private Node call(String function, int at) {
        List<Integer> faultsBefore = new ArrayList<>();
        List<Node> values = argumentList(faultsBefore);
        Optional<String> misuse = Builtins.misuse(function, values.size());
        if (misuse.isPresent()) {
            throw formula.fault(at, misuse.get());
        }
        if (Builtins.isChoice(function) && values.get(0).isConstant()) {
            int untaken = values.get(0).is(0) ? 1 : 2;
            forgive(faultsBefore.get(untaken), faultsBefore.get(untaken + 1));
        }
        return checked(Builtins.apply(graph, function, values), at);
    }

    private Node call(UserFunction function, int at) {
        List<Node> values = argumentList(new ArrayList<>());
        if (values.size() != function.arity()) {
            throw formula.fault(at, function.misuse(values.size()));
        }
        requireShallow(++reading.brackets);
        Node result = function.apply(values, reading, () -> formula.fault(at, UserFunction.TOO_LONG));
        reading.brackets--;
        return result;
    }

    /** Reads the arguments of a call, and notes the number of faults before each and after the last. */
    private List<Node> argumentList(List<Integer> faultsBefore) {
        int opened = open();
        List<Node> values = new ArrayList<>();
        while (values.isEmpty() || lexer.kind() == Kind.COMMA) {
            if (!values.isEmpty()) {
                take();
            }
            faultsBefore.add(reading.faults.size());
            values.add(expression());
        }
        faultsBefore.add(reading.faults.size());
        close(opened);
        return values;
    }

    private int open() {
        requireShallow(++reading.brackets);
        int at = lexer.start();
        take();
        return at;
    }

    private void close(int opened) {
        if (lexer.kind() != Kind.CLOSE) {
            throw lexer.kind() == Kind.END ? formula.fault(opened, "this ( is never closed") : unexpected();
        }
        take();
        reading.brackets--;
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
    final Node checked(Node result, int at) {
        if (!result.isConstant()) {
            finite(result.a, at);
            finite(result.b, at);
        } else if (Double.isNaN(result.value())) {
            return noValue(at, "this has no real value. Check the values of the parameters");
        }
        return result;
    }

    final Node finite(Node node, int at) {
        return Double.isInfinite(node.value())
                ? noValue(at, "a value here is infinite, or beyond 1e308. Check the numbers and parameters")
                : node;
    }

    /** Notes a fault, and returns a number with which reading can go on. */
    private Node noValue(int at, String cause) {
        reading.faults.add(() -> formula.fault(at, cause));
        return graph.one;
    }

    private InvalidInputException unexpected() {
        return lexer.fault(
                switch (lexer.kind()) {
                    case CLOSE -> "this ) closes nothing";
                    case COMMA -> "a comma only separates the arguments of a function. Decimals take a point: 0.5";
                    case COLON -> "this : follows no ?. A conditional is written c ? a : b";
                    case NOT -> quotedToken() + " means 'not', and stands before a condition";
                    default ->
                        isKeyword("else")
                                ? "this else follows no if. A conditional is written a if c else b"
                                : "an operator is missing before " + quotedToken() + ". For a product, write *";
                });
    }

    private String quotedToken() {
        return Typography.quote(lexer.token());
    }
}
