package org.quasipot.core.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.quasipot.core.formula.internal.Definition;
import org.quasipot.core.formula.internal.Formula;
import org.quasipot.core.formula.internal.Node;
import org.quasipot.core.formula.internal.Scope;

/**
 * A model as it is written, before any formula is read. A number is a formula too.
 *
 * @param exact the known quasipotential, if any
 */
record Equations(
        String name,
        String description,
        List<String> variables,
        Map<String, Formula> parameters,
        List<Definition> definitions,
        Law law,
        Extent extent,
        Optional<Formula> exact) {
    static final List<String> DEFAULT_VARIABLES = List.of("x", "y");

    Equations withParameter(String parameter, Formula value) {
        Map<String, Formula> changed = new LinkedHashMap<>(parameters);
        changed.put(parameter, value);
        return new Equations(name, description, variables, changed, definitions, law, extent, exact);
    }

    Equations withExtent(Extent changed) {
        return new Equations(name, description, variables, parameters, definitions, law, changed, exact);
    }

    /** Returns the same names for another process, which the known quasipotential does not describe. */
    Equations withLaw(Law changed) {
        return new Equations(name, description, variables, parameters, definitions, changed, extent, Optional.empty());
    }

    /** Reads the parameters and definitions, and the potential unless its name means something else. */
    Scope scope() {
        List<Definition> named = new ArrayList<>();
        parameters.forEach((parameter, value) -> named.add(Definition.ofValue(parameter, value)));
        named.addAll(definitions);
        if (law instanceof Diffusion diffusion && isFree(Diffusion.POTENTIAL, named)) {
            diffusion.potential().ifPresent(formula -> named.add(Definition.ofValue(Diffusion.POTENTIAL, formula)));
        }
        return new Scope(variables, named);
    }

    private boolean isFree(String name, List<Definition> named) {
        return Stream.concat(variables.stream(), named.stream().map(Definition::name))
                .noneMatch(taken -> Scope.canonical(taken).equals(name));
    }

    /** Returns the value of a formula that must be constant, or refuses it for the given cause. */
    static double constant(Scope scope, Formula formula, String otherwise) {
        Node value = scope.parse(formula);
        if (!value.isConstant()) {
            throw formula.fault(0, otherwise);
        }
        return value.value();
    }
}
