package org.quasipot.experiments.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The commands, known by name alone so that a run loads the classes of no other. */
final class Commands {
    private static final String PACKAGE = "org.quasipot.experiments.internal.";
    private static final String PREFIX = "quasipot ";
    private static final int HELP_WIDTH = 100;

    /** The class is named within {@link #PACKAGE}. */
    record Entry(String name, String className, String purpose) {}

    static final List<Entry> ALL = List.of(
            new Entry("solve", "solve.SolveCommand", "the quasipotential from one attractor"),
            new Entry("escape", "escape.EscapeCommand", "barriers, most likely paths, prefactors and escape times"),
            new Entry("landscape", "landscape.LandscapeCommand", "all attractors joined in one surface"),
            new Entry("tpt", "tpt.TptCommand", "density, committors, current and rates at finite noise"),
            new Entry("simulate", "simulate.SimulateCommand", "sample paths and transition times"),
            new Entry("sweep", "sweep.SweepCommand", "barriers along a parameter"),
            new Entry("compare", "compare.CompareCommand", "error, order and time of several solvers"),
            new Entry(
                    "reproduce", "reproduce.ReproduceCommand", "the tables and figures of Paskal and Cameron's paper"),
            new Entry("examples", "cli.ExamplesCommand", "list the bundled models, or print one"),
            new Entry("completion", "cli.CompletionCommand", "print the completion script for bash and zsh"));

    private Commands() {}

    static Optional<Entry> named(String name) {
        return ALL.stream().filter(entry -> entry.name().equals(name)).findFirst();
    }

    /** Returns a new parser for a command, with what all commands share added to it. */
    static CommandLine load(Entry entry) {
        CommandLine line = new CommandLine(instantiate(entry));
        CommandSpec spec = line.getCommandSpec();
        spec.name(PREFIX + entry.name());
        if (line.getCommand() instanceof ResultCommand && spec.findOption("--plugin") == null) {
            spec.addOption(OptionSpec.builder("--plugin")
                    .order(OutputOptions.HELP_ORDER)
                    .paramLabel("JAR")
                    .type(List.class)
                    .auxiliaryTypes(String.class)
                    .initialValue(new ArrayList<String>())
                    .description("Accepted, so that scripts can pass it to every command. It has no effect here.")
                    .build());
        }
        spec.addOption(OptionSpec.builder("--debug")
                .order(OutputOptions.HELP_ORDER)
                .description("Show the stack trace of a failure.")
                .build());
        spec.addOption(OptionSpec.builder("--help")
                .order(OutputOptions.HELP_ORDER)
                .usageHelp(true)
                .description("Show this help.")
                .build());
        spec.usageMessage()
                .width(HELP_WIDTH)
                .longOptionsMaxWidth(26)
                .abbreviateSynopsis(true)
                .sortOptions(false)
                .parameterListHeading("%n")
                .footerHeading(spec.usageMessage().footer().length == 0 ? "" : "%nExamples:%n");
        // A formula or a file name may start with @, and is to be taken as it stands.
        line.setExpandAtFiles(false);

        Converters.register(line);
        return line;
    }

    static String nameOf(CommandSpec spec) {
        return spec.name().substring(PREFIX.length());
    }

    private static Object instantiate(Entry entry) {
        try {
            return CommandLine.defaultFactory().create(Class.forName(PACKAGE + entry.className()));
        } catch (Exception e) {
            throw new IllegalStateException("cannot load the command " + entry.name(), e);
        }
    }
}
