package org.quasipot.experiments.internal.output;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.Progress;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.internal.Workers;
import org.quasipot.experiments.internal.figure.Figure;
import org.quasipot.experiments.internal.figure.FigureFormat;
import org.quasipot.experiments.internal.figure.Overlay;
import org.quasipot.experiments.internal.figure.Page;
import org.quasipot.experiments.internal.figure.Sheet;

/** Turns results into the summary, the text for the terminal, and the files. */
public final class Publisher {
    /** Rises when a field of the summary changes its meaning. */
    private static final int FORMAT = 1;

    private static final String REPORT = "report.html";

    private final Results results;
    private final Provenance provenance;
    private final ResultFolder folder;
    private final List<String> written = new ArrayList<>();

    public Publisher(Results results, Provenance provenance, ResultFolder folder) {
        this.results = results;
        this.provenance = provenance;
        this.folder = folder;
    }

    public List<String> warnings() {
        return results.warnings();
    }

    /** Returns the text of {@code summary.json}. */
    public String summary() {
        Map<String, @Nullable Object> summary = Fields.of("format", FORMAT, "version", provenance.version());
        summary.put("command", provenance.command());
        summary.put("command_line", provenance.commandLine());
        summary.put("model", provenance.modelFields());
        summary.put("options", provenance.options());
        summary.putAll(results.fields);
        summary.put("seconds", seconds());
        summary.put("warnings", results.warnings());
        summary.put("notices", results.notices);
        return Json.of(summary);
    }

    /** Returns what {@code --json} prints in place of a summary when a run fails. */
    public static String failure(String code, String message) {
        return Json.of(Fields.of("format", FORMAT, "error", Fields.of("code", code, "message", message)));
    }

    /** Returns the short summary for a person. */
    public String text() {
        StringBuilder text = new StringBuilder(Quoting.line(provenance.title())).append('\n');
        results.findings.forEach(finding -> text.append(Quoting.line(finding)).append('\n'));
        results.tables.forEach(table -> text.append('\n').append(TableFormats.plain(table)));
        text.append(results.notes().isEmpty() ? "" : "\n");
        results.notes()
                .forEach(
                        note -> text.append("Note: ").append(Quoting.line(note)).append('\n'));
        if (!results.isPrintOnly) {
            text.append("\nComputed in " + Numbers.digits(seconds(), 3) + " s. The results are in ");
            text.append(Quoting.line(folder.path().toString()) + "; start with " + REPORT + ".\n");
        }
        return text.toString();
    }

    private double seconds() {
        return results.seconds.orElse(provenance.seconds());
    }

    /** Replaces an earlier run's files by the data and a report without figures, all or none of them. */
    public void writeData(boolean withLongTables) {
        if (results.isPrintOnly) {
            return;
        }
        Map<String, Content> files = new LinkedHashMap<>(results.files);
        if (withLongTables) {
            results.arrays.forEach((name, arrays) -> files.put(
                    files.containsKey(name + ".csv") ? name + "-nodes.csv" : name + ".csv",
                    Content.ofText(arrays::writeCsv)));
        }
        files.put("summary.json", Content.of(summary()));
        written.addAll(files.keySet());
        files.put(REPORT, report(Map.of()));
        folder.replaceAll(files);
    }

    /** Adds the figures in some formats, and puts them into the report, which always shows them as PNG. */
    public void writeFigures(Set<FigureFormat> formats, Set<Overlay> overlays, Progress progress) {
        if (results.isPrintOnly || results.plots.isEmpty()) {
            return;
        }
        Sheet.requireFonts();
        List<Results.Plot> plots = results.plots;
        Set<FigureFormat> drawn = EnumSet.of(FigureFormat.PNG);
        drawn.addAll(formats);
        Map<Results.Plot, byte[]> pictures = new LinkedHashMap<>();
        // Each figure is drawn while the one before it is compressed. Figures share data, so one thread draws them all.
        try (Workers painter = new Workers(1)) {
            Supplier<Map<FigureFormat, Page>> next = painter.start(() -> draw(plots.get(0), drawn, overlays));
            for (int k = 0; k < plots.size(); k++) {
                progress.report((double) k / plots.size());
                Map<FigureFormat, Page> pages = next.get();
                if (k + 1 < plots.size()) {
                    Results.Plot following = plots.get(k + 1);
                    next = painter.start(() -> draw(following, drawn, overlays));
                }
                Results.Plot plot = plots.get(k);
                pages.forEach((format, page) -> {
                    byte[] bytes = page.bytes();
                    if (format == FigureFormat.PNG) {
                        pictures.put(plot, bytes);
                    }
                    if (formats.contains(format)) {
                        folder.add(plot.name() + "." + format, out -> out.write(bytes));
                        written.add(plot.name() + "." + format);
                    }
                });
            }
        }
        folder.add(REPORT, report(pictures));
    }

    private static Map<FigureFormat, Page> draw(Results.Plot plot, Set<FigureFormat> formats, Set<Overlay> overlays) {
        Figure figure = plot.figure().get();
        Map<FigureFormat, Page> pages = new LinkedHashMap<>();
        formats.forEach(format -> pages.put(format, format.draw(figure, overlays)));
        return pages;
    }

    private Content report(Map<Results.Plot, byte[]> pictures) {
        return Content.ofText(out -> new Report(results, provenance, out).write(pictures, written));
    }
}
