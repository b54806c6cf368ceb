package org.quasipot.experiments.internal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.internal.Spelling;
import org.quasipot.experiments.internal.output.Publisher;
import picocli.CommandLine;
import picocli.CommandLine.ParseResult;

/** The whole command line: from the words that a user typed to an exit status. */
public final class Program {
    private static final String HELP = """
            Usage: quasipot COMMAND [MODEL] [OPTIONS]
            Quasipotentials and rare events of dX = b(X) dt + sqrt(eps) sigma(X) dW in the plane.

            Commands:
            %s
            MODEL is a TOML file or the name of a bundled example. Results go to out/MODEL/COMMAND.

            Examples:
              quasipot solve maier-stein
              quasipot examples toggle-switch > my-model.toml
              quasipot escape my-model.toml --eps 0.1,0.05
              quasipot solve --dx "x - x^3" --dy "-y" --domain -2,2,-1,1

            'quasipot COMMAND --help' shows a command's options, and 'quasipot --version' the version.
            """;

    private Program() {}

    /** Runs a command and returns the exit status: 0 if it was done, 2 for bad input, and 1 for anything else. */
    public static int run(List<String> arguments, Terminal terminal) {
        try {
            dispatch(arguments, terminal);
            if (terminal.out().checkError()) {
                terminal.tell("error: cannot write to standard output");
                return Failure.OTHER;
            }
            return 0;
        } catch (RuntimeException | Error thrown) {
            Failure failure = Failure.of(thrown);
            if (arguments.contains("--json")) {
                terminal.out().print(Publisher.failure(failure.code(), failure.message()));
            }
            terminal.out().flush();
            terminal.tell("error: " + failure.message());
            if (arguments.contains("--debug")) {
                thrown.printStackTrace(terminal.err());
                terminal.err().flush();
            }
            return failure.status();
        }
    }

    /** Runs a command, and throws its failure. */
    static void dispatch(List<String> arguments, Terminal terminal) {
        if (arguments.isEmpty()) {
            throw new InvalidInputException("no command was given.\n\n" + help());
        }
        List<String> rest = arguments.subList(1, arguments.size());
        switch (arguments.get(0)) {
            case "--version", "-V" -> terminal.out().println("quasipot " + version());
            case "--help", "-h", "help" -> {
                if (rest.isEmpty()) {
                    terminal.out().print(help());
                } else {
                    execute(rest.get(0), List.of("--help"), terminal);
                }
            }
            default -> execute(arguments.get(0), rest, terminal);
        }
    }

    private static void execute(String name, List<String> arguments, Terminal terminal) {
        CommandLine line = Commands.load(Commands.named(name).orElseThrow(() -> unknown(name)));
        // Were -h an option, picocli would take the formula -h*x for it.
        int dashH = arguments.indexOf("-h");
        boolean asksForHelp =
                dashH == 0 || (dashH > 0 && !arguments.get(dashH - 1).matches("--d[xy]"));
        ParseResult parsed = asksForHelp ? line.parseArgs("--help") : line.parseArgs(arguments.toArray(String[]::new));
        if (parsed.isUsageHelpRequested()) {
            line.usage(terminal.out(), CommandLine.Help.Ansi.OFF);
        } else {
            line.<Action>getCommand().perform(terminal, parsed);
        }
    }

    private static InvalidInputException unknown(String name) {
        List<String> names = Commands.ALL.stream().map(Commands.Entry::name).toList();
        return new InvalidInputException("'" + name + "' is not a command. " + Spelling.advice(name, names, "commands")
                + "\nSee 'quasipot --help'.");
    }

    private static String help() {
        return HELP.replace(
                "%s",
                Commands.ALL.stream()
                        .map(entry -> "  " + entry.name()
                                + " ".repeat(12 - entry.name().length()) + entry.purpose())
                        .collect(Collectors.joining("\n", "", "\n")));
    }

    /** Returns the version that the build wrote into the jar. */
    static String version() {
        try (InputStream in = Objects.requireNonNull(Program.class.getResourceAsStream("version.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read the version", e);
        }
    }
}
