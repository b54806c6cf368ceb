package org.quasipot.core.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;

/** The ticks that paths spent in each cell: along each variable, and in the plane of the first two. */
final class Occupation {
    private final List<Bins> bins;
    private final int n;
    private final int columns;
    private final double[] low;
    private final double[] perCell;
    private final int[] last;
    private final int[] lastOwner;
    private final long[][] lines;
    private final long[] plane;

    /** The cell along each axis that the next ticks go to. */
    private final int[] cell;

    private int planeCell;

    Occupation(List<Bins> bins) {
        this.bins = bins;
        n = bins.size();
        columns = bins.get(0).count();
        low = bins.stream().mapToDouble(Bins::low).toArray();
        perCell = bins.stream().mapToDouble(axis -> 1 / axis.spacing()).toArray();
        last = bins.stream().mapToInt(axis -> axis.count() - 1).toArray();
        lastOwner = bins.stream().mapToInt(axis -> axis.owner(axis.count() - 1)).toArray();
        lines = bins.stream().map(axis -> new long[axis.count()]).toArray(long[][]::new);
        plane = new long[n > 1 ? columns * bins.get(1).count() : 0];
        cell = new int[n];
    }

    void locate(double[] x) {
        if (n > 1) {
            planeCell = cell(1, x) * columns + cell(0, x);
        }
        for (int i = 0; n != 2 && i < n; i++) {
            cell[i] = cell(i, x);
        }
    }

    private int cell(int axis, double[] x) {
        int nearest = (int) ((x[axis] - low[axis]) * perCell[axis] + 0.5);
        return nearest >= last[axis] ? lastOwner[axis] : nearest;
    }

    /** Adds to the cells of the point that was last located. Two variables get their own tallies only at the end. */
    void add(long ticks) {
        if (n > 1) {
            plane[planeCell] += ticks;
        }
        for (int i = 0; n != 2 && i < n; i++) {
            lines[i][cell[i]] += ticks;
        }
    }

    /** Adds what one thread has tallied. */
    void add(Occupation other) {
        Arrays.setAll(plane, k -> plane[k] + other.plane[k]);
        for (int k = 0; n == 2 && k < plane.length; k++) {
            lines[0][k % columns] += other.plane[k];
            lines[1][k / columns] += other.plane[k];
        }
        for (int i = 0; i < n; i++) {
            for (int k = 0; k < lines[i].length; k++) {
                lines[i][k] += other.lines[i][k];
            }
        }
    }

    long ticks() {
        return Arrays.stream(lines[0]).sum();
    }

    List<SamplePaths.Marginal> marginals() {
        return IntStream.range(0, n).mapToObj(this::marginal).toList();
    }

    private SamplePaths.Marginal marginal(int axis) {
        Bins cells = bins.get(axis);
        double ticks = (double) ticks();
        return new SamplePaths.Marginal(
                IntStream.range(0, cells.count())
                        .mapToObj(k -> cells.low() + k * cells.spacing())
                        .toList(),
                IntStream.range(0, cells.count())
                        .mapToObj(k -> (double) lines[axis][cells.owner(k)]
                                / ticks
                                / cells.sizes().get(k))
                        .toList());
    }

    Optional<MeshField> density() {
        if (n == 1) {
            return Optional.empty();
        }
        Bins x = bins.get(0);
        Bins y = bins.get(1);
        Mesh mesh = new Mesh(new Domain(x.low(), x.high(), y.low(), y.high()), x.count(), y.count());
        double ticks = (double) ticks();
        return Optional.of(new MeshField(mesh, node -> {
            int column = x.owner(mesh.column(node));
            int row = y.owner(mesh.row(node));
            return (double) plane[mesh.node(column, row)]
                    / ticks
                    / x.sizes().get(column)
                    / y.sizes().get(row);
        }));
    }
}
