package org.quasipot.tpt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.quasipot.core.geometry.Inequality;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshSpace;
import org.quasipot.core.geometry.Region;
import org.quasipot.core.geometry.Vec2;

/**
 * The control volumes of a mesh's nodes, in mesh units: unit squares, cut by the domain's edges and by walls. Along a
 * periodic axis the last node is the first again, and has no cell of its own. A node just behind a wall has one if
 * a part of its square is allowed.
 */
final class Cells {
    /** Locates a wall to a billionth of a cell. */
    private static final int BISECTIONS = 30;

    /** A smaller share of a cell or a face stems from rounding, where a wall passes through its corner. */
    private static final double SLIVER = 1e-7;

    private final Mesh mesh;
    private final MeshSpace space;
    private final double[] area;

    /** Whether only the first row is in use, for a process with one variable. */
    private final boolean line;

    /** Whether all walls are flat, so that every segment between allowed points is allowed. */
    private final boolean convex;

    /** The open share of the face between two cells, and the centre of that share. */
    record Face(double share, double column, double row) {}

    /** Returns the states of a lattice of counts, each of which is a whole cell. One species takes the first row. */
    static Cells ofLattice(Mesh mesh, int species) {
        return new Cells(mesh, species == 1);
    }

    private Cells(Mesh mesh, boolean line) {
        this.mesh = mesh;
        this.line = line;
        convex = true;
        space = MeshSpace.plain(mesh);
        area = new double[mesh.size()];
        Arrays.fill(area, 0, line ? mesh.nx() : mesh.size(), 1);
    }

    Cells(MeshSpace space) {
        line = false;
        convex = space.space().walls().stream().allMatch(Inequality::isFlat);
        this.space = space;
        mesh = space.mesh();
        area = new double[mesh.size()];
        Arrays.setAll(area, node -> space.isDuplicate(node) ? 0 : measure(mesh.column(node), mesh.row(node)));
    }

    MeshSpace space() {
        return space;
    }

    Mesh mesh() {
        return mesh;
    }

    double area(int node) {
        return area[node];
    }

    /** Returns the node in a column and a row, which wrap along periodic axes, or -1 if it has no cell. */
    int node(int column, int row) {
        int i = space.wrapsX() ? Math.floorMod(column, space.columns()) : column;
        int j = space.wrapsY() ? Math.floorMod(row, space.rows()) : row;
        return mesh.contains(i, j) && area[mesh.node(i, j)] > 0 ? mesh.node(i, j) : -1;
    }

    /** Returns the node whose values a node shows: itself, unless it repeats another. */
    int owner(int node) {
        return line ? mesh.column(node) : space.canonical(node);
    }

    /** Returns a node's position as a notice gives it. */
    Object place(int node) {
        return line ? (Object) mesh.x(node) : mesh.position(node);
    }

    /** Tells whether a point, given by twice its column and row, lies on a seam's second copy. */
    boolean repeats(int twiceColumn, int twiceRow) {
        return (space.wrapsX() && twiceColumn == 2 * mesh.nx() - 2)
                || (space.wrapsY() && twiceRow == 2 * mesh.ny() - 2);
    }

    /** Tells whether a point lies within some cells of two of the domain's edges. */
    boolean isInCorner(double column, double row, int reach) {
        return !space.wrapsX()
                && !space.wrapsY()
                && Math.min(column, mesh.nx() - 1 - column) < reach
                && Math.min(row, mesh.ny() - 1 - row) < reach;
    }

    /** Returns the columns that a jump advances, the short way round a periodic axis. */
    int columns(int from, int to) {
        return space.columnOffset(mesh.column(to) - mesh.column(from));
    }

    /** Returns the rows that a jump advances. */
    int rows(int from, int to) {
        return space.rowOffset(mesh.row(to) - mesh.row(from));
    }

    /** Tells whether a region holds a point that is given in mesh units, and may lie beyond a seam. */
    boolean holds(Region region, double column, double row) {
        return region.contains(mesh.x(space.wrapColumn(column)), mesh.y(space.wrapRow(row)));
    }

    /** Returns the face of unit length that is centred on a point, along the y axis or along the x axis. */
    Face face(double column, double row, boolean upright) {
        Vec2 start = clipped(upright ? column : column - 0.5, upright ? row - 0.5 : row);
        Vec2 end = clipped(upright ? column : column + 0.5, upright ? row + 0.5 : row);
        if (space.space().hasWalls()) {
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

    /**
     * Tells whether a wall stands between a face and the cell in a column and a row, as one that is thinner than a cell
     * can. A cell whose node is behind a wall is represented by its corner that is farthest from the walls.
     */
    boolean isWalledOff(int column, int row, Face face) {
        if (convex) {
            return false;
        }
        Vec2 anchor = allows(column, row)
                ? inside(new Vec2(column, row))
                : IntStream.range(0, 4)
                        .mapToObj(k -> inside(new Vec2(column - 0.5 + (k & 1), row - 0.5 + (k >> 1))))
                        .max(Comparator.comparingDouble(this::clearance))
                        .orElseThrow();
        Vec2 centre = inside(new Vec2(face.column(), face.row()));
        return !space.allowsSegment(anchor.x(), anchor.y(), centre.x(), centre.y());
    }

    private double clearance(Vec2 at) {
        double[] x = {mesh.x(at.x()), mesh.y(at.y())};
        return IntStream.range(0, space.space().walls().size())
                .mapToDouble(wall -> space.space().clearance(wall, x))
                .min()
                .orElseThrow();
    }

    private Vec2 inside(Vec2 at) {
        return new Vec2(
                within(at.x(), space.wrapsX(), mesh.nx(), SLIVER), within(at.y(), space.wrapsY(), mesh.ny(), SLIVER));
    }

    /** Returns the area of the polygon that joins a cell's allowed corners and the points where a wall cuts its sides. */
    private double measure(int column, int row) {
        Vec2 low = clipped(column - 0.5, row - 0.5);
        Vec2 high = clipped(column + 0.5, row + 0.5);
        if (!space.space().hasWalls()) {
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
        return new Vec2(within(column, space.wrapsX(), mesh.nx(), 0), within(row, space.wrapsY(), mesh.ny(), 0));
    }

    private static double within(double index, boolean periodic, int count, double margin) {
        return periodic ? index : Math.max(margin, Math.min(count - 1 - margin, index));
    }

    /** Looks just inside the domain's edges, so that rounding cannot matter where a wall is one of them. */
    private boolean allows(double column, double row) {
        Vec2 at = inside(new Vec2(column, row));
        return space.allows(at.x(), at.y());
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
