package org.quasipot.experiments.internal.compare;

import java.util.List;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.Progress;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.march.Solution;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.sde.SmoothMap;
import org.quasipot.experiments.internal.cli.MeshSize;
import org.quasipot.experiments.internal.output.WordedNotice;
import org.quasipot.experiments.internal.wiring.SolverCatalog;
import org.quasipot.experiments.internal.wiring.WiredSolver;

/** What errors are measured against: the model's exact U, or else a finer run. */
record Reference(Surface surface, Summary summary, List<Notice> notices) {
    private static final String FINER_RUN = "finer_run";

    /** Writes U, Ux and Uy at a point: NaN where there is no value. */
    @FunctionalInterface
    interface Surface {
        void at(double x, double y, double[] out);
    }

    /** How the reference came about, as the summary gives it. */
    record Summary(String kind, String description) {
        boolean isFinerRun() {
            return kind.equals(FINER_RUN);
        }
    }

    static Reference exact(SmoothMap exact) {
        return new Reference(
                exact::firstOrder, new Summary("exact", "Errors are measured against the exact U."), List.of());
    }

    /** Runs the default solver on a fine mesh, and again with cells twice as large to gauge its error. */
    static Reference finerRun(Setting setting, MeshSize size, Progress progress) {
        WiredSolver solver = SolverCatalog.builtIn().build("");
        Solution fine;
        Solution coarse;
        try {
            fine = solver.solver().solve(setting.on(size), progress);
            coarse = solver.solver().solve(setting.on(new MeshSize(halved(size.nx()), halved(size.ny()))));
        } catch (InvalidInputException e) {
            throw new InvalidInputException(
                    "the model has no [exact], so it needs a reference run at --reference-n " + size + ", but "
                            + e.getMessage(),
                    e);
        }
        Surface surface = (x, y, out) -> {
            Vec2 gradient = fine.gradientAt(new Vec2(x, y));
            out[0] = fine.valueAt(new Vec2(x, y));
            out[1] = gradient.x();
            out[2] = gradient.y();
        };
        Score gap = new Score(surface);
        gap.add(coarse);
        String description = "The model has no [exact], so errors are measured against a finer run: " + solver.name()
                + " at N = " + size + ". With cells twice as large its U changes by up to "
                + Numbers.digits(gap.norms().supU(), 2) + " and its gradient by "
                + Numbers.digits(gap.norms().rmsGrad(), 2)
                + " (RMS); errors of that size or less are partly the reference's own.";
        return new Reference(
                surface, new Summary(FINER_RUN, description), WordedNotice.about("reference run", fine.notices()));
    }

    private static int halved(int nodes) {
        return nodes / 2 + 1;
    }
}
