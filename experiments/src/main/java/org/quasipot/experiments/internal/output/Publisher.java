package org.quasipot.experiments.internal.output;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.Progress;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.internal.Workers;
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
        StringBuilder text = new StringBuilder(Escapes.line(provenance.title())).append('\n');
        results.findings.forEach(finding -> text.append(Escapes.line(finding)).append('\n'));
        results.tables.forEach(table -> text.append('\n').append(TableFormats.plain(table)));
        text.append(results.notes().isEmpty() ? "" : "\n");
        results.notes()
                .forEach(
                        note -> text.append("Note: ").append(Escapes.line(note)).append('\n'));
        if (!results.isPrintOnly) {
            text.append("\nComputed in " + Numbers.digits(seconds(), 3) + " s. The results are in ");
            text.append(Escapes.line(folder.path().toString()) + "; start with " + REPORT + ".\n");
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
        files.put(REPORT, report(List.of()));
        folder.replaceAll(files);
    }

    /** Adds the figures, and puts them into the report. */
    public void writeFigures(Progress progress) {
        if (results.isPrintOnly || results.plots.isEmpty()) {
            return;
        }
        Sheet.requireFonts();
        List<Results.Plot> plots = results.plots;
        // Each figure is drawn while the one before it is compressed. Figures share data, so one thread draws them all.
        try (Workers painter = new Workers(1)) {
            Supplier<BufferedImage> next = startDrawing(plots.get(0), painter);
            for (int k = 0; k < plots.size(); k++) {
                progress.report((double) k / plots.size());
                BufferedImage image = next.get();
                if (k + 1 < plots.size()) {
                    next = startDrawing(plots.get(k + 1), painter);
                }
                folder.add(plots.get(k).file(), out -> writePng(image, out));
                written.add(plots.get(k).file());
            }
        }
        folder.add(REPORT, report(plots));
    }

    private static Supplier<BufferedImage> startDrawing(Results.Plot plot, Workers painter) {
        return painter.start(() -> plot.figure().get().draw());
    }

    private Content report(List<Results.Plot> plots) {
        return Content.ofText(out -> new Report(results, provenance, out).write(folder.path(), plots, written));
    }

    /** Buffers in memory, since by default ImageIO goes through a temporary file. */
    private static void writePng(BufferedImage image, OutputStream out) throws IOException {
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            ImageIO.write(image, "png", stream);
        }
    }
}
