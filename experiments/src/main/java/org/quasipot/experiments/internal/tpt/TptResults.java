package org.quasipot.experiments.internal.tpt;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.model.Model;
import org.quasipot.core.notice.Notice;
import org.quasipot.experiments.internal.figure.LineChart;
import org.quasipot.experiments.internal.output.MeshArrays;
import org.quasipot.experiments.internal.output.Results;
import org.quasipot.experiments.internal.output.Table;
import org.quasipot.experiments.internal.tpt.TptStudy.Rates;
import org.quasipot.tpt.Scheme;

/** Turns a study into the summary, the table, the arrays and the figures. */
final class TptResults {
    private TptResults() {}

    static Results inPlane(TptStudy study, TptFigures figures) {
        Results results = rates(study, figures.model(), figures.regions());
        for (int level = 0; level < study.rates().size(); level++) {
            addLevel(
                    results, study.fields().get(level), study.rates().get(level).flux(), figures);
        }
        return results;
    }

    /** Returns the results for one species, whose fields are alike in every row. */
    static Results onLine(TptStudy study, Model model, ChosenTransitions chosen) {
        Results results = rates(study, model, chosen);
        String variable = model.variables().get(0);
        LineChart densities = new LineChart(model.name(), variable, "density");
        LineChart committors = new LineChart(model.name(), variable, "probability of reaching B before A");
        for (Fieldset fields : study.fields()) {
            String eps = Numbers.brief(fields.eps());
            Mesh mesh = fields.get(Fieldset.DENSITY).mesh();
            double[] x = IntStream.range(0, mesh.nx()).mapToDouble(mesh::x).toArray();
            Function<String, double[]> row = name -> IntStream.range(0, x.length)
                    .mapToDouble(fields.get(name)::at)
                    .toArray();
            MeshArrays arrays = results.arrays("tpt-eps-" + eps, x);
            fields.byName().keySet().stream()
                    .filter(name -> !name.endsWith("_y"))
                    .forEach(name -> arrays.add(name, row.apply(name)));
            int[] visited = IntStream.range(0, x.length)
                    .filter(k -> !Double.isNaN(fields.get(Fieldset.FORWARD).at(k)))
                    .toArray();
            double[] at = Arrays.stream(visited).mapToDouble(mesh::x).toArray();
            densities.line(
                    "eps = " + eps,
                    at,
                    Arrays.stream(visited)
                            .mapToDouble(fields.get(Fieldset.DENSITY)::at)
                            .toArray());
            committors.line(
                    "eps = " + eps,
                    at,
                    Arrays.stream(visited)
                            .mapToDouble(fields.get(Fieldset.FORWARD)::at)
                            .toArray());
        }
        return results.figure("density", "The probability of each count, over eps.", () -> densities)
                .figure("forward-committor", "The probability of reaching B before A.", () -> committors);
    }

    private static Results rates(TptStudy study, Model model, ChosenTransitions chosen) {
        Results results = new Results()
                .notices(Notice.onePerCause(study.notices().stream()
                        .filter(notice -> !notice.isWarning())
                        .toList()));
        results.notices(study.notices().stream().filter(Notice::isWarning).toList());
        chosen.report(results);
        List<Rates> rates = study.rates();
        Table table = new Table("rates", "Transitions from A to B", Rates.COLUMNS.toArray(String[]::new))
                .digits("flux_error", 2)
                .digits("time_error", 2);
        rates.forEach(row -> table.row(row.cells()));
        results.field("results", rates).finding(inWords(rates.get(0))).table(table);
        if (chosen.transitions().slipsFrom().isPresent()) {
            results.table(windings(rates));
        }
        if (rates.size() > 1) {
            results.figure(
                    "times",
                    "The mean transition time. At small noise its logarithm rises with the barrier as its slope.",
                    () -> TptFigures.times(model, rates));
        }
        return results;
    }

    private static String inWords(Rates rates) {
        double percent = 100 * rates.timeError();
        String kind = rates.scheme() == Scheme.MASTER_EQUATION ? "an error from the domain's edge " : "a mesh error ";
        String error = percent < 0.01
                ? "under 0.01%"
                : percent < 50 ? "of about " + Numbers.digits(percent, 2) + "%" : "of half or far more";
        return "At eps = " + Numbers.brief(rates.eps()) + " the mean time to go from A to B is "
                + Numbers.brief(rates.meanTransitionTime())
                + (Double.isNaN(percent) ? "." : ", with " + kind + error + ".");
    }

    private static Table windings(List<Rates> rates) {
        Table table = new Table(
                        "windings",
                        "Transitions by the periods that they gain",
                        "eps",
                        "winding",
                        "share",
                        "mean_transition_time",
                        "time_error")
                .digits("time_error", 2);
        for (Rates row : rates) {
            row.windings()
                    .forEach(each ->
                            table.row(row.eps(), each.winding().toString(), each.share(), each.time(), each.error()));
        }
        return table;
    }

    private static void addLevel(Results results, Fieldset fields, double flux, TptFigures figures) {
        String eps = Numbers.brief(fields.eps());
        String suffix = "-eps-" + eps;
        String level = " at eps = " + eps;
        MeshArrays arrays =
                results.arrays("tpt" + suffix, fields.get(Fieldset.DENSITY).mesh());
        fields.byName().forEach(arrays::add);
        results.figure("density" + suffix, "The invariant density" + level + ".", () -> figures.density(fields));
        results.figure(
                "forward-committor" + suffix,
                "The probability of reaching B before A" + level + ".",
                () -> figures.committor(fields, Fieldset.FORWARD, "forward committor"));
        results.figure(
                "backward-committor" + suffix,
                "The probability of having come from A rather than B" + level + ".",
                () -> figures.committor(fields, Fieldset.BACKWARD, "backward committor"));
        results.figure(
                "reactive-current" + suffix,
                "Where the transitions from A to B run" + level + ". Lengths are shares of the domain's sides, so a"
                        + " channel a tenth of the domain wide that carried every transition would have the value 10.",
                () -> figures.reactiveCurrent(fields, flux));
    }
}
