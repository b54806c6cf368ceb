package org.quasipot.experiments.internal.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.internal.HeapLimit;
import org.quasipot.core.march.Marcher;
import org.quasipot.core.model.Model;
import org.quasipot.core.sde.Feature;
import org.quasipot.experiments.internal.cli.FromOption;
import org.quasipot.experiments.internal.cli.MeshSize;
import org.quasipot.experiments.internal.cli.ModelCommand;
import org.quasipot.experiments.internal.cli.Run;
import org.quasipot.experiments.internal.cli.Stop;
import org.quasipot.experiments.internal.compare.external.ExternalTable;
import org.quasipot.experiments.internal.meshfree.MeshFreeCommands;
import org.quasipot.experiments.internal.output.Results;
import org.quasipot.experiments.internal.wiring.PartOptions;
import org.quasipot.experiments.internal.wiring.SolverCatalog;
import org.quasipot.experiments.internal.wiring.WiredSolver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code compare} command. */
@Command(
        name = "compare",
        description = "Measures the error, order and time of several solvers.",
        footer = {
            "  quasipot compare rotational --solvers ejm,jm,olim,asr --for-each a=0.1,1,10",
            "  quasipot compare maier-stein --solvers guided,acute+midpoint,olim:K=20",
            "  quasipot compare rotational --external qpot.csv --external-scale 2"
        })
public final class CompareCommand extends ModelCommand {
    private static final List<String> ALL_SOLVERS = List.of("guided", "ejm", "jm", "olim", "asr");

    @Option(
            names = {"--solvers", "--solver"},
            split = ",",
            paramLabel = "SOLVER",
            description = "Names (ejm) or pairs (ball+endpoint), each with any settings (olim:K=20). Default: guided,"
                    + " ejm, jm, olim and asr; with --external, guided.")
    private List<String> solvers = new ArrayList<>();

    @Option(
            names = "--n",
            split = ",",
            paramLabel = "N",
            defaultValue = "129,257,513",
            description = "The meshes, in nodes per axis (513 or 1025x513). Default: 129,257,513.")
    private List<MeshSize> sizes = new ArrayList<>();

    @Mixin
    private FromOption from = new FromOption();

    @Option(
            names = "--stop",
            paramLabel = "WHEN",
            description = "When each march ends: boundary (the default), saddle, never, or a level of U.")
    private Stop stop = Stop.BOUNDARY;

    @Option(
            names = "--for-each",
            paramLabel = "NAME=V,V",
            description = "Repeat for these values of a parameter, with a column for each in the tables of fits.")
    private @Nullable String forEach;

    @Option(
            names = "--external",
            paramLabel = "FILE",
            description =
                    "Also score another program's table of x, y and U. Repeat it for that program's other meshes.")
    private List<Path> external = new ArrayList<>();

    @Option(
            names = "--external-scale",
            paramLabel = "FACTOR",
            description = "Multiply the table's U by this: 2 for QPot. Default: 1.")
    private double externalScale = 1;

    @Option(
            names = "--reference-n",
            paramLabel = "N",
            description = "The mesh of the reference run, if there is no [exact]. Default: half the finest cell size.")
    private @Nullable MeshSize referenceSize;

    @Option(
            names = "--warm-up",
            paramLabel = "SECONDS",
            description = "How long each solver runs before it is timed; 0 if only errors matter. Default: 1.")
    private double warmUp = 1;

    @Mixin
    private PartOptions parts = new PartOptions();

    @Override
    protected Results compute(Model model, Run run) {
        MeshFreeCommands.requireAtMostTwoVariables(model, "compare");
        requireConsistentOptions(model);
        return model.dimension() == 1 ? onLine(model) : inPlane(model, run);
    }

    private Results onLine(Model model) {
        if (external.isEmpty() && model.exactSolution().isEmpty()) {
            throw new InvalidInputException(
                    "with one variable U is an integral, so there are no solvers to compare. Use"
                            + " solve for U and its error, or give --external to score another program's table");
        }
        if (!solvers.isEmpty() || !parts.given().isEmpty() || referenceSize != null) {
            throw new InvalidInputException(
                    "with one variable U is an integral, so the options of solvers and --reference-n have no use");
        }
        double[] nodes = MeshFreeCommands.nodes(model, Collections.max(sizes, Comparator.comparingInt(MeshSize::nx)));
        List<Comparison> comparisons = new ArrayList<>();
        cases(model)
                .forEach((label, each) -> comparisons.add(LineComparison.of(label, each, from, nodes, tables(model))));
        return ComparisonResults.of(model.name(), comparisons).field("solvers", Map.of());
    }

    private List<ExternalTable> tables(Model model) {
        return external.stream()
                .map(file -> ExternalTable.read(file, model.variables(), externalScale))
                .toList();
    }

    private Results inPlane(Model model, Run run) {
        List<String> plugins = parts.plugins().stream().map(Path::toString).toList();
        Set<Feature> features = model.sde().features();
        List<String> able = able(features);
        Lineup lineup = new Lineup(written().orElse(able), parts.given(), plugins, warmUp);
        Map<String, WiredSolver> named = name(lineup);
        named.values().forEach(wired -> wired.solver().requireSupport(features));
        List<MeshSize> meshes = sizes.stream()
                .distinct()
                .sorted(Comparator.comparingLong(size -> (long) size.nx() * size.ny()))
                .toList();
        MeshSize finest = meshes.get(meshes.size() - 1);
        meshes.forEach(size -> size.on(model.domain()));
        named.values().forEach(solver -> requireRoom(solver, finest));
        ComparisonStudy study = new ComparisonStudy(
                lineup, List.copyOf(named.keySet()), meshes, referenceSize(finest), tables(model), run::progress);

        List<Comparison> comparisons = new ArrayList<>();
        Map<String, Setting> settings = new LinkedHashMap<>();
        cases(model).forEach((label, each) -> settings.put(label, setting(each)));
        settings.forEach((label, setting) -> comparisons.add(study.run(label, setting)));
        Map<String, Object> described = new LinkedHashMap<>();
        named.forEach((name, solver) -> described.put(name, solver.settings()));
        Results results = ComparisonResults.of(model.name(), comparisons).field("solvers", described);
        if (written().isEmpty() && !able.equals(ALL_SOLVERS)) {
            results.notice(CompareNotice.SOLVERS_LEFT_OUT.note(
                    ALL_SOLVERS.stream().filter(name -> !able.contains(name)).collect(Collectors.joining(", ")),
                    features.stream().map(Feature::label).collect(Collectors.joining(" and "))));
        }
        return results;
    }

    /** Returns the built-in solvers that can solve a model. The default one is always among them, to say why not. */
    private static List<String> able(Set<Feature> features) {
        return ALL_SOLVERS.stream()
                .filter(name -> name.equals(ALL_SOLVERS.get(0))
                        || features.stream()
                                .allMatch(feature -> SolverCatalog.builtIn()
                                        .build(name)
                                        .solver()
                                        .supports(feature)))
                .toList();
    }

    private void requireConsistentOptions(Model model) {
        if (warmUp < 0) {
            throw new InvalidInputException("--warm-up cannot be negative");
        }
        if (sizes.isEmpty()) {
            throw new InvalidInputException("--n names no mesh. Give sizes such as 129,257,513");
        }
        if (!(externalScale > 0) || (externalScale != 1 && external.isEmpty())) {
            throw new InvalidInputException("--external-scale must be positive, and needs --external");
        }
        if (forEach != null && !external.isEmpty()) {
            throw new InvalidInputException("a table holds one model's U, so --external cannot go with --for-each");
        }
        if (referenceSize != null && model.exactSolution().isPresent()) {
            throw new InvalidInputException("--reference-n has no use here: the model's [exact] is the reference");
        }
    }

    /** Returns the solvers as the options choose them, if they do. */
    private Optional<List<String>> written() {
        List<String> listed = solvers.stream()
                .map(String::strip)
                .filter(solver -> !solver.isEmpty())
                .distinct()
                .toList();
        if (!listed.isEmpty()) {
            return Optional.of(listed);
        }
        return parts.namesPart() || !external.isEmpty() ? Optional.of(List.of("")) : Optional.empty();
    }

    /** Builds the solvers. Each is called as it was written, unless an option has swapped one of its parts. */
    private Map<String, WiredSolver> name(Lineup lineup) {
        List<WiredSolver> built = lineup.build();
        Map<String, WiredSolver> named = new LinkedHashMap<>();
        for (int k = 0; k < built.size(); k++) {
            String name = lineup.solvers().get(k);
            if (name.isEmpty() || parts.namesPart()) {
                name = built.get(k).name() + name.replaceFirst("^[^:]*", "");
            }
            if (named.put(name, built.get(k)) != null) {
                throw new InvalidInputException("with these options two of the solvers become " + name
                        + ". List the pairs themselves, as in --solvers ball+jet,acute+jet");
            }
        }
        return named;
    }

    /** Refuses now what a timing JVM, which has the same heap, would refuse only after the smaller meshes. */
    private static void requireRoom(WiredSolver wired, MeshSize size) {
        if (wired.solver() instanceof Marcher marcher) {
            HeapLimit.require(size.nx(), size.ny(), (nx, ny) -> nx * ny * marcher.bytesPerNode());
        }
    }

    private MeshSize referenceSize(MeshSize finest) {
        if (referenceSize == null) {
            return new MeshSize(2 * finest.nx() - 1, 2 * finest.ny() - 1);
        }
        if (referenceSize.nx() <= finest.nx() || referenceSize.ny() <= finest.ny()) {
            throw new InvalidInputException("--reference-n must be finer than the finest mesh, " + finest);
        }
        return referenceSize;
    }

    /** Returns the model for each value of --for-each, by its label. */
    private Map<String, Model> cases(Model model) {
        if (forEach == null) {
            return Map.of("", model);
        }
        String[] sides = forEach.split("=", 2);
        if (sides.length < 2) {
            throw new InvalidInputException("--for-each needs a parameter and its values, as in a=0.1,1,10");
        }
        Map<String, Model> cases = new LinkedHashMap<>();
        String name = sides[0].strip();
        for (String value : sides[1].split(",", -1)) {
            cases.put(name + " = " + value.strip(), model.with(name, value));
        }
        return cases;
    }

    private Setting setting(Model model) {
        PhasePortrait portrait = PhasePortrait.of(model.sde(), model.domain());
        return new Setting(model, portrait, from.choose(portrait), stop);
    }
}
