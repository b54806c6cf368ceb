package org.quasipot.experiments.internal.cli;

import java.util.Locale;
import java.util.function.Function;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.Equilibrium;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.march.StopRule;

/** A value of {@code --stop}. It becomes a rule once the saddles are known. */
public final class Stop {
    public static final Stop NEVER = new Stop("never", portrait -> StopRule.never());
    public static final Stop BOUNDARY = new Stop("boundary", portrait -> StopRule.boundary());
    public static final Stop SADDLE = new Stop("saddle", Stop::atFirstSaddle);

    private final String name;
    private final Function<PhasePortrait, StopRule> rule;

    private Stop(String name, Function<PhasePortrait, StopRule> rule) {
        this.name = name;
        this.rule = rule;
    }

    /** Reads {@code never}, {@code boundary}, {@code saddle} or a level. */
    public static Stop parse(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "never" -> NEVER;
            case "boundary" -> BOUNDARY;
            case "saddle" -> SADDLE;
            default -> atLevel(text);
        };
    }

    private static Stop atLevel(String text) {
        if (!Converters.isNumber(text)) {
            throw new InvalidInputException("'" + text + "' is not never, boundary, saddle or a level of U");
        }
        StopRule rule = StopRule.level(Converters.number(text));
        return new Stop(text, portrait -> rule);
    }

    private static StopRule atFirstSaddle(PhasePortrait portrait) {
        if (portrait.saddles().isEmpty()) {
            throw new InvalidInputException("--stop saddle needs a saddle, and the domain holds none. Widen the domain,"
                    + " or use --stop boundary");
        }
        return StopRule.saddle(portrait.saddles().stream().map(Equilibrium::at).toList());
    }

    public StopRule rule(PhasePortrait portrait) {
        return rule.apply(portrait);
    }

    @Override
    public String toString() {
        return name;
    }
}
