package org.quasipot.core.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.quasipot.core.formula.internal.Formula;
import org.tomlj.Toml;

/** Writes a model as a file that reads back as the same model. */
final class ModelWriter {
    private static final Pattern BARE_KEY = Pattern.compile("\\w+");

    /** Numbers that TOML and formulas read alike. A longer integer might not fit TOML's 64 bits. */
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d{0,17})(\\.\\d+(E-?\\d{1,2})?)?");

    private final StringBuilder toml = new StringBuilder();

    private ModelWriter() {}

    static String write(Equations model) {
        ModelWriter out = new ModelWriter();
        List<String> variables = model.variables();
        out.line("name", quoted(model.name()));
        if (!model.description().isEmpty()) {
            out.line("description", quoted(model.description()));
        }
        out.texts("variables", variables);
        out.section("parameters", model.parameters());
        Map<String, Formula> definitions = new LinkedHashMap<>();
        model.definitions().forEach(definition -> definitions.put(definition.heading(), definition.body()));
        out.section("definitions", definitions);
        model.law().write(out, variables);
        model.extent().write(out, variables);
        model.exact().ifPresent(exact -> out.section("exact", Map.of("U", exact)));
        return out.toml.toString();
    }

    /** Returns the text of a number, from which it is read back exactly. */
    static String number(double value) {
        String text = Double.toString(value);
        return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    }

    /** Writes a section of formulas, unless there are none. */
    void section(String title, Map<String, Formula> formulas) {
        if (!formulas.isEmpty()) {
            section(title);
            formulas.forEach(this::formula);
        }
    }

    void section(String title) {
        toml.append("\n[").append(title).append("]\n");
    }

    void formula(String key, Formula formula) {
        line(key, value(formula));
    }

    void formulas(String key, List<Formula> formulas) {
        line(key, list(formulas, ModelWriter::value));
    }

    void matrix(String key, List<List<Formula>> rows) {
        line(key, list(rows, row -> list(row, ModelWriter::value)));
    }

    void texts(String key, List<String> texts) {
        line(key, list(texts, ModelWriter::quoted));
    }

    private void line(String key, String value) {
        toml.append(BARE_KEY.matcher(key).matches() ? key : quoted(key));
        toml.append(" = ").append(value).append('\n');
    }

    private static <T> String list(List<T> elements, Function<T, String> text) {
        return elements.stream().map(text).collect(Collectors.joining(", ", "[", "]"));
    }

    private static String value(Formula formula) {
        return NUMBER.matcher(formula.text()).matches() ? formula.text() : quoted(formula.text());
    }

    /** Escapes only what TOML requires, so that Greek names stay readable. */
    private static String quoted(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        text.codePoints().forEach(c -> {
            String character = Character.toString(c);
            boolean plain = c != '"' && c != '\\' && !Character.isISOControl(c);
            quoted.append(plain ? character : Toml.tomlEscape(character));
        });
        return quoted.append('"').toString();
    }
}
