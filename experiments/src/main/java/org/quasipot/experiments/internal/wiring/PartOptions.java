package org.quasipot.experiments.internal.wiring;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.InvalidInputException;
import picocli.CommandLine.Option;

/** The options that swap a solver's parts, set their knobs and load plugins. */
public final class PartOptions {
    @Option(
            names = {"--neighborhood", "--neighbourhood"},
            paramLabel = "NAME",
            description = "Which nodes update which: oblong, acute, ball or nearest.")
    private @Nullable String neighborhood;

    @Option(
            names = "--update",
            paramLabel = "NAME",
            description = "How a value is computed: jet, midpoint, endpoint or characteristic.")
    private @Nullable String update;

    @Option(
            names = "--accept-rule",
            paramLabel = "NAME",
            description = "Which proposal a node keeps: smallest, or paper (the default with jet).")
    private @Nullable String acceptRule;

    @Option(
            names = "--fail-safe",
            paramLabel = "on|off",
            description = "The wider search for a triangle update. Default: on with jet.")
    private @Nullable String failSafe;

    @Option(
            names = "--finisher",
            paramLabel = "NAME",
            description = "The last work on each node: none, fail-safe, shot or a plugin's.")
    private @Nullable String finisher;

    @Option(
            names = {"--K", "--k"},
            paramLabel = "CELLS",
            description = "The radius of ball. Default: from 8 at --n 129 to 26 at --n 4097.")
    private @Nullable String radius;

    @Option(names = "--stencil-size", paramLabel = "CELLS", description = "The length of oblong. Default: 12.")
    private @Nullable String stencilSize;

    @Option(names = "--bins", paramLabel = "COUNT", description = "The angle bins of oblong. Default: 1000.")
    private @Nullable String bins;

    @Option(
            names = "--alpha",
            paramLabel = "NUMBER",
            description = "How finely acute is refined, from 0 to just below 1. Default: 0.9999.")
    private @Nullable String alpha;

    @Option(names = "--knob", paramLabel = "NAME=VALUE", description = "Any other setting of a part. Repeatable.")
    private Map<String, String> knobs = new LinkedHashMap<>();

    @Option(names = "--plugin", paramLabel = "JAR", description = "A jar that adds parts or solvers. Repeatable.")
    private List<Path> plugins = new ArrayList<>();

    public List<Path> plugins() {
        return List.copyOf(plugins);
    }

    /** Tells whether the options are enough to choose a solver. */
    public boolean namesPart() {
        return neighborhood != null || update != null;
    }

    /** Returns the options that were given, for {@link SolverCatalog#buildAll}. */
    public Map<String, String> given() {
        Map<String, String> given = new LinkedHashMap<>(knobs);
        put(given, Role.NEIGHBORHOOD.key(), neighborhood);
        put(given, Role.UPDATE.key(), update);
        put(given, Role.ACCEPT_RULE.key(), acceptRule);
        put(given, Role.FINISHER.key(), finisher);
        put(given, "fail-safe", failSafe);
        put(given, "K", radius);
        put(given, "stencil-size", stencilSize);
        put(given, "bins", bins);
        put(given, "alpha", alpha);
        return given;
    }

    private static void put(Map<String, String> given, String name, @Nullable String value) {
        if (value != null && given.put(name, value) != null) {
            throw new InvalidInputException(name + " is set by both --" + name + " and --knob. Give one");
        }
    }
}
