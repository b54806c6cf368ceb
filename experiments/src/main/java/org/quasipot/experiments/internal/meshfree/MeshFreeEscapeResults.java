package org.quasipot.experiments.internal.meshfree;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.dynamics.LineSurvey;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.line.Line;
import org.quasipot.core.line.LineSolution;
import org.quasipot.core.meshfree.MeshFreeEscape;
import org.quasipot.core.meshfree.WayOut;
import org.quasipot.core.model.Model;
import org.quasipot.core.study.EscapeTime;
import org.quasipot.experiments.internal.figure.LineChart;
import org.quasipot.experiments.internal.output.Fields;
import org.quasipot.experiments.internal.output.QuotedTimes;
import org.quasipot.experiments.internal.output.Results;
import org.quasipot.experiments.internal.output.Table;

/** Turns an escape without a mesh into the summary, plain words, tables and files. Keys are those of the plane. */
final class MeshFreeEscapeResults {
    private static final int BARRIER_DIGITS = 9;
    private static final int TIME_DIGITS = 5;

    private final Model model;
    private final MeshFreeEscape escape;
    private final List<EscapeTime> times;
    private final boolean checked;
    private final Results results = new Results();
    private final List<PathFigures.Named> paths = new ArrayList<>();

    MeshFreeEscapeResults(Model model, MeshFreeEscape escape, List<EscapeTime> times, boolean checked) {
        this.model = model;
        this.escape = escape;
        this.times = times;
        this.checked = checked;
    }

    Results results() {
        List<Object> entries = new ArrayList<>();
        escape.exits().forEach(exit -> entries.add(entry(exit, entries.size() + 1)));
        List<Map<String, @Nullable Object>> rows = times.stream().map(this::row).toList();
        results.field("solver", model.dimension() == 1 ? "quadrature" : "relaxation")
                .field("boundary_level", null)
                .field("attractor", Places.attractor(escape.attractor()))
                .field("barrier", escape.barrier())
                .field("prefactor", escape.prefactor())
                .field("flux_prefactor", escape.fluxPrefactor())
                .field("exits", entries)
                .field("times", rows)
                .notices(EscapeTime.noticesOf(times, escape.notices()));
        QuotedTimes.report(results, times, event(), checked);
        results.finding(Places.start(escape.survey(), escape.attractor()));
        escape.lowest().ifPresent(this::addLowest);
        if (!rows.isEmpty()) {
            results.table(timeTable(rows));
        }
        if (model.dimension() == 1) {
            LineSurvey survey = (LineSurvey) escape.survey();
            results.figure(
                    "paths",
                    "The quasipotential from the attractor. Each exit's barrier is its height.",
                    () -> LineFigures.potential(
                            model, survey, LineSolution.of(Line.of(survey), escape.attractor())::valueAt, "U"));
        }
        if (times.stream().filter(time -> time.best().isPresent()).count() > 1) {
            results.figure(
                    "times",
                    "The mean time. At small noise its logarithm rises with the barrier as its slope.",
                    this::timeChart);
        }
        return results;
    }

    private String event() {
        if (escape.lowest()
                .filter(exit -> exit.gate().kind() == WayOut.Kind.REGION)
                .isPresent()) {
            return "to reach the region";
        }
        return escape.lowest().filter(exit -> exit.gate().returns()).isPresent() ? "between excursions" : "to escape";
    }

    private void addLowest(WayOut exit) {
        String barrier = Numbers.brief(exit.barrier());
        String way = switch (exit.gate().kind()) {
            case SADDLE -> "over the saddle";
            case JUMP -> "over the drift's jump";
            case EXTINCTION -> "to extinction";
            case REGION -> "to the region's edge";
        };
        results.finding("The lowest barrier is " + barrier + ", " + way + " at " + Places.inWords(place(exit)) + ".");
        escape.prefactor()
                .ifPresent(prefactor -> results.finding("As eps tends to 0 the mean time " + event() + " is "
                        + Numbers.digits(prefactor, TIME_DIGITS) + " exp(" + barrier + " / eps)."));
        results.table(exitTable());
        if (model.dimension() > 1) {
            PathFigures figures = new PathFigures(model);
            figures.addProfiles(results, exit.paths().get(0));
            figures.addProjections(results, paths, List.of(escape.attractor()));
        }
    }

    private double[] place(WayOut exit) {
        return Places.wrapped(model, exit.gate().point());
    }

    private Object entry(WayOut exit, int number) {
        List<String> files = new ArrayList<>();
        for (WayOut.Track path : exit.paths()) {
            String suffix = number + (files.isEmpty() ? "" : "-" + (files.size() + 1));
            Table table = Places.pathTable(model, "path-" + suffix, "Minimum action path");
            Places.addRows(table, path);
            results.csv(table);
            files.add(table.name() + ".csv");
            paths.add(new PathFigures.Named("path " + suffix, path));
        }
        WayOut.Gate gate = exit.gate();
        Map<String, @Nullable Object> entry = Fields.of("kind", gate.kind(), "at", place(exit));
        entry.put("destination", gate.destination().map(Places::attractor));
        entry.put("returns", gate.returns());
        entry.put("winding", model.system().space().hasPeriodicAxes() ? gate.winding() : null);
        entry.put("barrier", exit.barrier());
        entry.put("barrier_error", exit.barrierError());
        entry.put("prefactor", exit.prefactor());
        entry.put("flux_prefactor", exit.fluxPrefactor());
        entry.put("paths", files);
        return entry;
    }

    private Map<String, @Nullable Object> row(EscapeTime time) {
        double log10Flux = escape.log10FluxTime(time.eps()).orElse(Double.NaN);
        double log10 = escape.prefactor().isPresent() ? log10Flux : Double.NaN;
        Map<String, @Nullable Object> row = Fields.of("eps", time.eps());
        row.putAll(QuotedTimes.fields(time, checked));
        row.putAll(Fields.of("asymptotic", Math.pow(10, log10), "log10_asymptotic", log10, "log10_flux", log10Flux));
        return row;
    }

    private Table exitTable() {
        Table table = new Table(
                        "exits",
                        "Exits, lowest first",
                        "exit",
                        "at",
                        "destination",
                        "barrier",
                        "barrier_error",
                        "prefactor")
                .digits("barrier", BARRIER_DIGITS)
                .digits("barrier_error", 2)
                .digits("prefactor", TIME_DIGITS);
        int number = 0;
        for (WayOut exit : escape.exits()) {
            Optional<String> destination = exit.gate().destination().map(end -> Places.inWords(end.at()));
            table.row(
                    ++number,
                    Places.cell(model, exit.gate().point()),
                    destination,
                    exit.barrier(),
                    exit.barrierError(),
                    exit.prefactor());
        }
        return table;
    }

    private Table timeTable(List<Map<String, @Nullable Object>> rows) {
        List<String> keys = new ArrayList<>(List.of("eps"));
        keys.addAll(QuotedTimes.KEYS);
        if (escape.prefactor().isPresent()) {
            keys.add("asymptotic");
        }
        Table table = new Table("times", "Mean transition times", keys.toArray(String[]::new));
        rows.forEach(row -> table.row(keys.stream().map(row::get).toArray()));
        return table.digits(TIME_DIGITS).digits("time_error", 2);
    }

    private LineChart timeChart() {
        List<EscapeTime> sorted = times.stream()
                .sorted(Comparator.comparingDouble(EscapeTime::eps))
                .toList();
        double[] inverse = sorted.stream().mapToDouble(time -> 1 / time.eps()).toArray();
        return new LineChart(model.name(), "1 / eps", "log10 of the mean time")
                .points(
                        "time",
                        inverse,
                        sorted.stream()
                                .mapToDouble(time -> time.best()
                                        .map(EscapeTime.Estimate::log10)
                                        .orElse(Double.NaN))
                                .toArray())
                .dashed(
                        "weak-noise formula",
                        inverse,
                        sorted.stream()
                                .mapToDouble(
                                        time -> escape.log10FluxTime(time.eps()).orElse(Double.NaN))
                                .toArray());
    }
}
