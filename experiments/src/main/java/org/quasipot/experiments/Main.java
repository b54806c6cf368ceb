package org.quasipot.experiments;

import java.util.List;
import java.util.Locale;
import org.quasipot.experiments.internal.cli.Program;
import org.quasipot.experiments.internal.cli.Terminal;

/** The {@code quasipot} program. */
public final class Main {
    private Main() {}

    /** Runs the command that the arguments name, and exits with 0 if it was done, 2 for bad input and 1 otherwise. */
    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        Locale.setDefault(Locale.ROOT);
        System.exit(Program.run(List.of(arguments), Terminal.system()));
    }
}
