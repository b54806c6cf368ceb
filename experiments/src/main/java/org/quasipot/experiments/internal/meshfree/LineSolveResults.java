package org.quasipot.experiments.internal.meshfree;

import java.util.Arrays;
import org.quasipot.core.dynamics.FixedPoint;
import org.quasipot.core.dynamics.FlowSurvey;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.line.LineSolution;
import org.quasipot.core.march.ErrorNorms;
import org.quasipot.core.model.Model;
import org.quasipot.experiments.internal.output.Fields;
import org.quasipot.experiments.internal.output.Results;
import org.quasipot.experiments.internal.output.Table;

/** Puts the quasipotential of one variable into words, fields, a table and a figure. */
final class LineSolveResults {
    private final Model model;
    private final LineSolution solution;
    private final FlowSurvey survey;
    private final double[] nodes;
    private final boolean checked;
    private final Results results = new Results();

    LineSolveResults(Model model, LineSolution solution, double[] nodes, boolean checked) {
        this.model = model;
        this.solution = solution;
        this.nodes = nodes;
        this.checked = checked;
        survey = solution.line().survey();
    }

    Results results() {
        double[] values = Places.map(nodes, solution::valueAt);
        long accepted = Arrays.stream(values).filter(Double::isFinite).count();
        results.field("solver", "quadrature")
                .field("attractor", Places.attractor(solution.attractor()))
                .field(
                        "attractors",
                        survey.attractors().stream().map(Places::attractor).toList())
                .field("accepted", accepted)
                .field("boundary_level", solution.boundaryLevel())
                .field("saddles", solution.saddles().stream().map(this::entry).toList())
                .field(
                        "equilibria",
                        survey.fixedPoints().stream().map(this::entry).toList())
                .notices(survey.notices())
                .finding(Places.start(survey, solution.attractor()))
                .finding("Quadrature found U at " + accepted + " of the " + nodes.length + " nodes.");
        solution.saddles().stream()
                .map(saddle -> saddle.at()[0])
                .filter(x -> Double.isFinite(solution.valueAt(x)))
                .findFirst()
                .ifPresent(x -> results.finding("The lowest saddle is " + Numbers.brief(x) + ", at U = "
                        + Numbers.brief(solution.valueAt(x)) + "."));
        model.exactSolution().ifPresent(exact -> addErrors(solution.errorsAgainst(exact, nodes)));
        Table table = new Table("equilibria", "Equilibria", "at", "type", "U", "U_error")
                .digits("U", 10)
                .digits("U_error", 2);
        for (FixedPoint point : survey.fixedPoints()) {
            double x = point.at()[0];
            table.row(Places.cell(model, point.at()), point.type().label(), solution.valueAt(x), errorAt(x));
        }
        results.table(table);
        results.arrays("solution", nodes)
                .add("U", values)
                .add("Ux", Places.map(nodes, solution::gradientAt))
                .add("U_error", Places.map(nodes, this::errorAt));
        return results.figure(
                "quasipotential",
                "The quasipotential. It is flat where the cheapest way follows the flow.",
                () -> LineFigures.potential(model, survey, solution::valueAt, "U"));
    }

    private Object entry(FixedPoint point) {
        double x = point.at()[0];
        return Fields.of(
                "at", point.at(), "type", point.type().label(), "U", solution.valueAt(x), "U_error", errorAt(x));
    }

    private double errorAt(double x) {
        return checked ? solution.errorAt(x) : Double.NaN;
    }

    private void addErrors(ErrorNorms norms) {
        results.field("error", norms);
        results.finding(
                Double.isNaN(norms.supU())
                        ? "The exact solution has no finite value at any node that was reached."
                        : "Against the exact solution, the error of U is at most " + Numbers.digits(norms.supU(), 3)
                                + ", and that of its slope at most " + Numbers.digits(norms.supGrad(), 3) + ".");
    }
}
