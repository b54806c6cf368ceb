package org.quasipot.experiments.internal.sweep;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.internal.Numbers;
import org.quasipot.experiments.internal.output.Fields;
import org.quasipot.experiments.internal.output.Results;
import org.quasipot.experiments.internal.output.Table;
import org.quasipot.experiments.internal.output.WordedNotice;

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
        if (sweep.isPlanar()) {
            sweep.solver().addTo(results);
        } else {
            results.field("solver", sweep.model().dimension() == 1 ? "quadrature" : "relaxation")
                    .field("solver_settings", Map.of());
        }
        results.field("parameter", range.parameter());
        results.field("points", points.stream().map(SweepResults::fields).toList());
        results.field("reused", outcome.reused());
        addNotices(outcome);
    }

    /** @throws InvalidInputException if the computation was refused wherever there is an attractor */
    static Results ofWhole(Sweep sweep, SweepStudy.Outcome outcome) {
        SweepResults whole = new SweepResults(sweep, outcome);
        whole.requireSomeResult();
        whole.addFindings(outcome.reused());
        whole.addCsv();
        whole.addTables();
        new SweepFigures(sweep, outcome.points()).addTo(whole.results);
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
        fields.put("barrier_error", point.barrierError());
        fields.put("prefactor", point.prefactor());
        fields.put("flux_prefactor", point.fluxPrefactor());
        fields.put("exit", point.exit());
        fields.put("note", point.note().isEmpty() ? null : point.note());
        fields.put("warnings", point.warnings());
        fields.put("notices", point.notices());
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

    /**
     * Each cause is given once, since a long sweep would bury the rest under it. The notes that explain a row are left to
     * the table.
     */
    private void addNotices(SweepStudy.Outcome outcome) {
        record Occurrence(double value, WordedNotice notice) {}
        Map<String, List<Occurrence>> byCause = new LinkedHashMap<>();
        for (SweepPoint point : points) {
            for (WordedNotice notice : point.notices()) {
                boolean hasCode = !notice.code().equals(SweepNotice.SAVED_WITHOUT_CODE.id());
                String cause = hasCode ? notice.severity() + " " + notice.code() : notice.message();
                if (notice.isWarning() || !point.noteCodes().contains(notice.code())) {
                    byCause.computeIfAbsent(cause, first -> new ArrayList<>())
                            .add(new Occurrence(point.value(), notice));
                }
            }
        }
        for (List<Occurrence> alike : byCause.values()) {
            String more = alike.size() > 1 ? ", and likewise at " + (alike.size() - 1) + " more of the values" : "";
            results.notice(
                    alike.get(0).notice().about("at " + range.label(alike.get(0).value()) + more));
        }
        outcome.otherVersions().forEach(version -> results.notice(SweepNotice.OTHER_RELEASE.warning(version)));
    }

    private void addFindings(int reused) {
        points.stream().filter(point -> point.attractor() != null).findFirst().ifPresent(this::describeStart);
        DoubleSummaryStatistics barriers = points.stream()
                .flatMap(point -> Stream.ofNullable(point.barrier()))
                .mapToDouble(barrier -> barrier)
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
                + positionOf(first).orElseThrow() + " from " + range.label(first.value())
                + ". --from chooses another attractor.");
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
                "attractor",
                "barrier",
                "prefactor",
                "note",
                "flux_prefactor",
                "warnings",
                "barrier_error");
        for (SweepPoint point : points) {
            Optional<SweepPoint.Place> place = Optional.ofNullable(point.attractor());
            file.row(
                    point.value(),
                    place.map(SweepPoint.Place::kind),
                    positionOf(point),
                    point.barrier(),
                    point.prefactor(),
                    point.note(),
                    point.fluxPrefactor(),
                    String.join("; ", point.warnings()),
                    point.barrierError());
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
            String kind = point.noteKind();
            if (!kind.isEmpty() && numbers.putIfAbsent(kind, numbers.size() + 1) == null) {
                notes.row(numbers.size(), "At " + range.label(point.value()) + ": " + point.note());
            }
            barriers.row(point.value(), positionOf(point), point.barrier(), point.prefactor(), numbers.get(kind));
        }
        results.table(barriers.digits(7).heading(range.parameter(), range.parameter()));
        if (!numbers.isEmpty()) {
            results.table(notes);
        }
    }

    private Optional<Object> positionOf(SweepPoint point) {
        return Optional.ofNullable(point.attractor())
                .map(place -> Table.point(place.at().toArray(), sweep.model().variables()));
    }
}
