package org.quasipot.experiments.internal.reproduce;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quasipot.experiments.internal.compare.Fit;
import org.quasipot.experiments.internal.output.Fields;
import org.quasipot.experiments.internal.output.Results;
import org.quasipot.experiments.internal.output.Table;

/** The paper's three tables of fits C N^-p, with the fits of this run beside the published ones. */
final class FitTables {
    /** As printed in the paper, for N from 129 to 4097: C and p at a = 0.1, then at 1, then at 10. */
    private static final List<Published> PUBLISHED = List.of(
            new Published(
                    "sup_u",
                    "sup error of U",
                    Map.of(
                            "ejm", List.of(0.14, 1.96, 0.20, 1.94, 5.91, 1.82),
                            "jm", List.of(0.17, 1.98, 0.22, 1.95, 6.03, 1.89),
                            "asr", List.of(0.72, 0.99, 0.70, 0.99, 0.02, 0.61),
                            "olim", List.of(0.36, 0.96, 0.18, 0.94, 1.79, 1.48))),
            new Published(
                    "rms_grad",
                    "RMS error of grad U",
                    Map.of(
                            "ejm", List.of(0.40, 1.81, 1.02, 1.75, 68.13, 1.81),
                            "jm", List.of(0.47, 1.81, 1.22, 1.75, 12.74, 1.59),
                            "asr", List.of(0.90, 0.82, 3.38, 0.98, 146.61, 1.08),
                            "olim", List.of(1.72, 0.99, 3.95, 1.00, 22.69, 0.75))),
            new Published(
                    "sup_grad",
                    "sup error of grad U",
                    Map.of(
                            "ejm", List.of(0.12, 1.10, 0.50, 1.01, 31.81, 1.03),
                            "jm", List.of(0.14, 1.03, 0.67, 1.04, 7.13, 0.92),
                            "asr", List.of(14.48, 0.92, 66.24, 1.06, 578.00, 1.04),
                            "olim", List.of(1.44, 0.65, 10.98, 0.77, 51.79, 0.72))));

    private record Published(String quantity, String title, Map<String, List<Double>> fits) {
        Optional<Fit> fit(String solver, int column) {
            return Optional.ofNullable(fits.get(solver))
                    .map(row -> new Fit(row.get(2 * column), row.get(2 * column + 1)));
        }
    }

    private FitTables() {}

    /** Adds the tables, given the summary of {@code compare} for each value of a. */
    static void addTo(Results results, Function<String, JsonObject> summaryByRotation) {
        List<JsonObject> summaries =
                Plan.ROTATIONS.stream().map(summaryByRotation).toList();
        List<Object> fits = new ArrayList<>();
        List<String> columns = new ArrayList<>(List.of("solver", "source"));
        Plan.ROTATIONS.forEach(rotation -> columns.add("a = " + rotation));
        for (Published published : PUBLISHED) {
            int number = PUBLISHED.indexOf(published) + 1;
            Table table = new Table(
                    "table-" + number, "Table " + number + ": " + published.title(), columns.toArray(String[]::new));
            for (String solver : Plan.SOLVERS) {
                IntFunction<Optional<Fit>> ours = k -> measured(summaries.get(k), solver, published.quantity());
                addRow(table, solver, "this run", ours);
                addRow(table, solver, "paper", k -> published.fit(solver, k));
                for (int k = 0; k < summaries.size(); k++) {
                    var fit = Fields.of("a", Double.valueOf(Plan.ROTATIONS.get(k)), "solver", solver);
                    fit.put("quantity", published.quantity());
                    fit.put("measured", ours.apply(k));
                    fit.put("paper", published.fit(solver, k));
                    fits.add(fit);
                }
            }
            results.table(table);
        }
        results.field("fits", fits);
    }

    /** Adds a row with a fit for each value of a, unless there is none at all. */
    private static void addRow(Table table, String solver, String source, IntFunction<Optional<Fit>> fitByColumn) {
        List<Optional<Table.Formula>> cells = IntStream.range(0, Plan.ROTATIONS.size())
                .mapToObj(k -> fitByColumn.apply(k).map(Fit::formula))
                .toList();
        if (cells.stream().anyMatch(Optional::isPresent)) {
            table.row(Stream.concat(Stream.of(solver, source), cells.stream()).toArray());
        }
    }

    private static Optional<Fit> measured(JsonObject summary, String solver, String quantity) {
        return summary.getAsJsonArray("fits").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .filter(fit -> fit.get("solver").getAsString().equals(solver))
                .filter(fit -> fit.get("quantity").getAsString().equals(quantity))
                .filter(fit -> !fit.get("constant").isJsonNull())
                .map(fit -> new Fit(
                        fit.get("constant").getAsDouble(), fit.get("order").getAsDouble()))
                .findFirst();
    }
}
