package org.quasipot.experiments.internal.tpt;

import java.util.List;
import org.quasipot.core.internal.Numbers;
import org.quasipot.experiments.internal.output.MeshArrays;
import org.quasipot.experiments.internal.output.Results;
import org.quasipot.experiments.internal.output.Table;
import org.quasipot.experiments.internal.tpt.TptStudy.Rates;

/** Turns a study into the summary, the table, the arrays and the figures. */
final class TptResults {
    private TptResults() {}

    static Results of(TptStudy study, TptFigures figures) {
        Results results = new Results().notices(study.notices());
        figures.regions().report(results);
        List<Rates> rates = study.rates();
        results.field("results", rates).finding(inWords(rates.get(0))).table(table(rates));
        if (rates.size() > 1) {
            results.figure(
                    "times",
                    "The mean transition time. At small noise its logarithm rises with the barrier as its slope.",
                    () -> figures.times(rates));
        }
        for (int level = 0; level < rates.size(); level++) {
            addLevel(results, study.fields().get(level), rates.get(level).flux(), figures);
        }
        return results;
    }

    private static String inWords(Rates rates) {
        double percent = 100 * rates.timeError();
        String error = percent < 0.01 ? "under 0.01%" : "of about " + Numbers.digits(percent, 2) + "%";
        return "At eps = " + Numbers.brief(rates.eps()) + " the mean time to go from A to B is "
                + Numbers.brief(rates.meanTransitionTime())
                + (Double.isNaN(percent) ? "." : ", with a mesh error " + error + ".");
    }

    private static Table table(List<Rates> rates) {
        Table table = new Table(
                "rates",
                "Transitions from A to B",
                "eps",
                "flux",
                "flux_error",
                "rho_a",
                "rate_ab",
                "mean_transition_time",
                "time_error",
                "scheme");
        for (Rates row : rates) {
            table.row(
                    row.eps(),
                    row.flux(),
                    row.fluxError(),
                    row.rhoA(),
                    row.rateAb(),
                    row.meanTransitionTime(),
                    row.timeError(),
                    row.scheme());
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
