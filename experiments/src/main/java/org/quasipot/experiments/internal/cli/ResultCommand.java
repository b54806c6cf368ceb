package org.quasipot.experiments.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.model.Model;
import org.quasipot.experiments.internal.figure.WarmUp;
import org.quasipot.experiments.internal.output.Fields;
import org.quasipot.experiments.internal.output.Provenance;
import org.quasipot.experiments.internal.output.Publisher;
import org.quasipot.experiments.internal.output.ResultFolder;
import org.quasipot.experiments.internal.output.Results;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** A command that computes results. It checks the folder first, and touches it only once the results are complete. */
public abstract class ResultCommand extends Action {
    @Mixin
    private OutputOptions output = new OutputOptions();

    protected abstract Results compute(Run run);

    /** Returns the model that the results are about, if there is one. */
    @Nullable
    Model subject() {
        return null;
    }

    /** Returns the folder in which, without --out, the command's own is made. */
    Path parentFolder() {
        return Path.of("out");
    }

    @Override
    final void perform(Terminal terminal, ParseResult parsed) {
        if (output.threads < 1) {
            throw new InvalidInputException("--threads must be at least 1, not " + output.threads);
        }
        if (output.folder != null && output.folder.toString().isEmpty()) {
            // An unset shell variable would otherwise scatter the results over the current folder.
            throw new InvalidInputException("--out is empty. Name a folder, or . for the current one");
        }
        if (!output.noPlots && output.threads > 1) {
            WarmUp.start();
        }
        Model model = subject();
        String command = Commands.nameOf(parsed.commandSpec());
        output.folder = Objects.requireNonNullElse(output.folder, parentFolder().resolve(command));
        List<String> arguments = new ArrayList<>(parsed.originalArgs());
        arguments.add(0, command);
        try (ResultFolder folder = ResultFolder.writable(output.folder).telling(terminal::tell)) {
            long start = System.nanoTime();
            Results results = compute(new Run(terminal, output, folder));
            double seconds = (System.nanoTime() - start) / 1e9;
            Provenance provenance = new Provenance(
                    Program.version(), command, arguments, options(parsed.commandSpec()), model, seconds);
            publish(new Publisher(results, provenance, folder), terminal);
        }
    }

    private void publish(Publisher publisher, Terminal terminal) {
        publisher.writeData(output.csv);
        // If drawing fails, the JSON on standard output is that of the failure; the summary is in the folder.
        String printed = output.json ? "" : publisher.text();
        try {
            if (!output.noPlots) {
                publisher.writeFigures(Set.copyOf(output.figures), output.overlays(), terminal.progress("drawing"));
            }
            printed = output.json ? publisher.summary() : printed;
        } finally {
            terminal.clearProgress();
            terminal.out().print(printed);
            terminal.out().flush();
            publisher.warnings().forEach(warning -> terminal.tell("warning: " + warning));
        }
    }

    private static Map<String, @Nullable Object> options(CommandSpec spec) {
        Map<String, @Nullable Object> values = Fields.of();
        for (OptionSpec option : spec.options()) {
            String name = option.names()[0].startsWith("--") ? option.names()[0] : option.longestName();
            if (!option.usageHelp() && !name.equals("--debug")) {
                values.put(name.replaceFirst("^-+", "").replace('-', '_'), option.getValue());
            }
        }
        return values;
    }
}
