package org.quasipot.experiments.internal.figure;

import java.util.OptionalDouble;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.march.Solution;
import org.quasipot.core.model.Model;

/** The standard picture of a solution: filled contours of U, the boundary level, and the equilibria. */
public final class QuasipotentialMap {
    private QuasipotentialMap() {}

    public static MapFigure of(Model model, Solution solution, PhasePortrait portrait) {
        MapFigure map = MapFigure.of(model)
                .filled(solution.u(), "quasipotential U", Scale.basin(lowestSaddle(solution, portrait)))
                .equilibria(portrait);
        solution.boundaryLevel()
                .ifPresent(level -> map.contour(
                        solution.u(), level, "boundary level, U = " + Ticks.label(level, 3), Pen.dashed(Pen.WHITE)));
        return map;
    }

    private static double lowestSaddle(Solution solution, PhasePortrait portrait) {
        return portrait.saddles().stream()
                .map(saddle -> solution.valueAtEquilibrium(saddle.at()))
                .flatMapToDouble(OptionalDouble::stream)
                .min()
                .orElse(Double.NaN);
    }
}
