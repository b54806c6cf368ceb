package org.quasipot.experiments.internal.escape;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.dynamics.PointAttractor;
import org.quasipot.core.escape.Escape;
import org.quasipot.core.escape.WkbDensity;
import org.quasipot.core.march.Solution;
import org.quasipot.core.model.Model;

/**
 * All that the asymptotic theory says about one basin.
 *
 * @param wkb the density, unless the attractor is a cycle
 * @param levels the noise levels at which times are wanted
 */
record EscapeStudy(
        Model model,
        PhasePortrait portrait,
        Solution solution,
        Escape escape,
        Optional<WkbDensity> wkb,
        List<Double> levels) {
    /** Studies a solution. If no noise levels are given, some are chosen that suit the barrier, whatever its units. */
    static EscapeStudy of(Model model, PhasePortrait portrait, Solution solution, List<Double> levels) {
        Escape escape = Escape.of(solution, portrait);
        Optional<WkbDensity> wkb = solution.problem().attractor() instanceof PointAttractor
                ? Optional.of(WkbDensity.of(solution, escape))
                : Optional.empty();
        List<Double> chosen = levels.isEmpty() ? suitedTo(escape.barrier()) : levels;
        return new EscapeStudy(
                model,
                portrait,
                solution,
                escape,
                wkb,
                chosen.stream().distinct().toList());
    }

    private static List<Double> suitedTo(OptionalDouble barrier) {
        if (!(barrier.orElse(0) > 0)) {
            return List.of();
        }
        return Stream.of(5, 10, 20)
                .map(ratio -> new BigDecimal(barrier.getAsDouble() / ratio, new MathContext(2)).doubleValue())
                .toList();
    }
}
