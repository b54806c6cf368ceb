package org.quasipot.core.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.quasipot.core.formula.internal.Formula;
import org.quasipot.core.formula.internal.Scope;
import org.quasipot.core.model.Section.Value;
import org.quasipot.core.sde.internal.ReactionEquation;

/** Checks the layout of the sections that say how the state moves, and collects their formulas. */
final class LawReader {
    private final Section file;
    private final List<String> variables;

    /** Added to the message about a key that is no variable. */
    private final String hint;

    LawReader(Section file, List<String> variables, String hint) {
        this.file = file;
        this.variables = variables;
        this.hint = hint;
    }

    /** Refuses a file that says nothing of how the state moves. */
    static void requireLaw(Section file) {
        if (file.find("reactions").isEmpty() && file.find("potential").isEmpty()) {
            file.require("drift", "a section [drift] with a line for each variable, or [potential], or [reactions]");
        }
    }

    Law read() {
        return file.find("reactions").<Law>map(this::network).orElseGet(this::diffusion);
    }

    private Network network(Value reactions) {
        for (String other : List.of("drift", "potential", "noise")) {
            file.find(other).ifPresent(value -> {
                throw value.fault(
                        "[reactions] takes the place of [drift], [potential] and [noise]. Remove [" + other + "]");
            });
        }
        List<ReactionEquation> equations = new ArrayList<>();
        List<Formula> rates = new ArrayList<>();
        for (Value line : reactions.section().values()) {
            equations.add(ReactionEquation.parse(
                    line.key(), variables, equations, line.keyAsFormula().origin()::at));
            rates.add(line.formula());
        }
        if (rates.isEmpty()) {
            throw reactions.fault("[reactions] is empty. Add a line such as \"x -> 0\" = \"2*x\" for each reaction");
        }
        return new Network(equations, rates);
    }

    private Diffusion diffusion() {
        Optional<Formula> potential = file.find("potential")
                .map(value -> value.section()
                        .inAnyCase(List.of(Diffusion.POTENTIAL))
                        .require(Diffusion.POTENTIAL, "V = \"FORMULA\"")
                        .formula());
        Map<String, Formula> drift = new LinkedHashMap<>();
        file.find("drift").map(this::byVariable).ifPresent(section -> {
            for (String variable : variables) {
                if (potential.isEmpty() || section.find(variable).isPresent()) {
                    drift.put(
                            variable,
                            section.require(variable, variable + " = \"FORMULA\"")
                                    .formula());
                }
            }
        });
        return new Diffusion(drift, potential, file.find("noise").flatMap(this::noise));
    }

    private Section byVariable(Value value) {
        return value.section().allowing(variables, Scope::canonical, hint);
    }

    private Optional<Noise> noise(Value value) {
        Section section = value.section();
        List<Value> matrices = section.values().stream()
                .filter(line -> matrixForm(line).isPresent())
                .toList();
        if (matrices.size() > 1) {
            throw section.fault("[noise] takes sigma or covariance, not both");
        }
        if (matrices.isEmpty()) {
            return section.values().isEmpty() ? Optional.empty() : Optional.of(independent(section));
        }
        if (section.values().size() > 1) {
            throw section.fault(
                    "[noise] takes either " + matrices.get(0).key() + " or a line for each noisy variable, not both");
        }
        return matrixForm(matrices.get(0)).map(form -> matrix(form, matrices.get(0)));
    }

    /** A variable may itself be called sigma; then only a list is the matrix. */
    private Optional<Noise.Form> matrixForm(Value line) {
        return Stream.of(Noise.Form.SIGMA, Noise.Form.COVARIANCE)
                .filter(form ->
                        form.key().equalsIgnoreCase(line.key()) && (line.isList() || !variables.contains(line.key())))
                .findFirst();
    }

    private Noise independent(Section section) {
        Set<String> keys = new LinkedHashSet<>(List.of(Noise.Form.SIGMA.key(), Noise.Form.COVARIANCE.key()));
        keys.addAll(variables);
        section.allowing(List.copyOf(keys), Scope::canonical, "");
        return new Noise(
                Noise.Form.INDEPENDENT,
                variables.stream()
                        .map(variable -> section.find(variable).map(Value::formula).stream()
                                .toList())
                        .toList());
    }

    private Noise matrix(Noise.Form form, Value matrix) {
        int n = variables.size();
        if (n == 1 && !matrix.isList()) {
            return new Noise(form, List.of(List.of(matrix.formula())));
        }
        String shape = (form == Noise.Form.SIGMA
                        ? "a matrix with a row for each variable (" + n
                                + "), and in each row one entry for each source of noise"
                        : "a " + n + " x " + n + " matrix by rows")
                + (n == 2 ? ", such as [[1, 0], [0, \"2*x\"]]" : "")
                + ". For independent noises, write " + variables.get(0) + " = \"FORMULA\" for each noisy variable";
        List<Value> rows = matrix.list(n, shape);
        int columns =
                form == Noise.Form.SIGMA ? Math.max(1, rows.get(0).elements().size()) : n;
        return new Noise(
                form,
                rows.stream()
                        .map(row -> row.list(columns, shape).stream()
                                .map(Value::formula)
                                .toList())
                        .toList());
    }
}
