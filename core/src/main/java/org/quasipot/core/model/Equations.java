package org.quasipot.core.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.quasipot.core.formula.internal.Formula;
import org.quasipot.core.formula.internal.Scope;

/**
 * A model as it is written, before any formula is read. A number is a formula too.
 *
 * @param drift one formula for each variable
 * @param bounds low and high for the first variable, then for the second
 */
record Equations(
        String name,
        String description,
        List<String> variables,
        Map<String, Formula> parameters,
        Map<String, Formula> definitions,
        List<Formula> drift,
        Optional<Noise> noise,
        List<Formula> bounds,
        Optional<Formula> exact) {
    static final List<String> DEFAULT_VARIABLES = List.of("x", "y");

    Equations withParameter(String parameter, Formula value) {
        Map<String, Formula> changed = new LinkedHashMap<>(parameters);
        changed.put(parameter, value);
        return new Equations(name, description, variables, changed, definitions, drift, noise, bounds, exact);
    }

    Equations withBounds(List<Formula> changed) {
        return new Equations(name, description, variables, parameters, definitions, drift, noise, changed, exact);
    }

    /** Reads the parameters and definitions. */
    Scope scope() {
        Map<String, Formula> named = new LinkedHashMap<>(parameters);
        named.putAll(definitions);
        return new Scope(variables, named);
    }
}
