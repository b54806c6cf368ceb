package org.quasipot.experiments.internal.cli;

import java.util.SortedSet;
import java.util.TreeSet;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** What a script may rely on in the commands' options, hidden ones included, as one fact to a line. */
public final class OptionList {
    private OptionList() {}

    public static SortedSet<String> ofProduct() {
        SortedSet<String> facts = new TreeSet<>();
        for (Commands.Entry entry : Commands.ALL) {
            CommandSpec command = Commands.load(entry).getCommandSpec();
            command.positionalParameters().forEach(given -> facts.add(entry.name() + " " + given.paramLabel()));
            for (OptionSpec option : command.options()) {
                for (String name : option.names()) {
                    String start = entry.name() + " " + name;
                    if (option.arity().min() == 0) {
                        facts.add(start + " may stand alone");
                    }
                    if (option.arity().max() > 0) {
                        facts.add(start + " takes a value");
                    }
                    if (option.isMultiValue()) {
                        facts.add(start + " may be repeated");
                    }
                    if (!option.required()) {
                        facts.add(start + " may be left out");
                    }
                }
            }
        }
        return facts;
    }
}
