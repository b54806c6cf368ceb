package org.quasipot.experiments.internal.solve;

import static org.quasipot.core.internal.Numbers.brief;
import static org.quasipot.core.internal.Numbers.digits;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.dynamics.Equilibrium;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.escape.internal.MeshCheck;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.march.Solution;
import org.quasipot.core.march.Solver;
import org.quasipot.core.march.internal.SingularNoise;
import org.quasipot.core.model.Model;
import org.quasipot.core.sde.SmoothMap;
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

    /** With fewer nodes below a barrier, the basin is only some twelve cells across, and U there can be out by percents. */
    private static final int FEWEST_IN_BASIN = 150;

    private final Model model;
    private final PhasePortrait portrait;
    private final Solution solution;
    private final Attractor attractor;
    private final double boundaryLevel;
    private final Results results = new Results();

    SolveResults(Model model, PhasePortrait portrait, Solution solution) {
        this.model = model;
        this.portrait = portrait;
        this.solution = solution;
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
                .warnings(portrait.warnings())
                .warnings(solution.warnings())
                .finding(FromOption.describe(portrait, attractor))
                .finding("The " + solver.name() + " solver found U at " + solution.accepted() + " of the " + mesh.nx()
                        + "x" + mesh.ny() + " nodes.");
        saddles(solver.solver());
        solution.boundaryLevel()
                .ifPresent(level -> results.finding("The front touched the domain's edge at U = " + brief(level)
                        + ". Values above this boundary level are upper bounds."));
        model.exact().ifPresent(this::errors);
        equilibria();
        results.arrays("solution", mesh)
                .add("U", solution.u())
                .add("Ux", solution.ux())
                .add("Uy", solution.uy());
        return results.figure(
                "quasipotential",
                "The quasipotential. Levels are even within the basin and may widen above it, as the colour bar shows."
                        + " Light grey has no value.",
                () -> QuasipotentialMap.of(model, solution, portrait));
    }

    private OptionalDouble valueAt(Equilibrium equilibrium) {
        return equilibrium.at().equals(attractor.at())
                ? OptionalDouble.of(0)
                : solution.valueAtEquilibrium(equilibrium.at());
    }

    private void saddles(Solver solver) {
        List<Equilibrium> saddles = portrait.saddles().stream()
                .sorted(Comparator.comparingDouble(saddle -> valueAt(saddle).orElse(Double.POSITIVE_INFINITY)))
                .toList();
        results.field(
                "saddles",
                saddles.stream()
                        .map(saddle -> Fields.of("at", saddle.at(), "U", valueAt(saddle)))
                        .toList());
        if (saddles.isEmpty()) {
            return;
        }
        Equilibrium lowest = saddles.get(0);
        if (valueAt(lowest).isEmpty()) {
            results.finding("The march ended before it reached a saddle.");
            return;
        }
        double barrier = valueAt(lowest).getAsDouble();
        results.finding("The lowest saddle is " + lowest.at() + ", at U = " + brief(barrier) + ".");
        if (SingularNoise.isAt(model.sde(), lowest.at())) {
            results.warning(SingularNoise.onMeshValue(lowest.at()));
        } else if (barrier > boundaryLevel) {
            results.warning("U = " + brief(barrier) + " at the saddle " + lowest.at() + " is above the boundary level "
                    + brief(boundaryLevel) + ", so it is an upper bound: a cheaper path may leave the domain. To check,"
                    + " widen the domain with --domain");
        }
        checkResolution(barrier);
        results.warnings(MeshCheck.atSaddle(solver, solution, lowest.at()));
    }

    private void checkResolution(double barrier) {
        MeshField u = solution.u();
        long below = IntStream.range(0, u.mesh().size())
                .filter(node -> u.at(node) < barrier)
                .limit(FEWEST_IN_BASIN)
                .count();
        if (below < FEWEST_IN_BASIN) {
            results.warning("the mesh is too coarse to trust: U is below the lowest saddle's at only " + below
                    + " of its nodes. Use more nodes (--n) or a smaller domain (--domain)");
        }
    }

    private void equilibria() {
        Table table = new Table("equilibria", "Equilibria", "at", "type", "U");
        portrait.equilibria()
                .forEach(point -> table.row(point.at(), point.type().label(), valueAt(point)));
        results.field(
                "equilibria",
                portrait.equilibria().stream()
                        .map(point ->
                                Fields.of("at", point.at(), "type", point.type().label(), "U", valueAt(point)))
                        .toList());
        if (!portrait.equilibria().isEmpty()) {
            results.table(table);
        }
    }

    private void errors(SmoothMap exact) {
        ErrorNorms everywhere = ErrorNorms.of(solution, exact);
        if (Double.isNaN(everywhere.supU())) {
            results.field("error", everywhere).warning("[exact] U has no finite value at any node that was reached");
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
            results.warning(
                    "[exact] U is " + brief(offset[0]) + " on the attractor, where a quasipotential is 0, and the"
                            + " errors include that offset. Subtract it, or choose the matching attractor with --from");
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
