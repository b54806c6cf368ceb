package org.quasipot.experiments.internal.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.quasipot.core.dynamics.FixedPoint;
import org.quasipot.core.dynamics.FlowSurvey;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.line.Line;
import org.quasipot.core.line.LineSolution;
import org.quasipot.core.model.Model;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.sde.SparseMap;
import org.quasipot.experiments.internal.cli.FromOption;
import org.quasipot.experiments.internal.cli.MeshSize;
import org.quasipot.experiments.internal.compare.external.ExternalTable;
import org.quasipot.experiments.internal.meshfree.MeshFreeCommands;

/**
 * The comparison for a model of one variable. There U is an integral and no solver is needed, so what is left to measure
 * is another program's table against the integral, and the integral against the model's exact U.
 */
final class LineComparison {
    private static final String NAME = "quadrature";

    private LineComparison() {}

    /** Scores the tables and, if the model has an exact U, the integral at some points. */
    static Comparison of(String label, Model model, FromOption from, double[] nodes, List<ExternalTable> tables) {
        Line line = Line.of(model.system());
        FixedPoint attractor = MeshFreeCommands.start(line.survey(), from);
        Reference.Surface integral = (x, y, out) -> {
            out[0] = line.quasipotential(attractor, x);
            out[1] = line.gradient(attractor, x);
            out[2] = 0;
        };
        List<String> findings = new ArrayList<>();
        findings.add("The start is the stable point " + Numbers.point(attractor.at()) + ".");
        List<Measurement> runs = new ArrayList<>();
        model.exactSolution().ifPresent(exact -> {
            runs.add(againstExact(exact, LineSolution.of(line, attractor), nodes));
            findings.add("The integral is measured against the exact U, in the attractor's basin.");
        });
        Reference.Summary summary = tables.isEmpty()
                ? new Reference.Summary("exact", "")
                : new Reference.Summary(NAME, "Tables are measured against U by quadrature.");
        List<Notice> notices = new ArrayList<>(line.survey().notices());
        for (ExternalTable table : tables) {
            ExternalScore score =
                    new ExternalScore(table, model.system().space(), new Reference(integral, summary, List.of()));
            runs.add(score.measurement());
            findings.add(score.describe(Double.POSITIVE_INFINITY));
            notices.addAll(score.notices());
        }
        if (!tables.isEmpty()) {
            findings.add(summary.description());
        }
        return new Comparison(label, summary, runs, findings, notices);
    }

    private static Measurement againstExact(SparseMap exact, LineSolution integral, double[] nodes) {
        FlowSurvey survey = integral.line().survey();
        double[] basin = Arrays.stream(nodes)
                .filter(x -> survey.destinationOf(new double[] {x})
                        .filter(end -> survey.isSame(end, integral.attractor()))
                        .isPresent())
                .toArray();
        return new Measurement(
                NAME,
                Optional.of(new MeshSize(nodes.length, nodes.length)),
                Double.NaN,
                integral.errorsAgainst(exact, basin),
                basin.length,
                Arrays.stream(basin).map(integral::valueAt).max().orElse(0),
                Measurement.Work.UNKNOWN);
    }
}
