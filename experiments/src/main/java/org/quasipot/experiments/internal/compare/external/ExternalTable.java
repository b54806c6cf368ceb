package org.quasipot.experiments.internal.compare.external;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.quasipot.core.internal.HeapLimit;
import org.quasipot.core.internal.TextFile;
import org.quasipot.core.notice.Notice;

/** The points of a table that have a value of U. The gradient is NaN where the table gives none. */
public final class ExternalTable {
    /** The numbers of one point: x, y, U, Ux and Uy. */
    static final int WIDTH = 5;

    /** The heap that reading takes for each byte of a file: the bytes, copies of the text, and the numbers. */
    private static final int COPIES = 8;

    private static final int MOST_MEGABYTES = 1000;

    private final String name;
    private final double[] points;
    private final double scale;
    private final int missing;
    private final List<Notice> notices = new ArrayList<>();

    private ExternalTable(String name, String text, List<String> variables, double scale) {
        this.name = name;
        this.scale = scale;
        Layout layout = Layout.find(name, text, variables);
        RowReader rows = new RowReader(name, layout);
        points = rows.read(text);
        missing = rows.missing();
        if (!layout.hasHeader()) {
            notices.add(TableNotice.TABLE_WITHOUT_HEADER.warning(name, String.join(", ", variables)));
        }
        if (rows.hashRows() > 0) {
            notices.add(TableNotice.HASH_ROWS.note(rows.hashRows(), name));
        }
    }

    /**
     * Reads a file whose columns are named x and y, or as the model's variables; U; and optionally Ux and Uy. With
     * one variable there is no y, and it reads as zero.
     *
     * @param scale the factor that converts the table's U and gradient to our convention
     * @throws org.quasipot.core.InvalidInputException naming the line and the cause
     */
    public static ExternalTable read(Path file, List<String> variables, double scale) {
        int megabytes = (int) Math.min(MOST_MEGABYTES, HeapLimit.usableBytes() / COPIES / TextFile.MEGABYTE);
        String text = Separator.plain(TextFile.read(file, Math.max(1, megabytes)));
        return new ExternalTable(file.toString(), text, variables, scale);
    }

    public String name() {
        return name;
    }

    public int size() {
        return points.length / WIDTH;
    }

    /** Returns the number of rows without a value of U. */
    public int missing() {
        return missing;
    }

    public List<Notice> notices() {
        return List.copyOf(notices);
    }

    public double x(int point) {
        return points[WIDTH * point];
    }

    public double y(int point) {
        return points[WIDTH * point + 1];
    }

    public double u(int point) {
        return scale * points[WIDTH * point + 2];
    }

    public double ux(int point) {
        return scale * points[WIDTH * point + 3];
    }

    public double uy(int point) {
        return scale * points[WIDTH * point + 4];
    }
}
