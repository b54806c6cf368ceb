package org.quasipot.core.model;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.formula.internal.Formula;
import org.quasipot.core.formula.internal.Scope;
import org.quasipot.core.formula.internal.SparseCompiler;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Inequality;
import org.quasipot.core.geometry.Region;
import org.quasipot.core.geometry.StateRegion;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.internal.Spelling;
import org.quasipot.core.internal.TextFile;
import org.quasipot.core.internal.Typography;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.sde.Sde;
import org.quasipot.core.sde.SmoothMap;
import org.quasipot.core.sde.SparseMap;
import org.quasipot.core.sde.StochasticSystem;

/**
 * A diffusion or a reaction network in 1 to 100 variables, given by formulas, with its parameters and domain. A model is immutable, and threads may share it. Its
 * formulas are checked, differentiated and compiled when it is made, with the parameters as constants, so every method
 * that returns a model throws {@link InvalidInputException} for a fault in any of them.
 */
public final class Model {
    private static final int MOST_MEGABYTES = 1;

    private final Equations equations;
    private final Map<String, Double> parameters = new LinkedHashMap<>();
    private final StochasticSystem system;
    private final @Nullable Sde sde;
    private final Optional<SparseMap> exact;
    private final boolean usesEuler;

    /** What was done to the model after it was read. */
    private final List<Notice> changes;

    private Model(Equations equations, List<Notice> changes) {
        this.equations = equations;
        this.changes = changes;
        Scope scope = equations.scope();
        equations
                .parameters()
                .forEach((name, formula) -> parameters.put(
                        name,
                        Equations.constant(
                                scope,
                                formula,
                                "a parameter cannot depend on the variables. Move it to [definitions]")));
        List<String> variables = equations.variables();
        system = equations.law().system(scope, variables, equations.extent().space(scope, variables));
        sde = variables.size() == 2 ? system.toSde() : null;
        exact = equations.exact().map(formula -> SparseCompiler.compile(scope.graph(), List.of(scope.parse(formula))));
        usesEuler = scope.usesEuler();
    }

    /** Reads a model file of at most 1 MB, in UTF-8, UTF-16 or Windows-1252. */
    public static Model read(Path file) {
        return parse(TextFile.read(file, MOST_MEGABYTES), file.toString());
    }

    /** Reads a model file from a stream, which it leaves open. The name serves as it does in {@link #parse}. */
    public static Model read(InputStream in, String sourceName) {
        return parse(TextFile.read(in, sourceName, MOST_MEGABYTES), sourceName);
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
        return new Model(ModelReader.read(new TomlSource(sourceName, TextFile.normalized(toml))), List.of());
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
        Map<String, Formula> drift = new LinkedHashMap<>();
        drift.put("x", Formula.labelled("the drift of x", dx));
        drift.put("y", Formula.labelled("the drift of y", dy));
        Law law = new Diffusion(drift, Optional.empty(), Optional.empty());
        Extent extent = new Extent(Extent.numbers(bounds(domain)), List.of(), List.of());
        return new Model(
                new Equations("model", "", variables, named, List.of(), law, extent, Optional.empty()), List.of());
    }

    public String name() {
        return equations.name();
    }

    /** Returns the description, which may be empty. */
    public String description() {
        return equations.description();
    }

    /** Returns the names of the state. If there are two, the planar part of the library calls them x and y. */
    public List<String> variables() {
        return equations.variables();
    }

    /** Returns the value of each parameter, in the order of the file. */
    public Map<String, Double> parameters() {
        return Collections.unmodifiableMap(parameters);
    }

    /** Returns the number of variables. */
    public int dimension() {
        return variables().size();
    }

    /** Returns the equations with their state space, for any number of variables. */
    public StochasticSystem system() {
        return system;
    }

    /**
     * Returns the equations of a planar model.
     *
     * @throws InvalidInputException unless there are two variables
     */
    public Sde sde() {
        if (sde == null) {
            throw notPlanar();
        }
        return sde;
    }

    /** Returns the rectangle of a planar model, and refuses any other. */
    public Domain domain() {
        requirePlanar();
        return system.space().domain();
    }

    /** Returns the known quasipotential of a planar model, as a map with one component, if the model gives one. */
    public Optional<SmoothMap> exact() {
        requirePlanar();
        return exact.map(SparseMap::planar);
    }

    /** Returns the same for any number of variables. */
    public Optional<SparseMap> exactSolution() {
        return exact;
    }

    /** Returns notes on how the model was read, and on what has been done to it since. */
    public List<Notice> notices() {
        List<Notice> notices = new ArrayList<>(changes);
        if (usesEuler) {
            notices.add(ModelNotice.EULER_NUMBER.note());
        }
        if (TextFile.hasUnreadable(name() + description())) {
            notices.add(ModelNotice.UNREADABLE_CHARACTER.note(TextFile.hasUnreadable(name()) ? "name" : "description"));
        }
        if (!system().hasConstantNoise() && equations.law().hasJumpingNoise(equations.scope(), system())) {
            notices.add(ModelNotice.NOISE_JUMPS.warning());
        }
        return List.copyOf(notices);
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
        return formulas.isEmpty() ? this : new Model(changed, changes);
    }

    public Model withDomain(Domain other) {
        return withDomain(bounds(other));
    }

    /**
     * Returns this model on another box, given as the low and the high end of each variable in turn. The range of a
     * periodic variable must again be a period. If it is within 0.1% of a multiple of the present one, it is made so.
     */
    public Model withDomain(double[] bounds) {
        if (bounds.length != 2 * dimension()) {
            throw new InvalidInputException(
                    "the domain needs " + 2 * dimension() + " numbers, the low and the high end of "
                            + (dimension() == 1 ? "" : "each of ") + listedVariables() + ", not " + bounds.length);
        }
        if (!Arrays.stream(bounds).allMatch(Double::isFinite)) {
            throw new InvalidInputException("the ends of the domain must be finite, not " + Numbers.point(bounds));
        }
        List<Notice> notes = new ArrayList<>(changes);
        Extent moved = equations.extent().movedTo(bounds, system.space(), variables(), notes);
        return new Model(equations.withExtent(moved), notes);
    }

    /**
     * Returns the diffusion approximation of a reaction network: the chemical Langevin equation, with the same walls.
     *
     * @throws InvalidInputException if the model has no reactions
     */
    public Model langevin() {
        if (!(equations.law() instanceof Network network)) {
            throw new InvalidInputException(
                    "the Langevin approximation is one of reactions, and this model has no [reactions]: it is a diffusion already");
        }
        List<Formula> walls = system.space().walls().stream()
                .map(Inequality::label)
                .distinct()
                .map(text -> Formula.labelled("the wall", text))
                .toList();
        List<Notice> notes = new ArrayList<>(changes);
        notes.add(ModelNotice.LANGEVIN.note());
        Extent extent = new Extent(equations.extent().bounds(), List.of(), walls);
        return new Model(equations.withLaw(network.langevin(variables())).withExtent(extent), notes);
    }

    /**
     * Returns the points of a planar model where an inequality holds, such as {@code (x + 1)^2 + y^2 < 0.09}. It may use
     * the model's names, be chained ({@code 0 < x < 1}), and be joined to others by {@code and} and {@code or}. A periodic
     * variable is first wrapped into its range.
     */
    public Region region(String inequality) {
        requirePlanar();
        return stateRegion(inequality).planar();
    }

    /** Returns the same for any number of variables. */
    public StateRegion stateRegion(String inequality) {
        return new FormulaRegion(equations.scope(), Formula.labelled("the region", inequality), system.space());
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
        String advice = equations.definitions().stream()
                        .anyMatch(definition -> definition.name().equals(name))
                ? "It is a definition: to set it, move it to [parameters]"
                : Spelling.advice(name, parameters.keySet(), "parameters");
        throw new InvalidInputException("the model has no parameter " + Typography.quote(name) + ". " + advice);
    }

    private static Formula valueOf(String parameter, String formula) {
        return Formula.labelled("the value of " + Typography.quote(parameter), formula);
    }

    private static double[] bounds(Domain domain) {
        return new double[] {domain.xMin(), domain.xMax(), domain.yMin(), domain.yMax()};
    }

    private void requirePlanar() {
        if (sde == null) {
            throw notPlanar();
        }
    }

    private InvalidInputException notPlanar() {
        return new InvalidInputException(
                "this needs a model of two variables, and the model has " + dimension() + ": " + listedVariables());
    }

    private String listedVariables() {
        List<String> names = variables();
        return names.size() <= 4 ? String.join(", ", names) : names.get(0) + " to " + names.get(names.size() - 1);
    }
}
