package org.quasipot.experiments.internal.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.experiments.internal.output.Attractors;
import org.quasipot.experiments.internal.output.Summarized;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The option {@code --from}, which chooses an attractor. */
public final class FromOption {
    private static final int MOST_LISTED = 8;

    @Option(
            names = "--from",
            paramLabel = "X,Y",
            converter = Reader.class,
            description =
                    "Start from the attractor that the flow reaches from this point, which has one number for each variable. Default: the first by x, then y.")
    private @Nullable Point point;

    private record Point(List<Double> summary) implements Summarized {}

    /** Takes a list in brackets too, since that is how points are printed. */
    static final class Reader implements CommandLine.ITypeConverter<Object> {
        @Override
        public Object convert(String text) {
            try {
                return new Point(Arrays.stream(text.replaceAll("[()\\[\\]]", "").split(",", -1))
                        .map(Converters::number)
                        .toList());
            } catch (InvalidInputException e) {
                throw new CommandLine.TypeConversionException(e.getMessage());
            }
        }
    }

    /** Returns the point, if one was given. It must have so many coordinates. */
    public Optional<double[]> coordinates(int dimension) {
        if (point != null && point.summary().size() != dimension) {
            throw new InvalidInputException(
                    "--from takes one number for each variable: " + (dimension == 2 ? "X,Y" : dimension)
                            + " for this model, and " + point.summary().size() + " were given");
        }
        return Optional.ofNullable(point)
                .map(given -> given.summary().stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray());
    }

    /** Returns the point of the plane, if one was given. */
    public Optional<Vec2> point() {
        return coordinates(2).map(at -> new Vec2(at[0], at[1]));
    }

    public Attractor choose(PhasePortrait portrait) {
        return point().map(portrait::attractorFrom).orElseGet(portrait::firstAttractor);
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
