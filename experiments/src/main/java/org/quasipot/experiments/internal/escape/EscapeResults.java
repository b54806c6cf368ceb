package org.quasipot.experiments.internal.escape;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.dynamics.Cycle;
import org.quasipot.core.escape.Escape;
import org.quasipot.core.escape.Exit;
import org.quasipot.core.escape.WkbDensity;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.march.Solution;
import org.quasipot.experiments.internal.cli.FromOption;
import org.quasipot.experiments.internal.output.Results;
import org.quasipot.experiments.internal.output.Table;
import org.quasipot.experiments.internal.wiring.WiredSolver;

/** Turns an escape study into the summary, plain words, tables and files. */
final class EscapeResults {
    private static final int BARRIER_DIGITS = 9;
    private static final int TIME_DIGITS = 5;

    private final EscapeStudy study;
    private final Escape escape;
    private final Solution solution;
    private final Optional<TptCheck> check;
    private final Results results = new Results();

    /** An entry of the summary's {@code exits}; {@code paths} names the CSV files. */
    private record Entry(
            Exit.Kind kind,
            Vec2 at,
            Optional<Attractor> destination,
            boolean returns,
            double barrier,
            OptionalDouble barrierError,
            double barrierMesh,
            OptionalDouble prefactor,
            OptionalDouble fluxPrefactor,
            Optional<String> note,
            List<String> paths) {}

    EscapeResults(EscapeStudy study, Optional<TptCheck> check) {
        this.study = study;
        this.check = check;
        escape = study.escape();
        solution = study.solution();
    }

    Results describe(WiredSolver solver) {
        List<Times> times = Times.of(study, check);
        solver.addTo(results)
                .field("attractor", solution.problem().attractor())
                .field("boundary_level", solution.boundaryLevel())
                .field("barrier", escape.barrier())
                .field("prefactor", escape.prefactor())
                .field("flux_prefactor", escape.fluxPrefactor())
                .field("note", text(escape.note()))
                .field("exits", entries())
                .field("times", times);
        addFindings();
        addWarnings();
        if (!escape.exits().isEmpty()) {
            results.table(exitTable());
        }
        if (!times.isEmpty() && (escape.fluxPrefactor().isPresent() || check.isPresent())) {
            results.table(timeTable(times));
        }
        if (check.flatMap(TptCheck::densities).isPresent()) {
            results.table(densityTable(times));
        }
        MeshField none = new MeshField(solution.mesh(), node -> Double.NaN);
        results.arrays("wkb", solution.mesh())
                .add("U", solution.u())
                .add("C", study.wkb().map(WkbDensity::prefactor).orElse(none));
        new EscapeFigures(study, check).addTo(results);
        return results;
    }

    private void addFindings() {
        results.finding(FromOption.describe(study.portrait(), solution.problem().attractor()));
        escape.lowest().ifPresentOrElse(this::addHeadline, () -> results.finding(escape.note()));
        for (int k = 0; k < escape.exits().size(); k++) {
            String note = escape.exits().get(k).note();
            if (!note.isEmpty()) {
                results.finding(escape.exits().size() == 1 ? note : "Exit " + (k + 1) + ": " + note);
            }
        }
        check.ifPresent(tpt -> tpt.regions().report(results));
    }

    private void addHeadline(Exit exit) {
        String barrier = Numbers.brief(exit.barrier());
        results.finding("The lowest barrier is " + barrier + ", over the " + name(exit.kind())
                + (exit.kind() == Exit.Kind.UNSTABLE_CYCLE ? " through " : " at ") + exit.at() + ".");
        escape.prefactor()
                .ifPresent(prefactor -> results.finding("For weak noise the mean time "
                        + (exit.returns() ? "between excursions" : "to escape") + " is "
                        + Numbers.digits(prefactor, TIME_DIGITS) + " exp(" + barrier + " / eps)."));
    }

    private void addWarnings() {
        results.warnings(study.portrait().warnings())
                .warnings(solution.warnings())
                .warnings(escape.warnings());
        study.wkb().ifPresent(wkb -> results.warnings(wkb.warnings()));
        study.levels().forEach(eps -> results.warnings(escape.warningsAt(eps)));
        check.ifPresent(tpt -> results.warnings(tpt.warnings()));
    }

    private List<Entry> entries() {
        List<Entry> entries = new ArrayList<>();
        for (Exit exit : escape.exits()) {
            List<String> files = new ArrayList<>();
            for (List<Vec2> path : exit.paths()) {
                String name = "path-" + (entries.size() + 1) + (files.isEmpty() ? "" : "-" + (files.size() + 1));
                results.csv(pathTable(name, path));
                files.add(name + ".csv");
            }
            entries.add(new Entry(
                    exit.kind(),
                    exit.at(),
                    exit.destination(),
                    exit.returns(),
                    exit.barrier(),
                    exit.barrierError(),
                    exit.meshBarrier(),
                    exit.prefactor(),
                    exit.fluxPrefactor(),
                    text(exit.note()),
                    files));
        }
        return entries;
    }

    private Table pathTable(String name, List<Vec2> path) {
        List<String> variables = study.model().variables();
        Table table = new Table(name, "Minimum action path", variables.get(0), variables.get(1), "quasipotential");
        path.forEach(point -> table.row(point.x(), point.y(), solution.valueAt(point)));
        return table;
    }

    private Table exitTable() {
        Table table = new Table(
                        "exits",
                        "Exits, lowest first",
                        "exit",
                        "at",
                        "destination",
                        "barrier",
                        "barrier_mesh",
                        "prefactor")
                .digits(BARRIER_DIGITS)
                .digits("prefactor", TIME_DIGITS);
        int number = 0;
        for (Exit exit : escape.exits()) {
            Optional<String> destination =
                    exit.destination().map(end -> (end instanceof Cycle ? "cycle through " : "") + end.at());
            table.row(++number, exit.at(), destination, exit.barrier(), exit.meshBarrier(), exit.prefactor());
        }
        return table;
    }

    private Table timeTable(List<Times> times) {
        Map<String, Function<Times, Object>> columns = new LinkedHashMap<>();
        columns.put("eps", Times::eps);
        if (escape.fluxPrefactor().isPresent()) {
            String name = escape.prefactor().isPresent() ? "asymptotic" : "flux";
            columns.put(name, row -> Math.pow(10, row.log10Flux()));
            columns.put("log10_" + name, Times::log10Flux);
        }
        if (check.isPresent()) {
            columns.put("tpt", Times::tpt);
            columns.put("tpt_error", Times::tptError);
            columns.put("tpt_prefactor", Times::tptPrefactor);
        }
        if (check.isPresent() && escape.fluxPrefactor().isPresent()) {
            columns.put("ratio", Times::ratio);
        }
        Table table =
                new Table("times", "Mean transition times", columns.keySet().toArray(String[]::new));
        times.forEach(row ->
                table.row(columns.values().stream().map(cell -> cell.apply(row)).toArray()));
        return table.digits(TIME_DIGITS);
    }

    private static Table densityTable(List<Times> times) {
        Table table = new Table(
                "densities", "Total variation distance from the TPT density", "eps", "wkb_distance", "plain_distance");
        times.forEach(row -> table.row(row.eps(), row.wkbDistance(), row.plainDistance()));
        return table.digits(3);
    }

    private static String name(Exit.Kind kind) {
        return switch (kind) {
            case SADDLE -> "saddle";
            case UNSTABLE_CYCLE -> "unstable cycle";
            case NON_HYPERBOLIC_POINT -> "non-hyperbolic point";
        };
    }

    private static Optional<String> text(String note) {
        return note.isEmpty() ? Optional.empty() : Optional.of(note);
    }
}
