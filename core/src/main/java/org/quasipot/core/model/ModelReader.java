package org.quasipot.core.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.quasipot.core.formula.internal.Definition;
import org.quasipot.core.formula.internal.Formula;
import org.quasipot.core.formula.internal.Graph;
import org.quasipot.core.formula.internal.Scope;
import org.quasipot.core.internal.Spelling;
import org.quasipot.core.internal.Typography;
import org.quasipot.core.model.Section.Value;

/** Checks the layout of a model file, and collects its formulas. */
final class ModelReader {
    private static final List<String> KEYS = List.of(
            "name",
            "description",
            "variables",
            "parameters",
            "definitions",
            "drift",
            "potential",
            "noise",
            "reactions",
            "domain",
            "boundary",
            "exact");
    private static final Pattern HEADING = Pattern.compile("([^()]*)\\(([^()]*)\\)\\s*");

    private final Section file;
    private final Value domain;
    private final List<String> variables;

    /** Added to the message about a key that is no variable. */
    private final String hint;

    /** What each canonical name already is: "a variable", "a parameter" or "a definition". */
    private final Map<String, String> roles = new HashMap<>();

    private ModelReader(TomlSource source) {
        file = new Section(source, "the model file", source.parse(), null).inAnyCase(KEYS);
        LawReader.requireLaw(file);
        domain = file.require("domain", "a section [domain] with a line for each variable");
        variables = declareVariables();
        hint = file.find("variables").isPresent()
                ? ""
                : "The variables are the keys of [domain] unless variables = [\"u\", \"v\"] stands at the top of the file. ";
    }

    static Equations read(TomlSource source) {
        ModelReader reader = new ModelReader(source);
        return new Equations(
                reader.text("name").filter(name -> !name.isBlank()).orElse(stem(source.name())),
                reader.text("description").orElse(""),
                reader.variables,
                reader.parameters(),
                reader.lines("definitions").stream().map(reader::definition).toList(),
                new LawReader(reader.file, reader.variables, reader.hint).read(),
                reader.extent(),
                reader.file.find("exact").flatMap(ModelReader::exact));
    }

    private static String stem(String fileName) {
        String last = fileName.substring(Math.max(fileName.lastIndexOf('/'), fileName.lastIndexOf('\\')) + 1);
        return last.lastIndexOf('.') > 0 ? last.substring(0, last.lastIndexOf('.')) : last;
    }

    private Optional<String> text(String key) {
        return file.find(key).map(Value::text);
    }

    private List<Value> lines(String section) {
        return file.find(section).map(Value::section).map(Section::values).orElse(List.of());
    }

    private List<String> declareVariables() {
        Optional<Value> list = file.find("variables");
        List<Value> places = list.map(Value::elements).orElseGet(() -> lines("domain"));
        if (places.isEmpty() || places.size() > Graph.MOST_VARIABLES) {
            throw list.orElse(domain)
                    .fault("a model has 1 to " + Graph.MOST_VARIABLES + " variables, not " + places.size());
        }
        List<String> names = new ArrayList<>();
        for (Value place : places) {
            names.add(declare(trimmed(list.isPresent() ? place.text() : place.key()), "a variable", place));
        }
        boolean planar = names.size() == 2
                && names.stream().map(Scope::canonical).toList().containsAll(Equations.DEFAULT_VARIABLES);
        return list.isEmpty() && planar ? Equations.DEFAULT_VARIABLES : List.copyOf(names);
    }

    private static String trimmed(String name) {
        return Typography.plain(name).strip();
    }

    private String declare(String name, String role, Value place) {
        if (!Scope.isName(name)) {
            throw place.fault(
                    HEADING.matcher(name).matches() && role.equals("a parameter")
                            ? "a function belongs under [definitions]"
                            : notAName(name));
        }
        String earlier = roles.put(Scope.canonical(name), role);
        if (earlier != null) {
            throw place.fault(Typography.quote(name) + " is already " + earlier + ". Choose another name");
        }
        return name;
    }

    static String notAName(String text) {
        return Typography.quote(text) + " cannot be a name. Use letters, digits and _, with a letter first;"
                + " 'and' and 'or' are taken";
    }

    private Map<String, Formula> parameters() {
        Map<String, Formula> named = new LinkedHashMap<>();
        for (Value line : lines("parameters")) {
            named.put(declare(line.key(), "a parameter", line), line.formula());
        }
        return named;
    }

    private Definition definition(Value line) {
        Matcher heading = HEADING.matcher(Typography.plain(line.key()));
        if (!heading.matches()) {
            if (line.key().contains("(")) {
                throw line.fault("a function is defined as in \"gate(v, half)\" = \"FORMULA\"");
            }
            return Definition.ofValue(declare(line.key(), "a definition", line), line.formula());
        }
        if (heading.group(2).isBlank()) {
            throw line.fault("a function needs an argument. Without one, leave the brackets out");
        }
        List<String> arguments = Arrays.stream(heading.group(2).split(",", -1))
                .map(String::strip)
                .toList();
        Set<String> seen = new HashSet<>();
        for (String argument : arguments) {
            if (!Scope.isName(argument)) {
                throw line.fault(notAName(argument));
            }
            if (!seen.add(Scope.canonical(argument))) {
                throw line.fault("this function has two arguments called " + Typography.quote(argument));
            }
        }
        return new Definition(declare(heading.group(1).strip(), "a definition", line), arguments, line.formula());
    }

    private Extent extent() {
        Section ranges = domain.section().allowing(variables, Scope::canonical, hint);
        List<Formula> bounds = new ArrayList<>();
        for (String variable : variables) {
            ranges.require(variable, variable + " = [LOW, HIGH]")
                    .list(2, "[LOW, HIGH], with points in decimals: [-1.5, 1.5]")
                    .forEach(bound -> bounds.add(bound.formula()));
        }
        return new Extent(
                bounds,
                boundary("periodic").stream().map(this::axisCalled).distinct().toList(),
                boundary("walls").stream().map(Value::formula).toList());
    }

    private List<Value> boundary(String key) {
        return file.find("boundary")
                .flatMap(value ->
                        value.section().inAnyCase(List.of("periodic", "walls")).find(key))
                .map(Value::elements)
                .orElse(List.of());
    }

    private int axisCalled(Value place) {
        String name = trimmed(place.text());
        int axis = variables.stream().map(Scope::canonical).toList().indexOf(Scope.canonical(name));
        if (axis < 0) {
            throw place.fault(
                    Typography.quote(name) + " is no variable. " + Spelling.advice(name, variables, "variables"));
        }
        return axis;
    }

    private static Optional<Formula> exact(Value value) {
        return value.section().inAnyCase(List.of("U")).find("U").map(Value::formula);
    }
}
