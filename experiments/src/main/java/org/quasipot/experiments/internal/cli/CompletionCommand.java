package org.quasipot.experiments.internal.cli;

import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

@Command(
        name = "completion",
        description = "Prints the script with which bash and zsh complete commands, options and example names.",
        footer = "  eval \"$(quasipot completion)\"")
final class CompletionCommand extends Action {
    @Override
    void perform(Terminal terminal, ParseResult parsed) {
        CommandLine root = new CommandLine(CommandSpec.create().name("quasipot").mixinStandardHelpOptions(true));
        for (Commands.Entry entry : Commands.ALL) {
            root.addSubcommand(entry.name(), Commands.load(entry).setCommandName(entry.name()));
        }
        terminal.out().print(AutoComplete.bash("quasipot", root));
    }
}
