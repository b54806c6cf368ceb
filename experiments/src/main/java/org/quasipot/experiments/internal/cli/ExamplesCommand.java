package org.quasipot.experiments.internal.cli;

import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.model.Examples;
import org.quasipot.core.model.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;

@Command(
        name = "examples",
        description = "Lists the bundled models, or prints one as a start for your own.",
        footer = {"  quasipot examples", "  quasipot examples toggle-switch > my-model.toml"})
final class ExamplesCommand extends Action {
    @Parameters(
            arity = "0..1",
            paramLabel = "NAME",
            completionCandidates = Names.class,
            description = "The model to print.")
    private @Nullable String name;

    /** The names, for shell completion. */
    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Examples.names().iterator();
        }
    }

    @Override
    void perform(Terminal terminal, ParseResult parsed) {
        if (name != null) {
            terminal.out().print(Examples.text(name));
            return;
        }
        int width = Examples.names().stream().mapToInt(String::length).max().orElse(0) + 2;
        for (String example : Examples.names()) {
            terminal.out()
                    .println(example
                            + " ".repeat(width - example.length())
                            + Model.example(example).name());
        }
    }
}
