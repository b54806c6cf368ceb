package org.quasipot.experiments.internal.solve;

import static org.quasipot.core.internal.Numbers.brief;
import static org.quasipot.core.internal.Numbers.digits;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.dynamics.Equilibrium;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.march.ErrorNorms;
import org.quasipot.core.march.Solution;
import org.quasipot.core.model.Model;
import org.quasipot.core.sde.SmoothMap;
import org.quasipot.core.study.ErrorMap;
import org.quasipot.core.study.MarchStudy;
import org.quasipot.experiments.internal.cli.FromOption;
import org.quasipot.experiments.internal.figure.QuasipotentialMap;
import org.quasipot.experiments.internal.output.Fields;
import org.quasipot.experiments.internal.output.Results;
import org.quasipot.experiments.internal.output.Table;
import org.quasipot.experiments.internal.wiring.WiredSolver;

/** Puts a solution into words, fields, a table and a figure. */
final class SolveResults {
    /** An exact U is taken to vanish on the attractor if it is below this share of U's range there. */
    private static final double ROUNDING = 1e-9;

    private final Model model;
    private final MarchStudy study;
    private final PhasePortrait portrait;
    private final Solution solution;
    private final Attractor attractor;
    private final double boundaryLevel;
    private final Results results = new Results();

    SolveResults(Model model, MarchStudy study) {
        this.model = model;
        this.study = study;
        this.portrait = study.portrait();
        this.solution = study.solution();
        this.attractor = solution.problem().attractor();
        this.boundaryLevel = solution.boundaryLevel().orElse(Double.POSITIVE_INFINITY);
    }

    Results describe(WiredSolver solver) {
        Mesh mesh = solution.mesh();
        solver.addTo(results)
                .field("attractor", attractor)
                .field("attractors", portrait.attractors())
                .field("accepted", solution.accepted())
                .field("boundary_level", solution.boundaryLevel())
                .field("counts", solution.counts())
                .checkSeconds(study.checkSeconds())
                .notices(study.notices())
                .finding(FromOption.describe(portrait, attractor))
                .finding("The " + solver.name() + " solver found U at " + solution.accepted() + " of the " + mesh.nx()
                        + "x" + mesh.ny() + " nodes.");
        saddles();
        solution.boundaryLevel()
                .ifPresent(level -> results.finding("The front touched the domain's edge at U = " + brief(level)
                        + ". Values above this boundary level are upper bounds."));
        model.exact().ifPresent(this::errors);
        equilibria();
        results.arrays("solution", mesh)
                .add("U", solution.u())
                .add("Ux", solution.ux())
                .add("Uy", solution.uy())
                .add("U_error", study.errors().map(ErrorMap::field));
        results.figure(
                "quasipotential",
                "The quasipotential. Levels are even within the basin and may widen above it, as the colour bar shows."
                        + " Light grey has no value.",
                () -> QuasipotentialMap.of(model, solution, portrait));
        study.errors().ifPresent(map -> ErrorFigure.addTo(results, model, map.field(), portrait));
        return results;
    }

    private void saddles() {
        List<Equilibrium> saddles = study.saddles();
        results.field(
                "saddles",
                saddles.stream()
                        .map(saddle -> Fields.of(
                                "at", saddle.at(), "U", study.valueAt(saddle), "U_error", study.errorAt(saddle)))
                        .toList());
        saddles.stream()
                .findFirst()
                .ifPresent(lowest -> results.finding(
                        study.valueAt(lowest).isEmpty()
                                ? "The march gave no saddle a value."
                                : "The lowest saddle is " + lowest.at() + ", at U = "
                                        + brief(study.valueAt(lowest).getAsDouble()) + "."));
    }

    private void equilibria() {
        Table table = new Table("equilibria", "Equilibria", "at", "type", "U", "U_error").digits("U_error", 2);
        List<Object> entries = new ArrayList<>();
        for (Equilibrium point : portrait.equilibria()) {
            table.row(point.at(), point.type().label(), study.valueAt(point), study.errorAt(point));
            entries.add(Fields.of(
                    "at",
                    point.at(),
                    "type",
                    point.type().label(),
                    "U",
                    study.valueAt(point),
                    "U_error",
                    study.errorAt(point)));
        }
        results.field("equilibria", entries);
        if (!entries.isEmpty()) {
            results.table(table);
        }
    }

    private void errors(SmoothMap exact) {
        ErrorNorms everywhere = ErrorNorms.of(solution, exact);
        if (Double.isNaN(everywhere.supU())) {
            results.field("error", everywhere).notice(ExactNotice.EXACT_UNDEFINED.warning());
            return;
        }
        ErrorNorms inside = ErrorNorms.of(solution, exact, boundaryLevel);
        results.field("error", everywhere).field("error_below_boundary_level", inside);
        results.finding("Against the exact solution, " + inWords(everywhere));
        if (everywhere.supU() > 2 * inside.supU()) {
            results.finding("Below the boundary level, " + inWords(inside));
        }
        double[] offset = new double[1];
        exact.values(attractor.at().x(), attractor.at().y(), offset);
        if (Math.abs(offset[0]) > everywhere.rmsU() / 10 && Math.abs(offset[0]) > ROUNDING * highestValue()) {
            results.notice(ExactNotice.EXACT_OFFSET.warning(offset[0]));
        }
    }

    private double highestValue() {
        return IntStream.range(0, solution.mesh().size())
                .mapToDouble(solution.u()::at)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }

    private static String inWords(ErrorNorms norms) {
        return "the error of U is at most " + digits(norms.supU(), 3) + " (RMS " + digits(norms.rmsU(), 3)
                + "), and that of grad U at most " + digits(norms.supGrad(), 3) + " (RMS " + digits(norms.rmsGrad(), 3)
                + ").";
    }
}
