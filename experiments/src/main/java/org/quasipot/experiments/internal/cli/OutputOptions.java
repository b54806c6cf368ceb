package org.quasipot.experiments.internal.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that writes results. */
final class OutputOptions {
    /** The help lists these last. */
    static final int HELP_ORDER = 2;

    @Option(
            names = "--out",
            order = HELP_ORDER,
            paramLabel = "DIR",
            description = "The folder for results. Default: out/MODEL/COMMAND.")
    @Nullable
    Path folder;

    @Option(
            names = "--json",
            order = HELP_ORDER,
            description = "Print summary.json, and nothing else, on standard output.")
    boolean json;

    @Option(names = "--csv", order = HELP_ORDER, description = "Write the arrays also as long tables.")
    boolean csv;

    @Option(names = "--no-plots", order = HELP_ORDER, description = "Draw no figures.")
    boolean noPlots;

    @Option(
            names = "--threads",
            order = HELP_ORDER,
            paramLabel = "K",
            description = "The most threads to compute on. Default: all cores.")
    int threads = Runtime.getRuntime().availableProcessors();
}
