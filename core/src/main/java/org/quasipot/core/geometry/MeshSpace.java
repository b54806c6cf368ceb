package org.quasipot.core.geometry;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of a {@link Mesh} as they lie in a {@link StateSpace}: which are allowed, and which are neighbours.
 * Positions are in mesh units. Instances are immutable, and without walls they hold nothing for each node.
 *
 * <p>A mesh includes both its edges, so on a periodic axis its last column or row is a <em>duplicate</em> of the first.
 * No method here leads to a duplicate: compute on the others, and read a duplicate through {@link #canonical}.
 */
public final class MeshSpace {
    /** Stands for a node that is off the mesh or behind a wall. */
    public static final int NONE = -1;

    private final Mesh mesh;
    private final StateSpace space;
    private final int nx;
    private final int columns;
    private final int rows;
    private final boolean wrapsX;
    private final boolean wrapsY;

    /** Null if there are no walls. */
    private final @Nullable BitSet behindWalls;

    MeshSpace(Mesh mesh, StateSpace space) {
        this.mesh = mesh;
        this.space = space;
        this.nx = mesh.nx();
        this.wrapsX = space.isPeriodic(0);
        this.wrapsY = space.isPeriodic(1);
        this.columns = wrapsX ? nx - 1 : nx;
        this.rows = wrapsY ? mesh.ny() - 1 : mesh.ny();
        this.behindWalls = space.hasWalls() ? nodesBehindWalls() : null;
    }

    /** Returns a mesh with no walls and no periodic axes. */
    public static MeshSpace plain(Mesh mesh) {
        return new MeshSpace(mesh, StateSpace.of(mesh.domain()));
    }

    private BitSet nodesBehindWalls() {
        BitSet behind = new BitSet(mesh.size());
        double[] x = new double[2];
        for (int row = 0; row < mesh.ny(); row++) {
            x[1] = mesh.y(row % rows);
            for (int column = 0; column < nx; column++) {
                x[0] = mesh.x(column % columns);
                behind.set(row * nx + column, !space.allows(x));
            }
        }
        return behind;
    }

    public Mesh mesh() {
        return mesh;
    }

    /** Returns the space whose box is the mesh's domain. */
    public StateSpace space() {
        return space;
    }

    /** Tells whether this is a rectangle and no more. */
    public boolean isPlain() {
        return behindWalls == null && !wrapsX && !wrapsY;
    }

    public boolean wrapsX() {
        return wrapsX;
    }

    public boolean wrapsY() {
        return wrapsY;
    }

    /** Returns the number of columns that are no duplicates; if x wraps, its period in mesh units. */
    public int columns() {
        return columns;
    }

    /** Returns the same for the rows. */
    public int rows() {
        return rows;
    }

    /** Returns the node in a column and a row, which are wrapped, or {@link #NONE}. */
    public int node(int column, int row) {
        int i = column;
        int j = row;
        if (i < 0 || i >= columns) {
            if (!wrapsX) {
                return NONE;
            }
            i = Math.floorMod(i, columns);
        }
        if (j < 0 || j >= rows) {
            if (!wrapsY) {
                return NONE;
            }
            j = Math.floorMod(j, rows);
        }
        int node = j * nx + i;
        return isAllowed(node) ? node : NONE;
    }

    /** Returns the node at an offset from another, or {@link #NONE}. A wall between the two is not looked for. */
    public int neighbor(int node, int columnOffset, int rowOffset) {
        int row = node / nx;
        return node(node - row * nx + columnOffset, row + rowOffset);
    }

    /** Returns the node of which this one is a duplicate, or else the node itself. */
    public int canonical(int node) {
        return wrapsX || wrapsY ? (node / nx % rows) * nx + node % nx % columns : node;
    }

    public boolean isDuplicate(int node) {
        return canonical(node) != node;
    }

    /** Tells whether a node obeys every wall. */
    public boolean isAllowed(int node) {
        return behindWalls == null || !behindWalls.get(node);
    }

    /** Tells whether an allowed node lies on an edge of the mesh that the process could pass: no seam, and no wall. */
    public boolean isOnOpenEdge(int node) {
        int row = node / nx;
        int column = node - row * nx;
        boolean onSide = !wrapsX && (column == 0 || column == columns - 1);
        boolean onEnd = !wrapsY && (row == 0 || row == rows - 1);
        if (behindWalls == null || !(onSide || onEnd)) {
            return onSide || onEnd;
        }
        double[] x = point(column, row);
        return isAllowed(node)
                && ((onSide && space.isOpenFace(x, 0, column > 0)) || (onEnd && space.isOpenFace(x, 1, row > 0)));
    }

    /** Tells whether a node is allowed, and the place of one of its eight neighbours is behind a wall. */
    public boolean isAtWall(int node) {
        if (behindWalls == null || !isAllowed(node)) {
            return false;
        }
        int row = node / nx;
        int column = node - row * nx;
        for (int j = row - 1; j <= row + 1; j++) {
            for (int i = column - 1; i <= column + 1; i++) {
                if (node(i, j) == NONE && !allows(i, j)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Returns the shortest offset in columns that differs from the given one by whole periods. */
    public double columnOffset(double difference) {
        return wrapsX ? difference - columns * Math.rint(difference / columns) : difference;
    }

    public int columnOffset(int difference) {
        return wrapsX ? (int) columnOffset((double) difference) : difference;
    }

    /** Returns the same for rows. */
    public double rowOffset(double difference) {
        return wrapsY ? difference - rows * Math.rint(difference / rows) : difference;
    }

    public int rowOffset(int difference) {
        return wrapsY ? (int) rowOffset((double) difference) : difference;
    }

    /** Returns a fractional column moved by whole periods to 0 &le; column &lt; {@link #columns()}, if x wraps. */
    public double wrapColumn(double column) {
        return wrapsX ? wrap(column, columns) : column;
    }

    /** Returns the same for a row. */
    public double wrapRow(double row) {
        return wrapsY ? wrap(row, rows) : row;
    }

    private static double wrap(double index, int period) {
        double wrapped = index - period * Math.floor(index / period);
        return wrapped < 0 || wrapped >= period ? 0 : wrapped;
    }

    /** Tells whether a point obeys every wall. It may lie off the mesh. */
    public boolean allows(double column, double row) {
        return behindWalls == null || space.allows(point(column, row));
    }

    /** Tells whether the straight segment between two points, as they are given, obeys every wall. */
    public boolean allowsSegment(double fromColumn, double fromRow, double toColumn, double toRow) {
        return behindWalls == null || space.allowsSegment(point(fromColumn, fromRow), point(toColumn, toRow));
    }

    private double[] point(double column, double row) {
        return new double[] {mesh.x(column), mesh.y(row)};
    }
}
