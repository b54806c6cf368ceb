package org.quasipot.experiments.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.internal.Numbers;

/**
 * Rows under column names. A cell is a number, a {@link Vec2} or other {@link #point}, a {@link Formula}, text, an optional of these, or null.
 * Text is escaped in each format, so it never acts as markup.
 */
public final class Table {
    private static final String ABSENT = "-";

    private final String name;
    private final String title;
    private final List<String> columns;
    private final List<List<@Nullable Object>> rows = new ArrayList<>();
    private final int[] digits;
    private final String[] headings;

    /** A cell with its own LaTeX, which is set in math mode unescaped and so must hold no text from a user. */
    public record Formula(String plain, String latex) {
        @Override
        public String toString() {
            return plain;
        }
    }

    /** A cell that takes a CSV column for each axis. */
    record Point(List<String> axes, List<Double> coordinates) {
        /** Longer points would make a row unreadable. CSV has all coordinates. */
        private static final int MOST_SHOWN = 6;

        @Override
        public String toString() {
            String rest = coordinates.size() > MOST_SHOWN ? ", ...)" : ")";
            return coordinates.stream()
                    .limit(MOST_SHOWN)
                    .map(Numbers::brief)
                    .collect(Collectors.joining(", ", "(", rest));
        }
    }

    /** Creates an empty table. Its files take its {@code name}. */
    public Table(String name, String title, String... columns) {
        this.name = name;
        this.title = title;
        this.columns = List.of(columns);
        this.digits = new int[columns.length];
        Arrays.fill(digits, Numbers.BRIEF);
        this.headings = this.columns.stream().map(Headings::of).toArray(String[]::new);
    }

    public static Formula math(String plain, String latex) {
        return new Formula(plain, latex);
    }

    /** Returns the cell for a point. In CSV its columns end in the {@link #axes} of the variables. */
    public static Object point(double[] at, List<String> variables) {
        return at.length == 2
                ? new Vec2(at[0], at[1])
                : new Point(axes(variables), Arrays.stream(at).boxed().toList());
    }

    /** Returns what files call the axes: x and y on a line and in the plane, and otherwise the variables' own names. */
    public static List<String> axes(List<String> variables) {
        return variables.size() > 2 ? variables : List.of("x", "y").subList(0, variables.size());
    }

    /** Returns printed numbers for LaTeX's math mode, with each exponent as a power of ten. */
    public static String withPowersOfTen(String printed) {
        return printed.replaceAll("e(-?\\d+)", " \\\\times 10^{$1}");
    }

    public Table row(@Nullable Object... cells) {
        if (cells.length != columns.size()) {
            throw new IllegalArgumentException(cells.length + " cells for the columns " + columns);
        }
        rows.add(Arrays.stream(cells).map(Fields::present).toList());
        return this;
    }

    /** Sets the significant digits that a person sees. CSV always has all of them. */
    public Table digits(int count) {
        Arrays.fill(digits, count);
        return this;
    }

    /** Does the same for one column. */
    public Table digits(String column, int count) {
        digits[columns.indexOf(column)] = count;
        return this;
    }

    /** Sets the words under which people see a column, where its key and {@link Headings} give none that suit. */
    public Table heading(String column, String words) {
        headings[columns.indexOf(column)] = words;
        return this;
    }

    public String name() {
        return name;
    }

    public String title() {
        return title;
    }

    List<String> columns() {
        return columns;
    }

    String heading(int column) {
        return Quoting.line(headings[column]);
    }

    List<List<@Nullable Object>> rows() {
        return rows;
    }

    boolean holds(int column, Class<?> type) {
        return rows.stream().anyMatch(row -> type.isInstance(row.get(column)));
    }

    /** Returns a cell as a person reads it, on one line and not yet escaped. */
    String shown(List<@Nullable Object> row, int column) {
        Object cell = row.get(column);
        if (cell instanceof Double number) {
            return Numbers.digits(number, digits[column]);
        }

        return cell == null ? ABSENT : Quoting.line(cell.toString());
    }
}
