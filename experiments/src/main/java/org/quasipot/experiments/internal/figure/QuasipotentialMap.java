package org.quasipot.experiments.internal.figure;

import java.util.OptionalDouble;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.march.Solution;
import org.quasipot.core.model.Model;

/** The standard picture of a solution: filled contours of U, the boundary level, and the equilibria. */
public final class QuasipotentialMap {
    private QuasipotentialMap() {}

    public static MapFigure of(Model model, Solution solution, PhasePortrait portrait) {
        return MapFigure.of(model)
                .filled(solution.u(), "quasipotential U", Scale.basin(lowestSaddle(solution, portrait)))
                .equilibria(portrait)
                .boundaryLevel(solution.u(), solution.boundaryLevel(), Pen.dashed(Pen.WHITE));
    }

    private static double lowestSaddle(Solution solution, PhasePortrait portrait) {
        return portrait.saddles().stream()
                .map(saddle -> solution.valueAtEquilibrium(saddle.at()))
                .flatMapToDouble(OptionalDouble::stream)
                .min()
                .orElse(Double.NaN);
    }
}
