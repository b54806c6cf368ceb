package org.quasipot.experiments.internal.wiring;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose one solver. Nothing of Guice is loaded until {@link #build} is called. */
public final class SolverOptions {
    @Option(
            names = "--solver",
            paramLabel = "NAME",
            description = "guided (the default), ejm, jm, olim, asr, a plugin's, or a pair such as ball+endpoint.")
    private @Nullable String solver;

    @Mixin
    private PartOptions parts = new PartOptions();

    public WiredSolver build() {
        return SolverCatalog.withPlugins(parts.plugins())
                .buildAll(List.of(Objects.requireNonNullElse(solver, "")), parts.given())
                .get(0);
    }
}
