package org.quasipot.experiments.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.internal.Numbers;

/**
 * Rows under column names. A cell is a number, a {@link Vec2}, a {@link Formula}, text, an optional of these, or null.
 * Text is escaped in each format, so it never acts as markup.
 */
public final class Table {
    private static final String ABSENT = "-";

    private final String name;
    private final String title;
    private final List<String> columns;
    private final List<List<@Nullable Object>> rows = new ArrayList<>();
    private final int[] digits;

    /** A cell with its own LaTeX, which is set in math mode unescaped and so must hold no text from a user. */
    public record Formula(String plain, String latex) {
        @Override
        public String toString() {
            return plain;
        }
    }

    /** Creates an empty table. Its files take its {@code name}. */
    public Table(String name, String title, String... columns) {
        this.name = name;
        this.title = title;
        this.columns = List.of(columns);
        this.digits = new int[columns.length];
        Arrays.fill(digits, Numbers.BRIEF);
    }

    public static Formula math(String plain, String latex) {
        return new Formula(plain, latex);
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

    public String name() {
        return name;
    }

    public String title() {
        return title;
    }

    List<String> columns() {
        return columns;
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

        return cell == null ? ABSENT : Escapes.line(cell.toString());
    }
}
