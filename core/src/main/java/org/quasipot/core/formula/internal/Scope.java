package org.quasipot.core.formula.internal;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.internal.Spelling;
import org.quasipot.core.internal.Typography;

/** Two variables and some named formulas, in terms of which further formulas are read. Not safe for several threads. */
public final class Scope {
    private final Graph graph = new Graph();
    private final Set<String> names = new LinkedHashSet<>();

    /** By canonical name. */
    private final Map<String, Node> values = new HashMap<>();

    /**
     * Reads the named formulas, which may use each other in any order.
     *
     * @param variables the two state names; these and the formulas' names must differ in {@link #canonical} form
     */
    public Scope(List<String> variables, Map<String, Formula> named) {
        names.addAll(variables);
        names.addAll(named.keySet());
        values.put(canonical(variables.get(0)), graph.x);
        values.put(canonical(variables.get(1)), graph.y);
        for (Map.Entry<String, Formula> entry : DependencyOrder.of(named)) {
            values.put(canonical(entry.getKey()), parse(entry.getValue()));
        }
    }

    /** Tells whether formulas can refer to something by this name. */
    public static boolean isName(String text) {
        return Lexer.isName(text) && !text.equals("and") && !text.equals("or");
    }

    /** Returns one form for names that look alike, such as the micro sign and the Greek mu. */
    public static String canonical(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC);
    }

    public Graph graph() {
        return graph;
    }

    public Node parse(Formula formula) {
        return new Parser(this, formula).parse();
    }

    /** Returns a node that is 1 where an inequality holds, and 0 elsewhere. */
    public Node parseCondition(Formula inequality) {
        return ConditionParser.parse(this, inequality);
    }

    boolean defines(String name) {
        return names.contains(name);
    }

    /** Returns what a name stands for. The user's names come before the built-in ones. */
    @Nullable
    Node lookUp(String name) {
        Node value = values.get(canonical(name));
        return value != null ? value : builtInConstant(name);
    }

    @Nullable
    Node builtInConstant(String name) {
        Double value = Builtins.CONSTANTS.get(name);
        return value == null ? null : graph.constant(value);
    }

    String whyNoValue(String name) {
        if (Builtins.isFunction(name)) {
            return name + " is a function. Put its argument in brackets: " + name + "(...)";
        }
        String unknown = "unknown name " + Typography.quote(name) + ". ";
        for (String first : names) {
            if (name.startsWith(first) && names.contains(name.substring(first.length()))) {
                return unknown + "Did you mean " + Typography.quote(first + "*" + name.substring(first.length())) + "?";
            }
        }
        List<String> known = new ArrayList<>(names);
        known.add("pi");
        String time = name.equals("t") ? "The equations cannot depend on time. " : "";
        return unknown + time + Spelling.advice(name, known, "names");
    }

    String whyNoFunction(String name) {
        if (lookUp(name) != null) {
            return Typography.quote(name) + " is not a function. For a product, write * before the bracket";
        }
        return "unknown function " + Typography.quote(name) + ". "
                + Spelling.suggestion(name, Builtins.names())
                        .orElse("The functions are " + String.join(", ", Builtins.functions()));
    }
}
