package org.quasipot.experiments.internal.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quasipot.experiments.internal.cli.MeshSize;
import org.quasipot.experiments.internal.output.Fields;
import org.quasipot.experiments.internal.output.Results;
import org.quasipot.experiments.internal.output.Table;

/** The runs and the fits, for the summary and as tables. */
final class ComparisonTables {
    private static final int DIGITS = 3;

    private ComparisonTables() {}

    static void addTo(Results results, List<Comparison> comparisons) {
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        List<Map<String, @Nullable Object>> runs = new ArrayList<>();
        List<Map<String, @Nullable Object>> fits = new ArrayList<>();
        for (Comparison comparison : comparisons) {
            for (Measurement run : comparison.runs()) {
                rows.add(row(comparison, run));
                runs.add(withDetails(row(comparison, run), run));
            }
            fits.addAll(fits(comparison));
        }
        results.field("runs", runs).field("fits", fits);
        results.table(table("runs", "Errors, time and work", rows).digits(DIGITS));
        if (!fits.isEmpty()) {
            results.csv(table("fits", "Fits C N^-p", fits));
            for (Quantity quantity : Quantity.values()) {
                results.table(fitTable(comparisons, quantity));
            }
        }
    }

    private static Map<String, @Nullable Object> start(Comparison comparison, String solver) {
        return comparison.label().isEmpty()
                ? Fields.of("solver", solver)
                : Fields.of("case", comparison.label(), "solver", solver);
    }

    private static Map<String, @Nullable Object> row(Comparison comparison, Measurement run) {
        Map<String, @Nullable Object> row = start(comparison, run.solver());
        row.put("n", run.n());
        row.put("seconds", run.seconds());
        for (Quantity quantity : Quantity.values()) {
            row.put(quantity.key(), quantity.of(run.errors()));
        }
        row.put("updates_per_node", run.work().updatesPerNode());
        row.put("fail_safe_calls", run.work().failSafeCalls());
        return row;
    }

    private static Map<String, @Nullable Object> withDetails(Map<String, @Nullable Object> row, Measurement run) {
        row.put("nx", run.size().map(MeshSize::nx));
        row.put("ny", run.size().map(MeshSize::ny));
        row.put("points", run.points());
        row.put("counts", run.work().counts());
        return row;
    }

    private static List<Map<String, @Nullable Object>> fits(Comparison comparison) {
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        for (String solver : comparison.solvers()) {
            for (Quantity quantity : Quantity.values()) {
                comparison.fit(solver, quantity).ifPresent(fit -> {
                    Map<String, @Nullable Object> row = start(comparison, solver);
                    row.putAll(Fields.of("quantity", quantity.key(), "constant", fit.constant(), "order", fit.order()));
                    rows.add(row);
                });
            }
        }
        return rows;
    }

    private static Table table(String name, String title, List<Map<String, @Nullable Object>> rows) {
        Table table = new Table(name, title, rows.get(0).keySet().toArray(String[]::new));
        rows.forEach(row -> table.row(row.values().toArray()));
        return table;
    }

    /** Lays the fits out as the paper does: a row for each solver, and a column for each case. */
    private static Table fitTable(List<Comparison> comparisons, Quantity quantity) {
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        for (String solver : comparisons.get(0).solvers()) {
            Map<String, @Nullable Object> row = Fields.of("solver", solver);
            for (Comparison comparison : comparisons) {
                row.put(
                        comparison.label().isEmpty() ? "fit" : comparison.label(),
                        comparison.fit(solver, quantity).map(Fit::formula));
            }
            rows.add(row);
        }
        return table("fits-" + quantity.fileName(), quantity.title() + ": best fits", rows);
    }
}
