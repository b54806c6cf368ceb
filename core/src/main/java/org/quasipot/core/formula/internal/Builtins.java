package org.quasipot.core.formula.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The functions and constants that every formula may use. */
final class Builtins {
    static final Map<String, Double> CONSTANTS = Map.of("pi", Math.PI, "π", Math.PI, "e", Math.E, "ℯ", Math.E);

    private static final List<String> FUNCTIONS = List.of(
            "exp",
            "log",
            "log10",
            "log2",
            "sqrt",
            "abs",
            "sign",
            "sin",
            "cos",
            "tan",
            "asin",
            "acos",
            "atan",
            "atan2",
            "sinh",
            "cosh",
            "tanh",
            "pow",
            "min",
            "max",
            "expm1",
            "log1p",
            "erf",
            "heaviside",
            "step",
            "ifelse");

    /** Models use these as names of their own: with a parameter step, step(1 - x) is a product that lacks its *. */
    private static final Set<String> YIELDING =
            Set.of("expm1", "log1p", "erf", "heaviside", "Heaviside", "heav", "step", "ifelse", "if_else", "where");

    private static final Map<String, String> OTHER_SPELLINGS = Map.ofEntries(
            Map.entry("ln", "log"),
            Map.entry("fabs", "abs"),
            Map.entry("absolute", "abs"),
            Map.entry("arcsin", "asin"),
            Map.entry("arccos", "acos"),
            Map.entry("arctan", "atan"),
            Map.entry("arctan2", "atan2"),
            Map.entry("power", "pow"),
            Map.entry("minimum", "min"),
            Map.entry("maximum", "max"),
            Map.entry("pmin", "min"),
            Map.entry("pmax", "max"),
            Map.entry("Heaviside", "heaviside"),
            Map.entry("heav", "step"),
            Map.entry("where", "ifelse"),
            Map.entry("if_else", "ifelse"));

    private Builtins() {}

    static List<String> functions() {
        return FUNCTIONS;
    }

    /** Returns every name that means something without being defined, in a fixed order. */
    static List<String> names() {
        List<String> names = new ArrayList<>(FUNCTIONS);
        names.addAll(new TreeSet<>(OTHER_SPELLINGS.keySet()));
        names.add("pi");
        return names;
    }

    static boolean isFunction(String name) {
        return FUNCTIONS.contains(name) || OTHER_SPELLINGS.containsKey(name);
    }

    /** Tells whether a value of the user's with this name hides the function too. */
    static boolean yieldsToValues(String name) {
        return YIELDING.contains(name);
    }

    static boolean isChoice(String name) {
        return OTHER_SPELLINGS.getOrDefault(name, name).equals("ifelse");
    }

    /** Returns what is wrong with giving a function this many arguments, if anything. */
    static Optional<String> misuse(String name, int arguments) {
        String wanted = switch (OTHER_SPELLINGS.getOrDefault(name, name)) {
            case "min", "max" -> arguments >= 2 ? "" : "two or more arguments";
            case "pow", "atan2" -> arguments == 2 ? "" : "two arguments";
            case "atan" -> arguments <= 2 ? "" : "one argument, or two as atan2 does";
            case "ifelse" ->
                arguments == 3 ? "" : "three arguments: a condition, the value where it holds, and the value elsewhere";
            case "heaviside" -> arguments <= 2 ? "" : "one argument, or also its value at 0";
            case "log" -> arguments == 1 ? "" : "one argument. For another base b, write log(x)/log(b)";
            default -> arguments == 1 ? "" : "one argument. Decimals take a point, not a comma";
        };
        return wanted.isEmpty() ? Optional.empty() : Optional.of(name + " takes " + wanted);
    }

    static Node apply(Graph g, String name, List<Node> arguments) {
        Node a = arguments.get(0);
        String function = OTHER_SPELLINGS.getOrDefault(name, name);
        return switch (function) {
            case "sqrt" -> g.power(a, 0.5);
            case "pow" -> g.power(a, arguments.get(1));
            case "log2" -> g.divide(g.call(Op.LOG, a), g.constant(Math.log(2)));
            case "atan", "atan2" -> arguments.size() == 1 ? g.call(Op.ATAN, a) : g.call(Op.ATAN2, a, arguments.get(1));
            case "ifelse" -> g.choose(g.truth(a), arguments.get(1), arguments.get(2));
            case "step" -> g.call(Op.AT_MOST, g.zero, a);
            case "heaviside" -> {
                Node atZero = arguments.size() == 1 ? g.constant(0.5) : arguments.get(1);
                yield g.add(g.call(Op.LESS, g.zero, a), g.when(g.call(Op.EQUAL, a, g.zero), atZero));
            }
            case "min", "max" -> {
                Node extreme = a;
                for (Node next : arguments.subList(1, arguments.size())) {
                    extreme = g.call(opOf(function), extreme, next);
                }
                yield extreme;
            }
            default -> g.call(opOf(function), a);
        };
    }

    private static Op opOf(String function) {
        return Op.valueOf(function.toUpperCase(Locale.ROOT));
    }
}
