package org.quasipot.experiments.internal.figure;

import java.util.stream.DoubleStream;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.march.Solution;
import org.quasipot.core.model.Model;

/** The standard picture of a solution: filled contours of U, the boundary level, and the equilibria. */
public final class QuasipotentialMap {
    private QuasipotentialMap() {}

    public static MapFigure of(Model model, Solution solution, PhasePortrait portrait) {
        return MapFigure.of(model)
                .filled(solution.u(), "quasipotential U", Scale.basin(lowestBarrier(solution, portrait)))
                .equilibria(portrait)
                .boundaryLevel(solution.u(), solution.boundaryLevel(), Pen.dashed(Pen.WHITE));
    }

    /** A basin ends at a saddle, a non-hyperbolic point or an unstable cycle. Returns NaN if the march reached none. */
    private static double lowestBarrier(Solution solution, PhasePortrait portrait) {
        DoubleStream atPoints = PortraitMarks.restingPoints(portrait).stream()
                .filter(equilibrium -> !equilibrium.isStable() && !equilibrium.isRepelling())
                .flatMapToDouble(pass -> solution.valueAtEquilibrium(pass.at()).stream());
        DoubleStream atCycles = portrait.unstableCycles().stream().mapToDouble(cycle -> solution.valueAt(cycle.at()));
        return DoubleStream.concat(atPoints, atCycles)
                .filter(level -> level > 0)
                .min()
                .orElse(Double.NaN);
    }
}
