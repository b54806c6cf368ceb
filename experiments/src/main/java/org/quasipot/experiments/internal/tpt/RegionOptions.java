package org.quasipot.experiments.internal.tpt;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.geometry.Region;
import org.quasipot.core.model.Model;
import org.quasipot.core.regions.Vicinity;
import picocli.CommandLine.Option;

/** The options {@code --a} and {@code --b}. A region that is not given keeps clear of the attractors in the other. */
public final class RegionOptions {
    @Option(
            names = "--a",
            paramLabel = "REGION",
            description = "The region that transitions leave, as an inequality such as \"(x+1)^2 + y^2 < 0.09\"."
                    + " Default: a small neighbourhood of the starting attractor.")
    private @Nullable String a;

    @Option(
            names = "--b",
            paramLabel = "REGION",
            description = "The region that transitions enter. Default: small neighbourhoods of the other attractors.")
    private @Nullable String b;

    /** Tells whether the user asked for any region. */
    public boolean isAnyGiven() {
        return a != null || b != null;
    }

    public Optional<String> a() {
        return Optional.ofNullable(a);
    }

    public Optional<String> b() {
        return Optional.ofNullable(b);
    }

    /** Returns the words that the user gave for a region, or else those of the default. */
    static String text(Optional<String> given, Region region, Model model) {
        return given.orElseGet(() -> ((Vicinity) region).describe(model.variables()));
    }
}
