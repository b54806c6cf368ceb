package org.quasipot.experiments.internal.compare.external;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.quasipot.core.InvalidInputException;

/** Reads the rows under a table's header. */
final class RowReader {
    /** Cells such as #VALUE! start as a comment does, and their rows must not vanish. */
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#\\S+[!?]|#N/?[ADV]");

    private final String name;
    private final Layout layout;
    private final NumberCells numbers = new NumberCells();
    private final DoubleStream.Builder points = DoubleStream.builder();
    private long line;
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
        try (CSVParser parser = layout.separator().parse(text.substring(layout.start()))) {
            for (CSVRecord record : parser) {
                line = layout.linesBefore() + parser.getCurrentLineNumber();
                List<String> cells = record.toList();
                if (isData(cells)) {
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

    /** Tells a row from a blank line, a repeated header and a comment. */
    private boolean isData(List<String> cells) {
        boolean isComment = cells.get(0).startsWith("#")
                && !SPREADSHEET_ERROR.matcher(cells.get(0)).matches();
        return !isComment && !cells.equals(layout.header()) && !cells.stream().allMatch(String::isEmpty);
    }

    private void add(List<String> cells) {
        if (rows++ == 0 && hasRowName(cells)) {
            shift = 1;
        }
        int width = layout.width() + shift;
        if (cells.size() < width || !cells.subList(width, cells.size()).stream().allMatch(String::isEmpty)) {
            throw fault("the row should have " + width + " cells, not " + cells.size()
                    + (layout.separator() == Separator.COMMA && cells.size() > width
                            ? ". With decimal commas, separate the cells by semicolons"
                            : ". Give each row a cell in every column, or remove the line"));
        }
        double[] point = new double[ExternalTable.WIDTH];
        for (int k = 0; k < point.length; k++) {
            int column = layout.columns().get(k);
            point[k] = column == Header.ABSENT ? Double.NaN : number(cells.get(column + shift));
        }
        if (Double.isNaN(point[2])) {
            missing++;
        } else if (Double.isNaN(point[0] + point[1])) {
            throw fault("a value of U lacks a coordinate. Fill it in, or remove the row");
        } else {
            DoubleStream.of(point).forEach(points);
        }
    }

    private boolean hasRowName(List<String> cells) {
        return layout.separator() != Separator.COMMA
                && cells.size() == layout.header().size() + 1
                && cells.get(0).equals("1")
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
