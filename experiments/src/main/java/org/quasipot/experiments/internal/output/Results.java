package org.quasipot.experiments.internal.output;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.notice.Notice;
import org.quasipot.experiments.internal.figure.Figure;

/** All that a command has found. The command fills it, and {@link Publisher} makes the text and the files. */
public final class Results {
    final Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    final List<String> findings = new ArrayList<>();
    final Set<Notice> notices = new LinkedHashSet<>();
    final List<Table> tables = new ArrayList<>();
    final Map<String, MeshArrays> arrays = new LinkedHashMap<>();
    final Map<String, Content> files = new LinkedHashMap<>();
    final List<Plot> plots = new ArrayList<>();
    final Map<String, String> links = new LinkedHashMap<>();
    OptionalDouble seconds = OptionalDouble.empty();
    boolean isPrintOnly;

    /** A figure that is yet to be made. */
    record Plot(String name, String caption, Supplier<? extends Figure> figure) {}

    /**
     * Adds a field to {@code summary.json}. Numbers, text, lists, arrays and maps are written as such. Null, an empty
     * optional and a number that is not finite become null; a point becomes [x, y], an attractor {kind, at}, an enum
     * its name in lower case, and any other record an object with its components' names in snake case.
     */
    public Results field(String name, @Nullable Object value) {
        fields.put(name, value);
        return this;
    }

    /** Adds a result in plain words, for the terminal and the report. */
    public Results finding(String sentence) {
        findings.add(sentence);
        return this;
    }

    /** Says between which regions transitions are counted, in words and in the summary. */
    public Results regions(String a, String b) {
        return field("regions", Fields.of("a", a, "b", b))
                .finding("Region A: " + a)
                .finding("Region B: " + b);
    }

    /** Adds a warning or a note. One that was given before is not repeated. */
    public Results notice(Notice notice) {
        notices.add(notice);
        return this;
    }

    public Results notices(Collection<Notice> more) {
        notices.addAll(more);
        return this;
    }

    List<String> warnings() {
        return notices.stream().filter(Notice::isWarning).map(Advice::message).toList();
    }

    List<String> notes() {
        return notices.stream()
                .filter(notice -> !notice.isWarning())
                .map(Advice::sentence)
                .toList();
    }

    /** Adds a table to the terminal and the report, and writes it as CSV, Markdown and LaTeX. */
    public Results table(Table table) {
        tables.add(table);
        file(table.name() + ".md", Content.ofText(out -> out.append(TableFormats.markdown(table))));
        file(table.name() + ".tex", Content.ofText(out -> out.append(TableFormats.latex(table))));
        return csv(table);
    }

    /** Writes a table as CSV, and shows it nowhere. */
    public Results csv(Table table) {
        return file(table.name() + ".csv", Content.ofText(out -> TableFormats.csv(table, out)));
    }

    public Results text(String fileName, String text) {
        return file(fileName, Content.of(text));
    }

    private Results file(String name, Content content) {
        if (files.put(Quoting.fileName(name), content) != null) {
            throw new IllegalArgumentException("two results are named " + name);
        }
        return this;
    }

    /** Starts the file {@code name.npz}, to which the caller adds fields. */
    public MeshArrays arrays(String name, Mesh mesh) {
        return arrays(name, new MeshArrays(mesh));
    }

    /** Does the same for the nodes of a model of one variable. */
    public MeshArrays arrays(String name, double[] nodes) {
        return arrays(name, new MeshArrays(nodes));
    }

    private MeshArrays arrays(String name, MeshArrays started) {
        file(name + ".npz", started::writeNpz);
        arrays.put(Quoting.fileName(name), started);
        return started;
    }

    /** Adds a figure, such as {@code name.png}. It is made after the data are safe, and not at all with --no-plots. */
    public Results figure(String name, String caption, Supplier<? extends Figure> figure) {
        String stem = Quoting.fileName(name);
        // Names that hold a user's text may differ only in what a file name cannot keep.
        boolean isTaken = plots.stream().anyMatch(plot -> plot.name().equalsIgnoreCase(stem));
        plots.add(new Plot(stem + (isTaken ? "-figure-" + (plots.size() + 1) : ""), caption, figure));
        return this;
    }

    /** Adds to the report a link to another file, given relative to the folder. */
    public Results link(String path, String text) {
        links.put(path, text);
        return this;
    }

    /** Sets the time of the computation, where that is not simply the time that it took to produce these results. */
    public Results seconds(double value) {
        seconds = OptionalDouble.of(value);
        return this;
    }

    /** Sets the time that the estimates of error took: nothing if they were skipped. */
    public Results checkSeconds(OptionalDouble value) {
        return field("check_seconds", value);
    }

    /** Leaves the folder alone: the results are printed and nothing more. */
    public Results printOnly() {
        isPrintOnly = true;
        return this;
    }
}
