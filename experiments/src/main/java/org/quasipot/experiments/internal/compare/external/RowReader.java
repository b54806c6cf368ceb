package org.quasipot.experiments.internal.compare.external;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.internal.Typography;

/** Reads the rows under a table's header. */
final class RowReader {
    /** Cells such as #VALUE! start as a comment does, and their rows must not vanish. */
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#\\S+[!?]|#N/?[ADV]");

    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?totals?:?|sum:?|mean:?|average:?");

    private final String name;
    private final Layout layout;
    private final NumberCells numbers = new NumberCells();
    private final DoubleStream.Builder points = DoubleStream.builder();
    private final Set<String> rowNames = new HashSet<>();
    private long line;
    private int hashRows;
    private int rows;
    private int missing;

    /** 1 if each row starts with a name for which the header has no cell, as R's write.table writes it; else 0. */
    private int shift;

    RowReader(String name, Layout layout) {
        this.name = name;
        this.layout = layout;
    }

    /** Returns {@link ExternalTable#WIDTH} numbers for each row that has a value of U. */
    double[] read(String text) {
        String body = withoutComments(text);
        try (CSVParser parser = layout.separator().parse(body)) {
            for (CSVRecord record : parser) {
                line = layout.linesBefore() + parser.getCurrentLineNumber();
                List<String> cells = record.toList();
                if (isData(cells)) {
                    if (rows++ == 0 && hasRowName(cells, body.stripLeading().startsWith("\""))) {
                        shift = 1;
                    }
                    add(cells);
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw new InvalidInputException(
                    name + ": a quotation mark after line " + Math.max(line, layout.linesBefore())
                            + " is unpaired or inside a cell. Remove it",
                    e);
        }
        if (rows == missing) {
            throw new InvalidInputException(name + " has no row with a value of U");
        }
        numbers.ambiguous().ifPresent(cell -> {
            throw new InvalidInputException(name + ": the comma in " + cell
                    + " could mark decimals or thousands. Save the table with decimal points and no separators");
        });
        return points.build().toArray();
    }

    int missing() {
        return missing;
    }

    /** Returns the number of rows that start as a comment does, and were read all the same. */
    int hashRows() {
        return hashRows;
    }

    /** Returns the rows under the header, with a blank line for each comment, whose quotes need not pair up. */
    private String withoutComments(String text) {
        StringBuilder body = new StringBuilder();
        for (int start = layout.start(); start < text.length(); ) {
            int end = layout.separator().endOfRow(text, start);
            if (Layout.startsAsComment(text, start) && isComment(text.substring(start, end))) {
                end = Separator.endOfLine(text, start);
                body.append('\n');
            } else {
                body.append(text, start, end);
            }
            start = end;
        }
        return body.toString();
    }

    /** A name such as #3 in the first column is told from a comment by the numbers in their columns behind it. */
    private boolean isComment(String row) {
        List<String> cells = layout.separator().split(row);
        if (cells.size() < layout.width()) {
            return true;
        }
        if (SPREADSHEET_ERROR.matcher(cells.get(0)).matches()) {
            return false;
        }
        List<String> wanted = layout.columns().stream()
                .filter(column -> column != Header.ABSENT)
                .map(cells::get)
                .toList();
        boolean isRow = !layout.columns().contains(0)
                && cells.subList(layout.width(), cells.size()).stream().allMatch(String::isEmpty)
                && wanted.stream().allMatch(NumberCells::isNumberOrMissing)
                && !wanted.stream().allMatch(String::isEmpty);
        hashRows += isRow ? 1 : 0;
        return !isRow;
    }

    /** Tells a row from an empty one, a repeated header and a spreadsheet's totals. */
    private boolean isData(List<String> cells) {
        return !cells.equals(layout.header())
                && !TOTAL.matcher(cells.get(0)).matches()
                && !cells.stream().allMatch(String::isEmpty);
    }

    private void add(List<String> cells) {
        int width = layout.width() + shift;
        if (cells.size() < width || !cells.subList(width, cells.size()).stream().allMatch(String::isEmpty)) {
            throw fault("the row should have " + width + " cells, not " + cells.size()
                    + (layout.separator() == Separator.COMMA && cells.size() > width
                            ? ". With decimal commas, separate the cells by semicolons"
                            : ". Give each row a cell in every column, or remove the line"));
        }
        if (shift == 1 && !rowNames.add(cells.get(0))) {
            throw fault("the rows have one cell more than the header, and the first is no row name, since "
                    + Typography.quote(cells.get(0)) + " repeats. Give every column a name");
        }
        double[] point = new double[ExternalTable.WIDTH];
        for (int k = 0; k < point.length; k++) {
            int column = layout.columns().get(k);
            point[k] = column == Header.ABSENT ? Double.NaN : number(cells.get(column + shift));
        }
        if (layout.columns().get(1) == Header.ABSENT) {
            point[1] = 0;
        }
        if (Double.isNaN(point[2])) {
            missing++;
        } else if (Double.isNaN(point[0] + point[1])) {
            throw fault("a value of U lacks a coordinate. Fill it in, or remove the row");
        } else {
            DoubleStream.of(point).forEach(points);
        }
    }

    /** Between commas a surplus cell is more likely half of a decimal number, unless the first is quoted. */
    private boolean hasRowName(List<String> cells, boolean isQuoted) {
        String first = cells.get(0);
        return (isQuoted || layout.separator() != Separator.COMMA)
                && cells.size() == layout.header().size() + 1
                && (first.matches("[1-9]\\d*") || !NumberCells.isNumberOrMissing(first))
                && !cells.get(cells.size() - 1).isEmpty();
    }

    private double number(String cell) {
        try {
            return numbers.read(cell);
        } catch (NumberFormatException e) {
            throw fault(String.valueOf(e.getMessage()));
        }
    }

    private InvalidInputException fault(String cause) {
        return new InvalidInputException(name + ":" + line + ": " + cause);
    }
}
