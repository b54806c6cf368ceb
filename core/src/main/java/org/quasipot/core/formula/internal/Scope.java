package org.quasipot.core.formula.internal;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.internal.Spelling;
import org.quasipot.core.internal.Typography;

/** Some variables and definitions, in terms of which further formulas are read. Not safe for several threads. */
public final class Scope {
    private final Graph graph;
    private final Limits limits;
    private final Set<String> names = new LinkedHashSet<>();

    /** By canonical name. */
    private final Map<String, Node> values = new HashMap<>();

    private final Map<String, UserFunction> functions = new LinkedHashMap<>();
    private long charactersExpanded;
    private boolean usesEuler;

    /**
     * Reads the definitions, which may use each other in any order.
     *
     * @param variables the state's names; these and the definitions' names must differ in {@link #canonical} form
     */
    public Scope(List<String> variables, List<Definition> definitions) {
        graph = new Graph(variables.size());
        limits = new Limits(graph);
        names.addAll(variables);
        for (int i = 0; i < variables.size(); i++) {
            values.put(canonical(variables.get(i)), graph.variable(i));
        }
        definitions.forEach(definition -> names.add(definition.name()));
        for (Definition definition : DependencyOrder.of(definitions)) {
            if (definition.isFunction()) {
                functions.put(canonical(definition.name()), new UserFunction(this, definition));
            } else {
                values.put(canonical(definition.name()), parse(definition.body()));
            }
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
        return new ConditionParser(this, formula).whole();
    }

    /**
     * Returns a node that is 1 where an inequality holds, and 0 elsewhere.
     *
     * @param what what a message calls it, such as "a region"
     */
    public Node parseCondition(Formula inequality, String what) {
        return new ConditionParser(this, inequality).wholeCondition(what);
    }

    /** Tells whether a formula read so far has a plain e that was taken as Euler's number. */
    public boolean usesEuler() {
        return usesEuler;
    }

    Limits limits() {
        return limits;
    }

    /** Counts the text of a function that is read for a call, and returns the total so far. */
    long countExpansion(int characters) {
        charactersExpanded += characters;
        return charactersExpanded;
    }

    @Nullable
    UserFunction function(String name) {
        return functions.get(canonical(name));
    }

    boolean defines(String name) {
        return names.contains(name);
    }

    /** Returns what a name stands for. The user's names come before the built-in ones. */
    @Nullable
    Node lookUp(String name) {
        Node value = values.get(canonical(name));
        if (value != null || defines(name)) {
            return value;
        }
        usesEuler |= name.equals("e");
        return builtInConstant(name);
    }

    @Nullable
    Node builtInConstant(String name) {
        Double value = Builtins.CONSTANTS.get(name);
        return value == null ? null : graph.constant(value);
    }

    String whyNoValue(String name) {
        if (Builtins.isFunction(name) || defines(name)) {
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

    static String notAFunction(String name) {
        return Typography.quote(name) + " is not a function. For a product, write * before the bracket";
    }

    String whyNoFunction(String name) {
        if (defines(name) || lookUp(name) != null) {
            return notAFunction(name);
        }
        List<String> known = new ArrayList<>(functions.keySet());
        known.addAll(Builtins.names());
        return "unknown function " + Typography.quote(name) + ". "
                + Spelling.suggestion(name, known)
                        .orElse("The functions are " + String.join(", ", Builtins.functions()));
    }
}
