package org.quasipot.core.model;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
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
        out.line("variables", pair(quoted(variables.get(0)), quoted(variables.get(1))));
        out.named("parameters", model.parameters());
        out.named("definitions", model.definitions());
        out.section("drift");
        out.line(variables.get(0), value(model.drift().get(0)));
        out.line(variables.get(1), value(model.drift().get(1)));
        model.noise().ifPresent(noise -> {
            out.section("noise");
            out.line(
                    noise.isSigma() ? Noise.SIGMA : Noise.COVARIANCE,
                    pair(row(noise.entries(), 0), row(noise.entries(), 1)));
        });
        out.section("domain");
        out.line(variables.get(0), row(model.bounds(), 0));
        out.line(variables.get(1), row(model.bounds(), 1));
        model.exact().ifPresent(exact -> out.named("exact", Map.of("U", exact)));
        return out.toml.toString();
    }

    /** Returns the text of a number, from which it is read back exactly. */
    static String number(double value) {
        String text = Double.toString(value);
        return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    }

    private void named(String title, Map<String, Formula> formulas) {
        if (!formulas.isEmpty()) {
            section(title);
            formulas.forEach((name, formula) -> line(name, value(formula)));
        }
    }

    private void section(String title) {
        toml.append("\n[").append(title).append("]\n");
    }

    private void line(String key, String value) {
        toml.append(BARE_KEY.matcher(key).matches() ? key : quoted(key));
        toml.append(" = ").append(value).append('\n');
    }

    private static String row(List<Formula> entries, int row) {
        return pair(value(entries.get(2 * row)), value(entries.get(2 * row + 1)));
    }

    private static String pair(String first, String second) {
        return "[" + first + ", " + second + "]";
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
