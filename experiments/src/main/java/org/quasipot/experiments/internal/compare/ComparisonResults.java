package org.quasipot.experiments.internal.compare;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.notice.Notice;
import org.quasipot.experiments.internal.figure.LineChart;
import org.quasipot.experiments.internal.output.Results;
import org.quasipot.experiments.internal.output.WordedNotice;

/** Turns comparisons into plain words, notices, tables and figures. */
final class ComparisonResults {
    /** Every method here is at least first order in the limit, and over 0.6 on the paper's hardest problem. */
    private static final double STALLED_ORDER = 0.3;

    /** Rounding errors add up, along a path of thousands of nodes, to about this share of U. */
    private static final double ROUNDING = 1e-12;

    private ComparisonResults() {}

    static Results of(String modelName, List<Comparison> comparisons) {
        Results results = new Results();
        results.field("reference", comparisons.get(0).reference().kind());
        for (Comparison comparison : comparisons) {
            for (String finding : comparison.findings()) {
                if (!comparisons.stream().allMatch(other -> other.findings().contains(finding))) {
                    results.finding(comparison.labelled(finding));
                } else if (comparison.equals(comparisons.get(0))) {
                    results.finding(finding);
                }
            }
            results.notices(WordedNotice.about(comparison.label(), comparison.notices()));
            for (String solver : comparison.solvers()) {
                comparison
                        .fit(solver, Quantity.SUP_U)
                        .flatMap(fit -> onOrder(comparison, solver, fit))
                        .ifPresent(
                                notice -> results.notice(WordedNotice.of(notice).about(comparison.label())));
            }
            addFigures(results, modelName, comparison);
        }
        comparisons.stream()
                .filter(Comparison::isTimed)
                .forEach(comparison -> results.finding(comparison.labelled(verdict(comparison))));
        ComparisonTables.addTo(results, comparisons);
        return results;
    }

    private static String verdict(Comparison comparison) {
        List<Measurement> own = comparison.runsOf(comparison.solvers().get(0));
        Measurement last = own.get(own.size() - 1);
        List<Measurement> finest = comparison.runs().stream()
                .filter(run -> run.size().equals(last.size()) && run.seconds() >= 0)
                .toList();
        Measurement best = Collections.min(
                finest, Comparator.comparingDouble(run -> run.errors().supU()));
        Measurement fastest = Collections.min(finest, Comparator.comparingDouble(Measurement::seconds));
        String start = "At N = " + last.size().orElseThrow() + ", ";
        String end = own.size() < 2 ? " Fits need two or more values of --n." : "";
        if (finest.size() == 1) {
            return start + best.solver() + " has " + figures(best) + "." + end;
        }
        return start + "the most accurate is " + best.solver() + ", with " + figures(best)
                + (best.equals(fastest)
                        ? ". It is also the fastest."
                        : ". The fastest is " + fastest.solver() + ", with " + figures(fastest) + ".")
                + end;
    }

    private static String figures(Measurement run) {
        return "a sup error of " + Numbers.digits(run.errors().supU(), 3) + " in " + Numbers.digits(run.seconds(), 2)
                + " s";
    }

    private static Optional<Notice> onOrder(Comparison comparison, String solver, Fit fit) {
        if (comparison.runsOf(solver).stream().anyMatch(run -> run.errors().supU() < ROUNDING * run.highest())) {
            return Optional.of(CompareNotice.ERROR_AT_ROUNDING.warning(solver));
        }
        CompareNotice cause = comparison.reference().isFinerRun()
                ? CompareNotice.STALLED_AGAINST_REFERENCE
                : CompareNotice.STALLED_AGAINST_EXACT;
        return fit.order() < STALLED_ORDER
                ? Optional.of(cause.warning(solver, Numbers.digits(fit.order(), 2)))
                : Optional.empty();
    }

    private static void addFigures(Results results, String modelName, Comparison comparison) {
        String title = comparison.label().isEmpty() ? modelName : modelName + ", " + comparison.label();
        String suffix =
                comparison.label().isEmpty() ? "" : "-" + comparison.label().replace(" = ", "-");
        for (Quantity quantity : Quantity.values()) {
            results.figure(
                    quantity.fileName() + "-vs-n" + suffix,
                    comparison.labelled(quantity.title() + " against the nodes per axis, with each fitted order."),
                    () -> chart(new LineChart(title, "N", quantity.title()), comparison, quantity, Measurement::nodes));
            if (comparison.isTimed() && (quantity == Quantity.SUP_U || quantity == Quantity.RMS_GRAD)) {
                results.figure(
                        quantity.fileName() + "-vs-time" + suffix,
                        comparison.labelled(quantity.title() + " against the time of a warm march."),
                        () -> chart(
                                new LineChart(title, "Time (s)", quantity.title()),
                                comparison,
                                quantity,
                                Measurement::seconds));
            }
        }
    }

    private static LineChart chart(
            LineChart chart, Comparison comparison, Quantity quantity, ToDoubleFunction<Measurement> abscissa) {
        for (String solver : comparison.solvers()) {
            List<Measurement> runs = comparison.runsOf(solver);
            String order = comparison
                    .fit(solver, quantity)
                    .map(fit -> String.format(Locale.ROOT, " (order %.2f)", fit.order()))
                    .orElse("");
            chart.series(
                    solver + order,
                    runs.stream().mapToDouble(abscissa).toArray(),
                    runs.stream().mapToDouble(run -> quantity.of(run.errors())).toArray());
        }
        return chart.logX().logY();
    }
}
