package org.quasipot.experiments.internal.meshfree;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.line.LineTime;
import org.quasipot.core.line.LineTransitions;
import org.quasipot.core.model.Model;
import org.quasipot.core.notice.Notice;
import org.quasipot.experiments.internal.figure.LineChart;
import org.quasipot.experiments.internal.output.Fields;
import org.quasipot.experiments.internal.output.Results;
import org.quasipot.experiments.internal.output.Table;

/** Turns transition path theory on a line into the summary, the table, the arrays and the figures. */
final class LineTptResults {
    private static final List<String> KEYS =
            List.of("eps", "flux", "flux_error", "rho_a", "rate_ab", "mean_transition_time", "time_error");

    private LineTptResults() {}

    static Results of(Model model, LineRegions regions, List<LineTransitions> levels, double[] nodes) {
        Results results = new Results();
        regions.report(results);
        Table table = new Table("rates", "Transitions from A to B", KEYS.toArray(String[]::new))
                .digits("flux_error", 2)
                .digits("time_error", 2);
        List<Object> entries = new ArrayList<>();
        LineChart densities = LineFigures.chart(model, "density");
        LineChart committors = LineFigures.chart(model, "probability of reaching B before A");
        for (LineTransitions level : levels) {
            LineTime time = level.time();
            Object[] row = {
                level.eps(), level.flux(), level.fluxError(), level.rhoA(), 1 / time.value(), time.value(), time.error()
            };
            table.row(row);
            Map<String, @Nullable Object> entry = Fields.of();
            IntStream.range(0, row.length).forEach(k -> entry.put(KEYS.get(k), row[k]));
            entry.putAll(Fields.of("log10_time", time.log10(), "scheme", "quadrature"));
            entries.add(entry);
            String eps = Numbers.brief(level.eps());
            double[] density = field(level, LineTransitions.Values::density);
            double[] forward = field(level, LineTransitions.Values::forward);
            results.arrays("tpt-eps-" + eps, nodes)
                    .add("density", density)
                    .add("forward_committor", forward)
                    .add("backward_committor", field(level, LineTransitions.Values::backward))
                    .add("reactive_current_x", field(level, LineTransitions.Values::current));
            densities.line("eps = " + eps, nodes, density);
            committors.line("eps = " + eps, nodes, forward);
            results.finding("At eps = " + eps + " the mean time to go from A to B is "
                    + (Double.isFinite(time.value())
                            ? Numbers.brief(time.value())
                            : "10^" + Numbers.digits(time.log10(), 8))
                    + ".");
        }
        return results.field("results", entries)
                .notices(Notice.onePerCause(levels.stream()
                        .flatMap(level -> level.notices().stream())
                        .toList()))
                .table(table)
                .figure("density", "The invariant density.", () -> densities)
                .figure("forward-committor", "The probability of reaching B before A.", () -> committors);
    }

    private static double[] field(LineTransitions level, ToDoubleFunction<LineTransitions.Values> component) {
        return level.values().stream().mapToDouble(component).toArray();
    }
}
