package org.quasipot.core.model;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.formula.internal.Formula;
import org.quasipot.core.formula.internal.MapCompiler;
import org.quasipot.core.formula.internal.Node;
import org.quasipot.core.formula.internal.Scope;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Region;
import org.quasipot.core.internal.Spelling;
import org.quasipot.core.internal.TextFile;
import org.quasipot.core.internal.Typography;
import org.quasipot.core.sde.Sde;
import org.quasipot.core.sde.SmoothMap;
import org.quasipot.core.sde.StochasticSystem;

/**
 * An equation given by formulas, with its parameters and domain. A model is immutable, and threads may share it. Its
 * formulas are checked, differentiated and compiled when it is made, with the parameters as constants, so every method
 * that returns a model throws {@link InvalidInputException} for a fault in any of them.
 */
public final class Model {
    private static final int MOST_MEGABYTES = 1;

    private final Equations equations;
    private final Map<String, Double> parameters = new LinkedHashMap<>();
    private final Domain domain;
    private final Sde sde;
    private final Optional<SmoothMap> exact;

    private Model(Equations equations) {
        this.equations = equations;
        Scope scope = equations.scope();
        equations
                .parameters()
                .forEach((name, formula) -> parameters.put(
                        name,
                        constant(
                                scope,
                                formula,
                                "a parameter cannot depend on the variables. Move it to [definitions]")));
        domain = domain(scope, equations);
        SmoothMap drift = compile(scope, equations.drift());
        sde = equations
                .noise()
                .map(noise -> new Sde(drift, noise.covariance(scope, domain)))
                .orElse(Sde.of(drift));
        exact = equations.exact().map(formula -> compile(scope, List.of(formula)));
    }

    /** Reads a model file of at most 1 MB, in UTF-8, UTF-16 or Windows-1252. */
    public static Model read(Path file) {
        return parse(TextFile.read(file, MOST_MEGABYTES), file.toString());
    }

    /**
     * Reads the text of a model file.
     *
     * @param sourceName what messages call the text; without folders and extension, it is also the default name
     */
    public static Model parse(String toml, String sourceName) {
        if (toml.length() > MOST_MEGABYTES * TextFile.MEGABYTE) {
            throw new InvalidInputException(sourceName + " is larger than the limit of " + MOST_MEGABYTES + " MB");
        }
        return new Model(ModelReader.read(new TomlSource(sourceName, TextFile.normalized(toml))));
    }

    /** Returns one of the {@link Examples}. */
    public static Model example(String name) {
        return parse(Examples.text(name), name + ".toml");
    }

    /** Returns the model whose drift is these formulas of x and y, with sigma = I. */
    public static Model ofFormulas(String dx, String dy, Domain domain) {
        return ofFormulas(dx, dy, domain, Map.of());
    }

    /** Returns the same for formulas with parameters, each given as a number or a formula of the others. */
    public static Model ofFormulas(String dx, String dy, Domain domain, Map<String, String> parameters) {
        List<String> variables = Equations.DEFAULT_VARIABLES;
        Map<String, Formula> named = new LinkedHashMap<>();
        parameters.forEach((name, value) -> {
            if (!Scope.isName(name)) {
                throw new InvalidInputException(ModelReader.notAName(name));
            }
            if (variables.contains(Scope.canonical(name))
                    || named.put(Scope.canonical(name), valueOf(name, value)) != null) {
                throw new InvalidInputException(Typography.quote(name) + " is already a variable or a parameter");
            }
        });
        List<Formula> drift = List.of(Formula.labelled("the drift of x", dx), Formula.labelled("the drift of y", dy));
        return new Model(new Equations(
                "model", "", variables, named, Map.of(), drift, Optional.empty(), bounds(domain), Optional.empty()));
    }

    public String name() {
        return equations.name();
    }

    /** Returns the description, which may be empty. */
    public String description() {
        return equations.description();
    }

    /** Returns the two names of the state, which the rest of the library calls x and y. */
    public List<String> variables() {
        return equations.variables();
    }

    /** Returns the value of each parameter, in the order of the file. */
    public Map<String, Double> parameters() {
        return Collections.unmodifiableMap(parameters);
    }

    public Sde sde() {
        return sde;
    }

    /** Returns the number of variables. */
    public int dimension() {
        return variables().size();
    }

    /** Returns the equations with their state space, for any number of variables. */
    public StochasticSystem system() {
        return sde.system(domain);
    }

    public Domain domain() {
        return domain;
    }

    /** Returns the known quasipotential, as a map with one component, if the model gives one. */
    public Optional<SmoothMap> exact() {
        return exact;
    }

    /** Returns this model with another value of a parameter. Parameters that are formulas of it follow. */
    public Model with(String parameter, double value) {
        if (!Double.isFinite(value)) {
            throw new InvalidInputException(Typography.quote(parameter) + " must be a finite number, not " + value);
        }
        return with(parameter, ModelWriter.number(value));
    }

    /** Returns this model with a parameter set to a number or to a formula of the other parameters. */
    public Model with(String parameter, String formula) {
        return with(Map.of(parameter, formula));
    }

    /** Sets several parameters at once, so that the model need be valid only when all of them have changed. */
    public Model with(Map<String, String> formulas) {
        Equations changed = equations;
        for (Map.Entry<String, String> entry : formulas.entrySet()) {
            changed = changed.withParameter(parameterCalled(entry.getKey()), valueOf(entry.getKey(), entry.getValue()));
        }
        return formulas.isEmpty() ? this : new Model(changed);
    }

    public Model withDomain(Domain other) {
        return new Model(equations.withBounds(bounds(other)));
    }

    /**
     * Returns the points where an inequality holds, such as {@code (x + 1)^2 + y^2 < 0.09}. It may use the model's
     * names, be chained ({@code 0 < x < 1}), and be joined to others by {@code and} and {@code or}.
     */
    public Region region(String inequality) {
        Scope scope = equations.scope();
        Node condition = scope.parseCondition(Formula.labelled("the region", inequality));
        SmoothMap indicator = MapCompiler.compile(scope.graph(), List.of(condition));
        return (x, y) -> {
            double[] inside = new double[1];
            indicator.values(x, y, inside);
            return inside[0] > 0;
        };
    }

    /** Returns a model file for this model, with every change made to it. Reading it gives the same numbers. */
    public String toToml() {
        return ModelWriter.write(equations);
    }

    private String parameterCalled(String name) {
        for (String known : parameters.keySet()) {
            if (Scope.canonical(known).equals(Scope.canonical(name))) {
                return known;
            }
        }
        String advice = equations.definitions().containsKey(name)
                ? "It is a definition: to set it, move it to [parameters]"
                : Spelling.advice(name, parameters.keySet(), "parameters");
        throw new InvalidInputException("the model has no parameter " + Typography.quote(name) + ". " + advice);
    }

    private static Formula valueOf(String parameter, String formula) {
        return Formula.labelled("the value of " + Typography.quote(parameter), formula);
    }

    private static List<Formula> bounds(Domain domain) {
        return DoubleStream.of(domain.xMin(), domain.xMax(), domain.yMin(), domain.yMax())
                .mapToObj(bound -> Formula.labelled("the domain", ModelWriter.number(bound)))
                .toList();
    }

    private static Domain domain(Scope scope, Equations equations) {
        double[] bounds = new double[4];
        for (int i = 0; i < bounds.length; i++) {
            Formula bound = equations.bounds().get(i);
            bounds[i] = constant(scope, bound, "the domain is a rectangle: its edges cannot depend on the variables");
            if (i % 2 == 1 && !(bounds[i - 1] < bounds[i])) {
                throw bound.fault(
                        0,
                        "the domain is empty: " + equations.variables().get(i / 2) + " runs from "
                                + ModelWriter.number(bounds[i - 1]) + " to " + ModelWriter.number(bounds[i])
                                + ". Give the lower number first");
            }
        }
        return new Domain(bounds[0], bounds[1], bounds[2], bounds[3]);
    }

    private static double constant(Scope scope, Formula formula, String otherwise) {
        Node value = scope.parse(formula);
        if (!value.isConstant()) {
            throw formula.fault(0, otherwise);
        }
        return value.value();
    }

    private static SmoothMap compile(Scope scope, List<Formula> formulas) {
        return MapCompiler.compile(
                scope.graph(), formulas.stream().map(scope::parse).toList());
    }
}
