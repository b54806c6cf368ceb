package org.quasipot.experiments.internal.cli;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.experiments.internal.output.Attractors;
import picocli.CommandLine.Option;

/** The option {@code --from}, which chooses an attractor. */
public final class FromOption {
    private static final int MOST_LISTED = 8;

    @Option(
            names = "--from",
            paramLabel = "X,Y",
            description = "Start from the attractor that the flow reaches from this point. Default: the first by x,"
                    + " then y.")
    private @Nullable Vec2 point;

    public Optional<Vec2> point() {
        return Optional.ofNullable(point);
    }

    public Attractor choose(PhasePortrait portrait) {
        return point == null ? portrait.firstAttractor() : portrait.attractorFrom(point);
    }

    /** Returns sentences that name the chosen attractor and list the others. */
    public static String describe(PhasePortrait portrait, Attractor chosen) {
        List<String> others = portrait.attractors().stream()
                .filter(attractor -> !attractor.equals(chosen))
                .map(Attractors::inWords)
                .toList();
        String start = "The start is " + Attractors.inWords(chosen) + ".";
        if (others.isEmpty()) {
            return start;
        }
        String listed = String.join("; ", others.subList(0, Math.min(MOST_LISTED, others.size())));
        String rest = others.size() > MOST_LISTED ? "; and " + (others.size() - MOST_LISTED) + " more" : "";
        return start + " With --from it can be " + listed + rest + ".";
    }
}
