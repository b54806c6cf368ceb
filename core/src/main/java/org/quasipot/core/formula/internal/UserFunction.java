package org.quasipot.core.formula.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.quasipot.core.InvalidInputException;

/**
 * A function of the model's own. A call is replaced by the body, read with the call's values, so constants fold through
 * it and it costs nothing at run time. Calls with the same values are read once.
 */
final class UserFunction {
    /** Each level of functions that call each other with new values may double the text. This much is read in a second. */
    private static final int MOST_CHARACTERS = 2_000_000;

    static final String TOO_LONG = "written out, the calls of functions pass the limit of " + MOST_CHARACTERS
            + " characters. Let fewer functions call each other with new values";

    private final Scope scope;
    private final Definition definition;
    private final Map<List<Node>, Node> results = new HashMap<>();

    /** Reads the body once, so that a fault in it is found even if it is never called. */
    UserFunction(Scope scope, Definition definition) {
        this.scope = scope;
        this.definition = definition;
        List<Node> placeholders =
                IntStream.range(0, arity()).mapToObj(scope.graph()::argument).toList();
        apply(placeholders, new Parser.Reading(), () -> definition.body().fault(0, TOO_LONG));
    }

    int arity() {
        return definition.arguments().size();
    }

    /** Returns the message that refuses a call with another number of arguments. */
    String misuse(int given) {
        return definition.heading() + " takes " + arity() + (arity() == 1 ? " argument" : " arguments") + ", not "
                + given;
    }

    Node apply(List<Node> values, Parser.Reading reading, Supplier<InvalidInputException> tooLong) {
        Node result = results.get(values);
        if (result != null) {
            return result;
        }
        if (scope.countExpansion(definition.body().text().length()) > MOST_CHARACTERS) {
            throw tooLong.get();
        }
        Map<String, Node> arguments = new HashMap<>();
        for (int k = 0; k < arity(); k++) {
            arguments.put(Scope.canonical(definition.arguments().get(k)), values.get(k));
        }
        int faults = reading.faults.size();
        result = new ConditionParser(scope, definition.body(), arguments, reading).parse();
        if (reading.faults.size() == faults) {
            results.put(values, result);
        }
        return result;
    }
}
