package org.quasipot.core.formula.internal;

import java.util.List;

/**
 * A named formula: a value, or a function if it has arguments.
 *
 * @param arguments the names that stand for a call's values in the body, where they hide any other
 */
public record Definition(String name, List<String> arguments, Formula body) {
    public static Definition ofValue(String name, Formula body) {
        return new Definition(name, List.of(), body);
    }

    public boolean isFunction() {
        return !arguments.isEmpty();
    }

    /** Returns the name, with the arguments in brackets if there are any. */
    public String heading() {
        return isFunction() ? name + "(" + String.join(", ", arguments) + ")" : name;
    }

    boolean hasArgument(String canonicalName) {
        for (String argument : arguments) {
            if (Scope.canonical(argument).equals(canonicalName)) {
                return true;
            }
        }
        return false;
    }
}
