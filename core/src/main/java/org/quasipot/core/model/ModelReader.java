package org.quasipot.core.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.quasipot.core.formula.internal.Formula;
import org.quasipot.core.formula.internal.Scope;
import org.quasipot.core.internal.Typography;
import org.quasipot.core.model.Section.Value;

/** Checks the layout of a model file, and collects its formulas. */
final class ModelReader {
    private static final List<String> KEYS = List.of(
            "name", "description", "variables", "parameters", "definitions", "drift", "noise", "domain", "exact");
    private static final String MATRIX = "a 2 x 2 matrix by rows, such as [[1, 0], [0, \"2*x\"]]";

    private final Section file;
    private final List<String> variables;

    /** What each canonical name already is: "a variable", "a parameter" or "a definition". */
    private final Map<String, String> roles = new HashMap<>();

    private ModelReader(TomlSource source) {
        file = inAnyCase(new Section(source, "the model file", source.parse(), null), KEYS);
        variables = file.find("variables").map(this::declareVariables).orElseGet(this::declareDefaultVariables);
    }

    static Equations read(TomlSource source) {
        ModelReader reader = new ModelReader(source);
        return new Equations(
                reader.text("name").filter(name -> !name.isBlank()).orElse(stem(source.name())),
                reader.text("description").orElse(""),
                reader.variables,
                reader.namedFormulas("parameters", "a parameter"),
                reader.namedFormulas("definitions", "a definition"),
                reader.drift(),
                reader.file.find("noise").flatMap(ModelReader::noise),
                reader.bounds(),
                reader.file.find("exact").flatMap(ModelReader::exact));
    }

    private static String stem(String fileName) {
        String last = fileName.substring(Math.max(fileName.lastIndexOf('/'), fileName.lastIndexOf('\\')) + 1);
        return last.lastIndexOf('.') > 0 ? last.substring(0, last.lastIndexOf('.')) : last;
    }

    private Optional<String> text(String key) {
        return file.find(key).map(Value::text);
    }

    private List<String> declareVariables(Value list) {
        List<String> names = new ArrayList<>();
        for (Value element : list.pair("two names, such as [\"u\", \"v\"]: the state has two dimensions")) {
            names.add(declare(Typography.plain(element.text()).strip(), "a variable", element));
        }
        return List.copyOf(names);
    }

    private List<String> declareDefaultVariables() {
        Equations.DEFAULT_VARIABLES.forEach(name -> roles.put(name, "a variable"));
        return Equations.DEFAULT_VARIABLES;
    }

    private String declare(String name, String role, Value place) {
        if (!Scope.isName(name)) {
            throw place.fault(notAName(name));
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

    private Map<String, Formula> namedFormulas(String key, String role) {
        Map<String, Formula> named = new LinkedHashMap<>();
        for (Value value :
                file.find(key).map(Value::section).map(Section::values).orElse(List.of())) {
            named.put(declare(value.key(), role, value), value.formula());
        }
        return named;
    }

    private List<Formula> drift() {
        return byVariable("drift", "\"FORMULA\"").stream().map(Value::formula).toList();
    }

    private List<Formula> bounds() {
        return formulasInRows(byVariable("domain", "[LOW, HIGH]"), "[LOW, HIGH], with points in decimals: [-1.5, 1.5]");
    }

    private List<Value> byVariable(String key, String form) {
        String hint = file.find("variables").isPresent()
                ? ""
                : "The variables are x and y unless variables = [\"u\", \"v\"] stands at the top of the file. ";
        Section section = file.require(key, "a section [" + key + "] with a line for each variable")
                .section()
                .allowing(variables, Scope::canonical, hint);
        return variables.stream()
                .map(variable -> section.require(variable, variable + " = " + form))
                .toList();
    }

    private static Optional<Noise> noise(Value value) {
        Section section = inAnyCase(value.section(), List.of(Noise.SIGMA, Noise.COVARIANCE));
        if (section.values().size() > 1) {
            throw section.fault("[noise] takes sigma or covariance, not both");
        }
        boolean isSigma = section.find(Noise.SIGMA).isPresent();
        return section.values().stream()
                .findFirst()
                .map(matrix -> new Noise(isSigma, formulasInRows(matrix.pair(MATRIX), MATRIX)));
    }

    private static List<Formula> formulasInRows(List<Value> rows, String form) {
        List<Formula> formulas = new ArrayList<>();
        for (Value row : rows) {
            for (Value element : row.pair(form)) {
                formulas.add(element.formula());
            }
        }
        return formulas;
    }

    private static Optional<Formula> exact(Value value) {
        return inAnyCase(value.section(), List.of("U")).find("U").map(Value::formula);
    }

    private static Section inAnyCase(Section section, List<String> keys) {
        return section.allowing(keys, key -> key.toLowerCase(Locale.ROOT), "");
    }
}
