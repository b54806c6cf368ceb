package org.quasipot.experiments.internal.meshfree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quasipot.core.dynamics.FixedPoint;
import org.quasipot.core.dynamics.FlowSurvey;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.meshfree.WayOut;
import org.quasipot.core.model.Model;
import org.quasipot.experiments.internal.output.Fields;
import org.quasipot.experiments.internal.output.Table;

/** Points of any number of variables, in words and in summaries. */
final class Places {
    private static final int MOST_LISTED = 8;

    /** A point in a sentence shows this many coordinates; the summary has all. */
    private static final int MOST_SHOWN = 12;

    private Places() {}

    /** Returns an attractor as the summaries of planar models give it. */
    static Object attractor(FixedPoint point) {
        return Fields.of("kind", "point", "at", point.at());
    }

    static String inWords(double[] at) {
        if (at.length > MOST_SHOWN) {
            return Numbers.point(Arrays.copyOf(at, MOST_SHOWN)).replace(")", ", ...)");
        }
        return at.length == 1 ? Numbers.brief(at[0]) : Numbers.point(at);
    }

    static String inWords(FixedPoint attractor) {
        return "the stable point " + inWords(attractor.at());
    }

    /** Returns sentences that name the chosen attractor and list the others. */
    static String start(FlowSurvey survey, FixedPoint chosen) {
        List<String> others = survey.attractors().stream()
                .filter(other -> !survey.isSame(other, chosen))
                .map(other -> inWords(other.at()))
                .toList();
        String listed = others.stream().limit(MOST_LISTED).collect(Collectors.joining("; "));
        return "The start is " + inWords(chosen) + "."
                + (others.isEmpty()
                        ? ""
                        : " With --from it can be " + listed + (others.size() > MOST_LISTED ? "; and more." : "."));
    }

    /** Returns a table's cell for a point, on a periodic axis within the domain. */
    static Object cell(Model model, double[] at) {
        return Table.point(wrapped(model, at), model.variables());
    }

    static double[] wrapped(Model model, double[] at) {
        double[] wrapped = at.clone();
        model.system().space().wrap(wrapped);
        return wrapped;
    }

    /** Starts a table of points along paths: some leading columns, each variable, and the action spent. */
    static Table pathTable(Model model, String name, String title, String... leading) {
        return new Table(
                name,
                title,
                Stream.of(List.of(leading), model.variables(), List.of("quasipotential"))
                        .flatMap(List::stream)
                        .toArray(String[]::new));
    }

    static void addRows(Table table, WayOut.Track path, Object... leading) {
        for (int k = 0; k < path.points().size(); k++) {
            List<Object> row = new ArrayList<>(List.of(leading));
            Arrays.stream(path.points().get(k)).forEach(row::add);
            row.add(path.actions().get(k));
            table.row(row.toArray());
        }
    }

    static double[] map(double[] nodes, DoubleUnaryOperator function) {
        return Arrays.stream(nodes).map(function).toArray();
    }
}
