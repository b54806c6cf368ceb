package org.quasipot.experiments.internal.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.internal.Numbers;
import org.quasipot.experiments.internal.figure.LineChart;
import org.quasipot.experiments.internal.output.Fields;
import org.quasipot.experiments.internal.output.Results;
import org.quasipot.experiments.internal.output.Table;

/** Turns the points of a sweep into its summary, tables, figures and plain words. */
final class SweepResults {
    /** Barriers that agree to this relative difference are equal, as far as a sentence goes. */
    private static final double SAME_BARRIER = 1e-7;

    private final Range range;
    private final Sweep sweep;
    private final List<SweepPoint> points;
    private final Results results = new Results();

    private SweepResults(Sweep sweep, SweepStudy.Outcome outcome) {
        this.sweep = sweep;
        this.range = sweep.range();
        this.points = outcome.points();
        sweep.solver().addTo(results).field("parameter", range.parameter());
        results.field("points", points.stream().map(SweepResults::fields).toList());
        results.field("reused", outcome.reused());
        addWarnings(outcome);
    }

    /** @throws InvalidInputException if the computation was refused wherever there is an attractor */
    static Results ofWhole(Sweep sweep, SweepStudy.Outcome outcome) {
        SweepResults whole = new SweepResults(sweep, outcome);
        whole.requireSomeResult();
        whole.addFindings(outcome.reused());
        whole.addCsv();
        whole.addTables();
        whole.addFigures();
        return whole.results;
    }

    static Results ofShard(Sweep sweep, SweepStudy.Outcome outcome, Shard shard) {
        return new SweepResults(sweep, outcome)
                .results
                .finding("Shard " + shard.number() + "/" + shard.total() + " is saved: "
                        + outcome.points().size()
                        + " of " + sweep.range().count() + " values. When all shards are, repeat the command with"
                        + " --merge in place of --shard.")
                .printOnly();
    }

    private static Map<String, @Nullable Object> fields(SweepPoint point) {
        Map<String, @Nullable Object> fields = Fields.of("value", point.value(), "attractor", point.attractor());
        fields.put("barrier", point.barrier());
        fields.put("prefactor", point.prefactor());
        fields.put("flux_prefactor", point.fluxPrefactor());
        fields.put("exit", point.exit());
        fields.put("note", point.note().isEmpty() ? null : point.note());
        fields.put("warnings", point.warnings());
        return fields;
    }

    private void requireSomeResult() {
        Optional<SweepPoint> refused =
                points.stream().filter(SweepPoint::refused).findFirst();
        if (refused.isPresent() && points.stream().allMatch(point -> point.refused() || point.attractor() == null)) {
            throw new InvalidInputException("no value could be computed. At "
                    + range.label(refused.get().value()) + ": " + refused.get().note());
        }
    }

    /** Warnings that differ only in their numbers are given once, since a long sweep would bury the rest under them. */
    private void addWarnings(SweepStudy.Outcome outcome) {
        Map<String, List<String>> byKind = new LinkedHashMap<>();
        for (SweepPoint point : points) {
            for (String warning : point.refused() ? List.of(asWarning(point.note())) : point.warnings()) {
                byKind.computeIfAbsent(Numbers.blanked(warning), kind -> new ArrayList<>())
                        .add("at " + range.label(point.value()) + ": " + warning);
            }
        }
        for (List<String> alike : byKind.values()) {
            String more = alike.size() > 1 ? " (and " + (alike.size() - 1) + " more like it, in sweep.csv)" : "";
            results.warning(alike.get(0) + more);
        }
        for (String version : outcome.otherVersions()) {
            results.warning("some points were saved by release " + version
                    + ". To compute all of them with this one, choose another --out");
        }
    }

    /** A warning has neither a sentence's capital nor its full stop. */
    private static String asWarning(String note) {
        return note.isEmpty() ? note : Character.toLowerCase(note.charAt(0)) + note.substring(1, note.length() - 1);
    }

    private void addFindings(int reused) {
        points.stream().filter(point -> point.attractor() != null).findFirst().ifPresent(this::describeStart);
        DoubleSummaryStatistics barriers = Arrays.stream(column(SweepPoint::barrier))
                .filter(Double::isFinite)
                .summaryStatistics();
        if (barriers.getCount() == 0) {
            results.finding("No value has a barrier; the notes say why.");
        } else if (barriers.getMin() >= (1 - SAME_BARRIER) * barriers.getMax()) {
            results.finding("The barrier is " + Numbers.brief(barriers.getMax()) + " wherever there is one.");
        } else {
            results.finding("The barrier is highest " + firstWith(barriers.getMax()) + ", and lowest "
                    + firstWith(barriers.getMin()) + ".");
        }
        if (reused > 0) {
            results.finding(reused + " of " + points.size() + " values were saved by earlier runs.");
        }
    }

    private void describeStart(SweepPoint first) {
        SweepPoint.Place place = Objects.requireNonNull(first.attractor());
        results.finding("The sweep follows the stable " + (place.kind().equals("cycle") ? "cycle through " : "point ")
                + place.at() + " from " + range.label(first.value()) + ". --from chooses another attractor.");
    }

    private String firstWith(double barrier) {
        SweepPoint first = points.stream()
                .filter(point ->
                        point.barrier() != null && Math.abs(point.barrier() - barrier) <= SAME_BARRIER * barrier)
                .findFirst()
                .orElseThrow();
        return "at " + range.label(first.value()) + " (" + Numbers.brief(barrier) + ")";
    }

    private void addCsv() {
        Table file = new Table(
                "sweep",
                "",
                "value",
                "kind",
                "attractor_x",
                "attractor_y",
                "barrier",
                "prefactor",
                "note",
                "flux_prefactor",
                "warnings");
        for (SweepPoint point : points) {
            Optional<SweepPoint.Place> place = Optional.ofNullable(point.attractor());
            Optional<Vec2> at = place.map(SweepPoint.Place::at);
            file.row(
                    point.value(),
                    place.map(SweepPoint.Place::kind),
                    at.map(Vec2::x),
                    at.map(Vec2::y),
                    point.barrier(),
                    point.prefactor(),
                    point.note(),
                    point.fluxPrefactor(),
                    String.join("; ", point.warnings()));
        }
        results.csv(file);
    }

    /** Notes are long and repeat, so the table for the eye refers to them by number, and gives the first of a kind. */
    private void addTables() {
        String title = "Mean escape time ~ prefactor * exp(barrier / eps)";
        Table barriers = new Table("barriers", title, range.parameter(), "attractor", "barrier", "prefactor", "note");
        Table notes = new Table("notes", "Notes (sweep.csv has each row's own)", "note", "text");
        Map<String, Integer> numbers = new LinkedHashMap<>();
        for (SweepPoint point : points) {
            String kind = Numbers.blanked(point.note());
            if (!kind.isEmpty() && numbers.putIfAbsent(kind, numbers.size() + 1) == null) {
                notes.row(numbers.size(), "At " + range.label(point.value()) + ": " + point.note());
            }
            Optional<Vec2> at = Optional.ofNullable(point.attractor()).map(SweepPoint.Place::at);
            barriers.row(point.value(), at, point.barrier(), point.prefactor(), numbers.get(kind));
        }
        results.table(barriers.digits(7));
        if (!numbers.isEmpty()) {
            results.table(notes);
        }
    }

    private void addFigures() {
        double[] barriers = column(SweepPoint::barrier);
        double[] prefactors = column(SweepPoint::prefactor);
        double[] absent = column(point -> point.attractor() == null ? 0.0 : null);
        results.figure(
                "barrier",
                "The lowest barrier out of the attractor's basin.",
                () -> chart("barrier", barriers).points("the attractor is absent", column(SweepPoint::value), absent));
        double[] fromFlux = column(point -> point.prefactor() == null ? point.fluxPrefactor() : null);
        if (Stream.of(prefactors, fromFlux).flatMapToDouble(Arrays::stream).anyMatch(Double::isFinite)) {
            results.figure(
                    "prefactor",
                    "P in the mean escape time P exp(barrier / eps), by the formula of Bouchet and Reygner.",
                    () -> chart("prefactor", prefactors)
                            .points(
                                    "from the flux, where the formula does not apply",
                                    column(SweepPoint::value),
                                    fromFlux)
                            .logY());
        }
    }

    /** Joins the points by a line unless it would bridge a value that has none. */
    private LineChart chart(String quantity, double[] y) {
        LineChart chart = new LineChart(sweep.model().name(), range.parameter(), quantity);
        if (range.logarithmic()) {
            chart.logX();
        }
        long stretches = IntStream.range(0, y.length)
                .filter(k -> Double.isFinite(y[k]) && (k == 0 || Double.isNaN(y[k - 1])))
                .count();
        double[] x = column(SweepPoint::value);
        return stretches > 1 ? chart.points("", x, y) : chart.series("", x, y);
    }

    private double[] column(Function<SweepPoint, @Nullable Double> quantity) {
        return points.stream()
                .mapToDouble(point -> Objects.requireNonNullElse(quantity.apply(point), Double.NaN))
                .toArray();
    }
}
