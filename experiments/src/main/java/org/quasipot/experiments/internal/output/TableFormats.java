package org.quasipot.experiments.internal.output;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.geometry.Vec2;

/** A table for the terminal, a spreadsheet, Markdown, LaTeX and the web. */
final class TableFormats {
    /** A longer text, such as a note, runs past its column and does not widen it. */
    private static final int WIDEST_COLUMN = 40;

    /** The characters on a line of LaTeX's article class, and between two columns. */
    private static final double LATEX_LINE = 65;

    private static final int LATEX_GAP = 4;

    /** The least share of a line in which prose can still be read. */
    private static final double NARROWEST_PROSE = 0.25;

    private TableFormats() {}

    static String plain(Table table) {
        List<List<String>> lines = new ArrayList<>();
        lines.add(IntStream.range(0, table.columns().size())
                .mapToObj(table::heading)
                .toList());
        table.rows()
                .forEach(row -> lines.add(IntStream.range(0, row.size())
                        .mapToObj(k -> table.shown(row, k))
                        .toList()));
        int[] widths = widths(table);
        StringBuilder text = new StringBuilder(Quoting.line(table.title())).append('\n');
        for (List<String> line : lines) {
            String cells = eachColumn(table, "  ", k -> {
                String padding = " "
                        .repeat(Math.max(
                                0,
                                Math.min(WIDEST_COLUMN, widths[k]) - line.get(k).length()));
                return table.holds(k, Number.class) ? padding + line.get(k) : line.get(k) + padding;
            });
            text.append("  ").append(cells.stripTrailing()).append('\n');
        }
        return text.toString();
    }

    /** Writes every digit. A column of points becomes one for each axis, and a missing value is an empty cell. */
    static void csv(Table table, Appendable out) throws IOException {
        CSVFormat format = CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();
        List<Object> header = new ArrayList<>();
        List<List<String>> suffixes = IntStream.range(0, table.columns().size())
                .mapToObj(k -> suffixes(table, k))
                .toList();
        for (int k = 0; k < suffixes.size(); k++) {
            for (String suffix : suffixes.get(k)) {
                header.add(Quoting.csv(table.columns().get(k)) + suffix);
            }
        }
        format.printRecord(out, header.toArray());
        for (List<@Nullable Object> row : table.rows()) {
            List<Object> cells = new ArrayList<>();
            for (int k = 0; k < suffixes.size(); k++) {
                List<?> own = csvCells(row.get(k));
                cells.addAll(own);
                cells.addAll(Collections.nCopies(suffixes.get(k).size() - own.size(), ""));
            }
            format.printRecord(out, cells.toArray());
        }
    }

    private static List<String> suffixes(Table table, int column) {
        for (List<@Nullable Object> row : table.rows()) {
            if (row.get(column) instanceof Vec2) {
                return List.of("_x", "_y");
            } else if (row.get(column) instanceof Table.Point point) {
                return point.axes().stream().map(axis -> "_" + axis).toList();
            }
        }
        return List.of("");
    }

    private static List<?> csvCells(@Nullable Object cell) {
        if (cell instanceof Vec2 point) {
            return List.of(point.x(), point.y());
        } else if (cell instanceof Table.Point point) {
            return point.coordinates();
        }
        return List.of(cell instanceof Number ? cell : Quoting.csv(cell == null ? "" : cell.toString()));
    }

    static String markdown(Table table) {
        return "**" + Quoting.markdown(table.title()) + "**\n\n"
                + "| "
                + eachColumn(table, " | ", k -> Quoting.markdown(table.heading(k))) + " |\n"
                + "| " + eachColumn(table, " | ", k -> table.holds(k, Number.class) ? "---:" : "---") + " |\n"
                + eachRow(
                        table,
                        row -> "| " + eachColumn(table, " | ", k -> Quoting.markdown(table.shown(row, k))) + " |");
    }

    /** Returns a tabular that needs no package. */
    static String latex(Table table) {
        return "% " + Quoting.line(table.title()) + "\n"
                + "\\begin{tabular}{" + eachColumn(table, "", k -> latexColumn(table, k)) + "}\n"
                + "\\hline\n"
                + eachColumn(table, " & ", k -> Latex.of(table.heading(k))) + " \\\\\n"
                + "\\hline\n"
                + eachRow(
                        table,
                        row -> eachColumn(table, " & ", k -> latexCell(row.get(k), table.shown(row, k))) + " \\\\")
                + "\\hline\n\\end{tabular}\n";
    }

    /** Columns of prose wrap, and share what the others leave of the line. */
    private static String latexColumn(Table table, int column) {
        int[] widths = widths(table);
        if (widths[column] <= WIDEST_COLUMN || table.holds(column, Table.Formula.class)) {
            return table.holds(column, Number.class) ? "r" : "l";
        }
        int taken = IntStream.of(widths)
                .map(width -> LATEX_GAP + (width > WIDEST_COLUMN ? 0 : width))
                .sum();
        long sharing =
                IntStream.of(widths).filter(width -> width > WIDEST_COLUMN).count();
        double share = Math.max(NARROWEST_PROSE, (1 - taken / LATEX_LINE) / (double) sharing);
        return String.format(Locale.ROOT, "p{%.2f\\linewidth}", share);
    }

    private static int[] widths(Table table) {
        return IntStream.range(0, table.columns().size())
                .map(k -> table.rows().stream()
                        .mapToInt(row -> table.shown(row, k).length())
                        .reduce(table.heading(k).length(), Math::max))
                .toArray();
    }

    private static String latexCell(@Nullable Object cell, String shown) {
        if (cell instanceof Table.Formula formula) {
            return "$" + formula.latex() + "$";
        }
        if (cell instanceof Number || cell instanceof Vec2 || cell instanceof Table.Point) {
            return "$" + Table.withPowersOfTen(shown) + "$";
        }
        return Latex.of(shown);
    }

    static String html(Table table) {
        return "<h3>" + Quoting.html(table.title()) + "</h3>\n<div class=\"scroll\"><table>\n"
                + "<tr>"
                + eachColumn(table, "", k -> htmlCell(table, "th", k, table.heading(k))) + "</tr>\n"
                + eachRow(
                        table,
                        row -> "<tr>" + eachColumn(table, "", k -> htmlCell(table, "td", k, table.shown(row, k)))
                                + "</tr>")
                + "</table></div>\n";
    }

    private static String htmlCell(Table table, String tag, int column, String text) {
        String style = text.length() > WIDEST_COLUMN ? "prose" : table.holds(column, Number.class) ? "number" : "word";
        return "<" + tag + " class=\"" + style + "\">" + Quoting.html(text) + "</" + tag + ">";
    }

    private static String eachColumn(Table table, String separator, IntFunction<String> cell) {
        return IntStream.range(0, table.columns().size()).mapToObj(cell).collect(Collectors.joining(separator));
    }

    private static String eachRow(Table table, Function<List<@Nullable Object>, String> line) {
        return table.rows().stream().map(row -> line.apply(row) + "\n").collect(Collectors.joining());
    }
}
