package org.quasipot.experiments.internal.cli;

import org.quasipot.core.study.Effort;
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

    /** Returns what a study of this run may spend. */
    public Effort effort(Run run) {
        return new Effort(run.threads(), !skipped, run::progress);
    }
}
