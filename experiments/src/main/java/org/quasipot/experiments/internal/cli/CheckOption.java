package org.quasipot.experiments.internal.cli;

import picocli.CommandLine.Option;

/** The option {@code --no-check}. */
public final class CheckOption {
    @Option(
            names = "--no-check",
            description = "Skip the extra work that estimates errors. Those fields are then null.")
    private boolean skipped;

    public boolean isWanted() {
        return !skipped;
    }
}
