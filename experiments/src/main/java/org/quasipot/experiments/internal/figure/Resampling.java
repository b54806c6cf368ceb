package org.quasipot.experiments.internal.figure;

import java.awt.Rectangle;
import java.util.Arrays;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;

/**
 * A field at the centre of each pixel of a frame, by bilinear interpolation. In a cell with a corner missing, each of the
 * others colours its own quarter. It works row by row, which a cold JVM compiles far sooner than one long loop.
 */
final class Resampling {
    private final MeshField field;
    private final Mesh mesh;

    /** Each pixel's place along a row of the mesh, in cells. */
    private final double[] columns;

    private final double[] below;
    private final double[] above;
    private int loadedRow = -1;

    private Resampling(MeshField field, Frame frame) {
        this.field = field;
        mesh = field.mesh();
        columns = new double[frame.box().width];
        Arrays.setAll(
                columns, right -> mesh.toMeshUnits(frame.point(right + 0.5, 0)).x());
        below = new double[mesh.nx()];
        above = new double[mesh.nx()];
    }

    /** Returns the values row after row from the top: NaN off the mesh. */
    static double[] of(MeshField field, Frame frame) {
        Resampling rows = new Resampling(field, frame);
        Rectangle box = frame.box();
        double[] values = new double[box.width * box.height];
        Arrays.fill(values, Double.NaN);
        for (int down = 0; down < box.height; down++) {
            double row = field.mesh().toMeshUnits(frame.point(0, down + 0.5)).y();
            if (row >= 0 && row <= field.mesh().ny() - 1) {
                rows.fill(row, values, down * box.width);
            }
        }
        return values;
    }

    private void fill(double row, double[] values, int start) {
        int j = Math.min((int) row, mesh.ny() - 2);
        if (j != loadedRow) {
            load(j);
        }
        double t = row - j;
        double[] nearer = t < 0.5 ? below : above;
        int last = below.length - 1;
        for (int right = 0; right < columns.length; right++) {
            double column = columns[right];
            if (column >= 0 && column <= last) {
                int i = Math.min((int) column, last - 1);
                double s = column - i;
                double low = (1 - s) * below[i] + s * below[i + 1];
                double value = low + t * ((1 - s) * above[i] + s * above[i + 1] - low);
                values[start + right] = Double.isFinite(value) ? value : nearer[(int) (column + 0.5)];
            }
        }
    }

    private void load(int row) {
        for (int column = 0; column < below.length; column++) {
            below[column] = field.at(column, row);
            above[column] = field.at(column, row + 1);
        }
        loadedRow = row;
    }
}
