package org.quasipot.experiments.internal.escape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.dynamics.Cycle;
import org.quasipot.core.escape.Escape;
import org.quasipot.core.escape.Exit;
import org.quasipot.core.escape.WkbDensity;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.march.Solution;
import org.quasipot.core.model.Model;
import org.quasipot.experiments.internal.cli.FromOption;
import org.quasipot.experiments.internal.output.Fields;
import org.quasipot.experiments.internal.output.QuotedTimes;
import org.quasipot.experiments.internal.output.Results;
import org.quasipot.experiments.internal.output.Table;
import org.quasipot.experiments.internal.wiring.WiredSolver;
import org.quasipot.tpt.study.EscapeStudy;
import org.quasipot.tpt.study.TptComparison;

/** Turns an escape study into the summary, plain words, tables and files. */
final class EscapeResults {
    private static final int BARRIER_DIGITS = 9;
    private static final double TIED = 1e-6;
    private static final int TIME_DIGITS = 5;

    private final Model model;
    private final EscapeStudy study;
    private final Escape escape;
    private final Solution solution;
    private final Optional<TptComparison> check;
    private final Results results = new Results();

    EscapeResults(Model model, EscapeStudy study) {
        this.model = model;
        this.study = study;
        check = study.comparison();
        escape = study.escape();
        solution = study.barriers().march().solution();
    }

    Results describe(WiredSolver solver) {
        List<Times> times = Times.of(study);
        solver.addTo(results)
                .field("attractor", solution.problem().attractor())
                .field("boundary_level", solution.boundaryLevel())
                .field("barrier", escape.barrier())
                .field("prefactor", escape.prefactor())
                .field("flux_prefactor", escape.fluxPrefactor())
                .field("note", text(escape.note()))
                .field("exits", entries())
                .field("times", times)
                .checkSeconds(study.checkSeconds())
                .notices(study.notices());
        if (model.system().reactions().isPresent()) {
            results.field("langevin_barrier", study.langevinBarrier());
        }
        addFindings();
        if (!times.isEmpty()) {
            results.table(timeTable(times));
        }
        if (!escape.exits().isEmpty()) {
            results.table(exitTable());
        }
        if (check.flatMap(TptComparison::densities).isPresent()) {
            results.table(densityTable(times));
        }

        results.arrays("wkb", solution.mesh())
                .add("U", solution.u())
                .add("C", study.density().map(WkbDensity::prefactor));
        new EscapeFigures(model, study).addTo(results);
        return results;
    }

    private void addFindings() {
        String event = escape.lowest().filter(Exit::returns).isPresent() ? "between excursions" : "to escape";
        QuotedTimes.report(results, study.times(), event, study.checkSeconds().isPresent());
        results.finding(FromOption.describe(
                study.barriers().march().portrait(), solution.problem().attractor()));
        escape.lowest().ifPresentOrElse(this::addHeadline, () -> results.finding("No way out was found."));
        study.langevinBarrier()
                .ifPresent(barrier -> results.finding(
                        "The diffusion approximation would give the barrier " + Numbers.brief(barrier) + "."));
        for (int k = 0; k < escape.exits().size(); k++) {
            String note = escape.exits().get(k).note();
            // The notices say it for the lowest exit and its equals.
            if (!note.isEmpty()
                    && escape.exits().get(k).barrier()
                            > (1 + TIED) * escape.barrier().orElse(0)) {
                results.finding("Exit " + (k + 1) + ": " + note);
            }
        }
    }

    private void addHeadline(Exit exit) {
        String barrier = Numbers.brief(exit.barrier());
        results.finding("The lowest barrier is " + barrier + ", " + place(exit.kind()) + " " + exit.at() + ".");
        escape.prefactor()
                .ifPresent(prefactor -> results.finding("As eps tends to 0 the mean time "
                        + (exit.returns() ? "between excursions" : "to escape") + " is "
                        + Numbers.digits(prefactor, TIME_DIGITS) + " exp(" + barrier + " / eps)."));
    }

    private List<Object> entries() {
        List<Object> entries = new ArrayList<>();
        for (Exit exit : escape.exits()) {
            List<String> files = new ArrayList<>();
            for (List<Vec2> path : exit.paths()) {
                String name = "path-" + (entries.size() + 1) + (files.isEmpty() ? "" : "-" + (files.size() + 1));
                results.csv(pathTable(name, path));
                files.add(name + ".csv");
            }
            entries.add(Fields.of(
                    "kind",
                    exit.kind(),
                    "at",
                    exit.at(),
                    "destination",
                    exit.destination(),
                    "returns",
                    exit.returns(),
                    "winding",
                    exit.winding(),
                    "barrier",
                    exit.barrier(),
                    "barrier_error",
                    exit.barrierError(),
                    "barrier_mesh",
                    exit.meshBarrier(),
                    "barrier_mesh_error",
                    study.barriers().march().errors().map(map -> map.at(exit.at())),
                    "prefactor",
                    exit.prefactor(),
                    "flux_prefactor",
                    exit.fluxPrefactor(),
                    "note",
                    text(exit.note()),
                    "paths",
                    files));
        }
        return entries;
    }

    private Table pathTable(String name, List<Vec2> path) {
        List<String> variables = model.variables();
        Table table = new Table(name, "Minimum action path", variables.get(0), variables.get(1), "quasipotential");
        path.forEach(point -> table.row(point.x(), point.y(), solution.valueAt(point)));
        return table;
    }

    private Table exitTable() {
        boolean winds = model.system().space().hasPeriodicAxes();
        List<String> columns = List.of("exit", "at", "destination", "barrier", "barrier_mesh", "prefactor", "winding");
        int count = columns.size() - (winds ? 0 : 1);
        Table table = new Table(
                        "exits",
                        "Exits, lowest first",
                        columns.subList(0, count).toArray(String[]::new))
                .digits(BARRIER_DIGITS)
                .digits("prefactor", TIME_DIGITS);
        int number = 0;
        for (Exit exit : escape.exits()) {
            Optional<String> destination =
                    exit.destination().map(end -> (end instanceof Cycle ? "cycle through " : "") + end.at());
            Object[] cells = {
                ++number, exit.at(), destination, exit.barrier(), exit.meshBarrier(), exit.prefactor(), exit.winding()
            };
            table.row(Arrays.copyOf(cells, count));
        }
        return table;
    }

    private Table timeTable(List<Times> times) {
        Map<String, Function<Times, @Nullable Object>> columns = new LinkedHashMap<>();
        Consumer<String> copy = key -> columns.put(key, row -> row.summary().get(key));
        copy.accept("eps");
        if (escape.fluxPrefactor().isPresent()) {
            String name = escape.prefactor().isPresent() ? "asymptotic" : "flux";
            columns.put(
                    name, row -> Math.pow(10, escape.log10FluxTime(row.eps()).orElseThrow()));
            columns.put("log10_" + name, row -> escape.log10FluxTime(row.eps()));
        }
        if (check.isPresent()) {
            List.of("tpt", "tpt_error", "tpt_prefactor").forEach(copy);
        }
        if (check.isPresent() && escape.fluxPrefactor().isPresent()) {
            copy.accept("ratio");
        }
        QuotedTimes.KEYS.forEach(copy);
        Table table =
                new Table("times", "Mean transition times", columns.keySet().toArray(String[]::new));
        times.forEach(row ->
                table.row(columns.values().stream().map(cell -> cell.apply(row)).toArray()));
        return table.digits(TIME_DIGITS).digits("time_error", 2);
    }

    private static Table densityTable(List<Times> times) {
        Table table = new Table(
                "densities", "Total variation distance from the TPT density", "eps", "wkb_distance", "plain_distance");
        times.forEach(row -> table.row(
                row.eps(),
                row.tpt().map(TptComparison.Level::wkbDistance),
                row.tpt().map(TptComparison.Level::plainDistance)));
        return table.digits(3);
    }

    private static String place(Exit.Kind kind) {
        return switch (kind) {
            case SADDLE -> "over the saddle at";
            case UNSTABLE_CYCLE -> "over the unstable cycle through";
            case NON_HYPERBOLIC_POINT -> "over the non-hyperbolic point at";
            case JUMP -> "to the drift's jump at";
            case EXTINCTION -> "to extinction at";
            case REGION -> "into the region at";
        };
    }

    private static Optional<String> text(String note) {
        return note.isEmpty() ? Optional.empty() : Optional.of(note);
    }
}
