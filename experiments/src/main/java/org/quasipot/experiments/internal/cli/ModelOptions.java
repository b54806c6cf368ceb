package org.quasipot.experiments.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.internal.Spelling;
import org.quasipot.core.model.Examples;
import org.quasipot.core.model.Model;
import org.quasipot.experiments.internal.output.Quoting;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that give a model: a file, an example or two formulas, and changes to it. */
final class ModelOptions {
    /** The help lists these after the command's own options. */
    static final int HELP_ORDER = 1;

    private static final String STANDARD_INPUT = "-";

    /** What messages call a model from standard input, and its name unless it gives one. */
    private static final String PIPED = "stdin";

    /** The low and the high end of each variable in turn. */
    record Ends(List<Double> numbers) {
        double[] toArray() {
            return numbers.stream().mapToDouble(Double::doubleValue).toArray();
        }
    }

    @Parameters(
            arity = "0..1",
            paramLabel = "MODEL",
            completionCandidates = ExamplesCommand.Names.class,
            description = "A model file, a bundled example, or - for standard input.")
    private @Nullable String source;

    @Option(
            names = "--set",
            order = HELP_ORDER,
            paramLabel = "NAME=VALUE",
            description = "Give a parameter a number or a formula. Repeatable.")
    private List<String> settings = new ArrayList<>();

    @Option(
            names = "--domain",
            order = HELP_ORDER,
            paramLabel = "X0,X1,Y0,Y1",
            description = "Two ends for each variable, in place of the model's.")
    private @Nullable Ends domain;

    @Option(
            names = "--dx",
            order = HELP_ORDER,
            paramLabel = "F",
            description = "The drift of x. With --dy and --domain, replaces MODEL.")
    private @Nullable String dx;

    @Option(names = "--dy", order = HELP_ORDER, paramLabel = "F", description = "The drift of y.")
    private @Nullable String dy;

    @Option(
            names = "--langevin",
            order = HELP_ORDER,
            description = "Replace reactions by their diffusion approximation.")
    private boolean langevin;

    Model load() {
        Model model = source == null ? fromFormulas() : fromSource(source);
        return langevin ? model.langevin() : model;
    }

    private Model fromSource(String source) {
        if (dx != null || dy != null) {
            throw new InvalidInputException("give either a model ('" + source
                    + "') or --dx and --dy, not both. A formula with spaces needs quotes");
        }
        Model model = read(source).with(parameters());
        return domain == null ? model : model.withDomain(domain.toArray());
    }

    /** Returns the name of the model's folder of results. */
    String folderName() {
        if (STANDARD_INPUT.equals(source)) {
            return PIPED;
        }
        Path file = source == null ? null : Path.of(source).getFileName();
        return Quoting.fileName(file == null ? "" : file.toString().replaceFirst("(?i)\\.(toml|txt)$", ""));
    }

    private Model fromFormulas() {
        if (dx == null && dy == null) {
            throw new InvalidInputException("no model was given. Name a model file or an example ('quasipot examples'"
                    + " lists them), or give --dx, --dy and --domain");
        }
        if (dx == null || dy == null || domain == null) {
            String missing = dx == null ? "--dx F" : dy == null ? "--dy F" : "--domain X0,X1,Y0,Y1";
            throw new InvalidInputException("a model on the command line also needs " + missing);
        }
        double[] ends = domain.toArray();
        if (ends.length != 4) {
            throw new InvalidInputException(
                    "--dx and --dy make a model of two variables, so --domain needs four numbers, not " + ends.length
                            + ". For other models, write a file");
        }
        return Model.ofFormulas(dx, dy, new Domain(ends[0], ends[1], ends[2], ends[3]), parameters());
    }

    private static Model read(String source) {
        if (source.equals(STANDARD_INPUT)) {
            return Model.read(System.in, PIPED);
        }
        Path file = Path.of(source);
        if (Files.exists(file) && !Files.isDirectory(file)) {
            return Model.read(file);
        }
        if (Examples.names().contains(source)) {
            return Model.example(source);
        }
        String problem = Files.isDirectory(file) ? "is a folder" : "is no file";
        throw new InvalidInputException("'" + source + "' " + problem + ", and no bundled example. "
                + Spelling.advice(source, Examples.names(), "examples"));
    }

    private Map<String, String> parameters() {
        Map<String, String> values = new LinkedHashMap<>();
        for (String setting : settings) {
            String[] sides = setting.split("=", -1);
            if (sides.length != 2 || sides[0].isBlank() || sides[1].isBlank()) {
                throw new InvalidInputException("--set takes one NAME=VALUE, such as beta=3, not '" + setting
                        + "'. Repeat --set for each parameter");
            }
            values.put(sides[0].strip(), sides[1].strip());
        }
        return values;
    }
}
