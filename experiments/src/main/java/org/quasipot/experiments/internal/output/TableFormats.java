package org.quasipot.experiments.internal.output;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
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

    private TableFormats() {}

    static String plain(Table table) {
        List<List<String>> lines = new ArrayList<>();
        lines.add(table.columns().stream().map(Escapes::line).toList());
        table.rows()
                .forEach(row -> lines.add(IntStream.range(0, row.size())
                        .mapToObj(k -> table.shown(row, k))
                        .toList()));
        int[] widths = IntStream.range(0, table.columns().size())
                .map(k -> lines.stream()
                        .mapToInt(line -> line.get(k).length())
                        .max()
                        .orElse(0))
                .toArray();
        StringBuilder text = new StringBuilder(Escapes.line(table.title())).append('\n');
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

    /** Writes every digit. A column of points becomes two, and a missing value is an empty cell. */
    static void csv(Table table, Appendable out) throws IOException {
        CSVFormat format = CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();
        List<Object> header = new ArrayList<>();
        boolean[] isPoint = new boolean[table.columns().size()];
        for (int k = 0; k < isPoint.length; k++) {
            isPoint[k] = table.holds(k, Vec2.class);
            String name = Escapes.csv(table.columns().get(k));
            header.addAll(isPoint[k] ? List.of(name + "_x", name + "_y") : List.of(name));
        }
        format.printRecord(out, header.toArray());
        for (List<@Nullable Object> row : table.rows()) {
            List<Object> cells = new ArrayList<>();
            for (int k = 0; k < isPoint.length; k++) {
                cells.addAll(csvCells(row.get(k), isPoint[k]));
            }
            format.printRecord(out, cells.toArray());
        }
    }

    private static List<Object> csvCells(@Nullable Object cell, boolean isPointColumn) {
        if (cell instanceof Vec2 point) {
            return List.of(point.x(), point.y());
        }
        Object value = cell instanceof Number ? cell : Escapes.csv(cell == null ? "" : cell.toString());
        return isPointColumn ? List.of(value, "") : List.of(value);
    }

    static String markdown(Table table) {
        return "**" + Escapes.markdown(table.title()) + "**\n\n"
                + "| "
                + eachColumn(table, " | ", k -> Escapes.markdown(table.columns().get(k))) + " |\n"
                + "| " + eachColumn(table, " | ", k -> table.holds(k, Number.class) ? "---:" : "---") + " |\n"
                + eachRow(
                        table,
                        row -> "| " + eachColumn(table, " | ", k -> Escapes.markdown(table.shown(row, k))) + " |");
    }

    /** Returns a tabular that needs no package. */
    static String latex(Table table) {
        return "% " + Escapes.line(table.title()) + "\n"
                + "\\begin{tabular}{" + eachColumn(table, "", k -> table.holds(k, Number.class) ? "r" : "l") + "}\n"
                + "\\hline\n"
                + eachColumn(table, " & ", k -> Escapes.latex(table.columns().get(k))) + " \\\\\n"
                + "\\hline\n"
                + eachRow(
                        table,
                        row -> eachColumn(table, " & ", k -> latexCell(row.get(k), table.shown(row, k))) + " \\\\")
                + "\\hline\n\\end{tabular}\n";
    }

    private static String latexCell(@Nullable Object cell, String shown) {
        if (cell instanceof Table.Formula formula) {
            return "$" + formula.latex() + "$";
        }
        if (cell instanceof Number || cell instanceof Vec2) {
            return "$" + Table.withPowersOfTen(shown) + "$";
        }
        return Escapes.latex(shown);
    }

    static String html(Table table) {
        return "<h3>" + Escapes.html(table.title()) + "</h3>\n<div class=\"scroll\"><table>\n"
                + "<tr>"
                + eachColumn(
                        table, "", k -> htmlCell(table, "th", k, table.columns().get(k))) + "</tr>\n"
                + eachRow(
                        table,
                        row -> "<tr>" + eachColumn(table, "", k -> htmlCell(table, "td", k, table.shown(row, k)))
                                + "</tr>")
                + "</table></div>\n";
    }

    private static String htmlCell(Table table, String tag, int column, String text) {
        String style = text.length() > WIDEST_COLUMN ? "prose" : table.holds(column, Number.class) ? "number" : "word";
        return "<" + tag + " class=\"" + style + "\">" + Escapes.html(text) + "</" + tag + ">";
    }

    private static String eachColumn(Table table, String separator, IntFunction<String> cell) {
        return IntStream.range(0, table.columns().size()).mapToObj(cell).collect(Collectors.joining(separator));
    }

    private static String eachRow(Table table, Function<List<@Nullable Object>, String> line) {
        return table.rows().stream().map(row -> line.apply(row) + "\n").collect(Collectors.joining());
    }
}
