package org.quasipot.tpt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Region;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.sde.Sde;

/**
 * The control volumes of a mesh's nodes, in mesh units: unit squares, cut by the domain's edges and by walls. Along a
 * periodic axis the last node is the first again, and has no cell of its own.
 */
final class Cells {
    /** Locates a wall to a billionth of a cell. */
    private static final int BISECTIONS = 30;

    /** A smaller share of a cell or a face stems from rounding, where a wall passes through its corner. */
    private static final double SLIVER = 1e-7;

    private final Mesh mesh;
    private final boolean periodicX;
    private final boolean periodicY;
    private final @Nullable Region walls;
    private final double[] area;

    /** The open share of the face between two cells, and the centre of that share. */
    record Face(double share, double column, double row) {}

    /** Creates the cells; {@code walls} holds the points that the walls allow, if there are any. */
    Cells(Mesh mesh, boolean periodicX, boolean periodicY, @Nullable Region walls) {
        this.mesh = mesh;
        this.periodicX = periodicX;
        this.periodicY = periodicY;
        this.walls = walls;
        area = new double[mesh.size()];
        Arrays.setAll(area, node -> owner(node) == node ? measure(mesh.column(node), mesh.row(node)) : 0);
    }

    static Cells of(Sde sde, Mesh mesh) {
        return new Cells(mesh, false, false, null);
    }

    Mesh mesh() {
        return mesh;
    }

    double area(int node) {
        return area[node];
    }

    /** Returns the node in a column and a row, which wrap along periodic axes, or -1 if it has no cell. */
    int node(int column, int row) {
        int i = periodicX ? Math.floorMod(column, mesh.nx() - 1) : column;
        int j = periodicY ? Math.floorMod(row, mesh.ny() - 1) : row;
        return mesh.contains(i, j) && area[mesh.node(i, j)] > 0 ? mesh.node(i, j) : -1;
    }

    /** Returns the node whose values a node shows: itself, unless it repeats one across a seam. */
    int owner(int node) {
        if (!periodicX && !periodicY) {
            return node;
        }
        int column = mesh.column(node);
        int row = mesh.row(node);
        return mesh.node(periodicX ? column % (mesh.nx() - 1) : column, periodicY ? row % (mesh.ny() - 1) : row);
    }

    /** Tells whether a point, given by twice its column and row, lies on a seam's second copy. */
    boolean repeats(int twiceColumn, int twiceRow) {
        return (periodicX && twiceColumn == 2 * mesh.nx() - 2) || (periodicY && twiceRow == 2 * mesh.ny() - 2);
    }

    /** Tells whether a point lies within some cells of two of the domain's edges. */
    boolean isInCorner(double column, double row, int reach) {
        return !periodicX
                && !periodicY
                && Math.min(column, mesh.nx() - 1 - column) < reach
                && Math.min(row, mesh.ny() - 1 - row) < reach;
    }

    /** Returns the columns that a jump advances, the short way round a periodic axis. */
    int columns(int from, int to) {
        return shortest(mesh.column(to) - mesh.column(from), periodicX, mesh.nx() - 1);
    }

    /** Returns the rows that a jump advances. */
    int rows(int from, int to) {
        return shortest(mesh.row(to) - mesh.row(from), periodicY, mesh.ny() - 1);
    }

    private static int shortest(int step, boolean periodic, int period) {
        return periodic && 2 * Math.abs(step) > period ? step - Integer.signum(step) * period : step;
    }

    /** Tells whether a node obeys the walls. One that does not may still have a part of its cell. */
    boolean isAllowed(int node) {
        return allows(mesh.column(node), mesh.row(node));
    }

    /** Tells whether a node lies on an edge that only ends the domain: one that is no seam and no wall. */
    boolean isOnOpenEdge(int node) {
        int column = mesh.column(node);
        int row = mesh.row(node);
        int outX = periodicX ? 0 : column == 0 ? -1 : column == mesh.nx() - 1 ? 1 : 0;
        int outY = periodicY ? 0 : row == 0 ? -1 : row == mesh.ny() - 1 ? 1 : 0;
        return (outX != 0 && goesOn(column + outX / 2.0, row)) || (outY != 0 && goesOn(column, row + outY / 2.0));
    }

    private boolean goesOn(double column, double row) {
        return walls == null || walls.contains(mesh.x(column), mesh.y(row));
    }

    /** Tells whether a region holds a point that is given in mesh units, and may lie beyond a seam. */
    boolean holds(Region region, double column, double row) {
        return region.contains(
                mesh.x(periodicX ? wrapped(column, mesh.nx() - 1) : column),
                mesh.y(periodicY ? wrapped(row, mesh.ny() - 1) : row));
    }

    private static double wrapped(double index, int period) {
        return index - period * Math.floor(index / period);
    }

    /** Returns the face of unit length that is centred on a point, along the y axis or along the x axis. */
    Face face(double column, double row, boolean upright) {
        Vec2 start = clipped(upright ? column : column - 0.5, upright ? row - 0.5 : row);
        Vec2 end = clipped(upright ? column : column + 0.5, upright ? row + 0.5 : row);
        if (walls != null) {
            boolean startAllowed = allows(start.x(), start.y());
            boolean endAllowed = allows(end.x(), end.y());
            if (!startAllowed) {
                start = endAllowed ? crossing(end, start) : end;
            } else if (!endAllowed) {
                end = crossing(start, end);
            }
        }
        double share = upright ? end.y() - start.y() : end.x() - start.x();
        return new Face(share < SLIVER ? 0 : share, (start.x() + end.x()) / 2, (start.y() + end.y()) / 2);
    }

    /** Returns the area of the polygon that joins a cell's allowed corners and the points where a wall cuts its sides. */
    private double measure(int column, int row) {
        Vec2 low = clipped(column - 0.5, row - 0.5);
        Vec2 high = clipped(column + 0.5, row + 0.5);
        if (walls == null) {
            return (high.x() - low.x()) * (high.y() - low.y());
        }
        Vec2[] corners = {low, new Vec2(high.x(), low.y()), high, new Vec2(low.x(), high.y())};
        boolean[] allowed = new boolean[4];
        for (int k = 0; k < 4; k++) {
            allowed[k] = allows(corners[k].x(), corners[k].y());
        }
        List<Vec2> polygon = new ArrayList<>();
        for (int k = 0; k < 4; k++) {
            int next = (k + 1) % 4;
            if (allowed[k]) {
                polygon.add(corners[k]);
            }
            if (allowed[k] != allowed[next]) {
                polygon.add(allowed[k] ? crossing(corners[k], corners[next]) : crossing(corners[next], corners[k]));
            }
        }
        double twice = 0;
        for (int k = 0; k < polygon.size(); k++) {
            twice += polygon.get(k)
                    .minus(low)
                    .cross(polygon.get((k + 1) % polygon.size()).minus(low));
        }
        return twice < SLIVER * SLIVER ? 0 : twice / 2;
    }

    private Vec2 clipped(double column, double row) {
        return new Vec2(within(column, periodicX, mesh.nx(), 0), within(row, periodicY, mesh.ny(), 0));
    }

    private static double within(double index, boolean periodic, int count, double margin) {
        return periodic ? index : Math.max(margin, Math.min(count - 1 - margin, index));
    }

    /** Looks just inside the domain's edges, so that rounding cannot matter where a wall is one of them. */
    private boolean allows(double column, double row) {
        return walls == null
                || holds(
                        walls, within(column, periodicX, mesh.nx(), SLIVER), within(row, periodicY, mesh.ny(), SLIVER));
    }

    private Vec2 crossing(Vec2 allowed, Vec2 beyond) {
        Vec2 last = allowed;
        Vec2 step = beyond.minus(allowed);
        for (int k = 0; k < BISECTIONS; k++) {
            step = step.times(0.5);
            last = allows(last.x() + step.x(), last.y() + step.y()) ? last.plus(step) : last;
        }
        return last;
    }
}
