package org.quasipot.core.geometry;

import org.quasipot.core.InvalidInputException;
import org.quasipot.core.internal.HeapLimit;

/**
 * A regular mesh of {@code nx} by {@code ny} nodes over a domain, edges included. The node in column i and row j has
 * the index j nx + i, and in <em>mesh units</em> the position (i, j).
 */
public record Mesh(Domain domain, int nx, int ny) {
    /** The fewest nodes along an axis: one inside and one on each edge. */
    private static final int FEWEST = 3;

    /** Keeps four numbers per node within one Java array. */
    private static final long MOST_NODES = 500_000_000;

    /** A cell must span this many doubles, or rounding would move nodes by over a millionth of it. */
    private static final double FEWEST_ULPS = 1e6;

    public Mesh {
        if (nx < FEWEST || ny < FEWEST) {
            throw new InvalidInputException(
                    "a mesh needs at least " + FEWEST + " nodes along each axis, not " + nx + "x" + ny);
        }
        if ((long) nx * ny > MOST_NODES) {
            // No heap in common use holds such a mesh, and the heap's refusal names one that fits.
            HeapLimit.require(nx, ny, (columns, rows) -> 32 * columns * rows);
            throw new InvalidInputException(
                    "a mesh of " + nx + "x" + ny + " nodes is beyond the limit of " + MOST_NODES + " nodes");
        }
        requireResolvable(domain.xMin(), domain.xMax(), nx);
        requireResolvable(domain.yMin(), domain.yMax(), ny);
    }

    private static void requireResolvable(double low, double high, int nodes) {
        if ((high - low) / (nodes - 1) < FEWEST_ULPS * Math.ulp(Math.max(Math.abs(low), Math.abs(high)))) {
            throw new InvalidInputException("the interval from " + low + " to " + high + " is too narrow to hold "
                    + nodes + " nodes in double precision. Shift that variable so that the interval lies near zero");
        }
    }

    /** Returns the mesh with {@code n} nodes along each axis. */
    public static Mesh of(Domain domain, int n) {
        return new Mesh(domain, n, n);
    }

    public int size() {
        return nx * ny;
    }

    public double hx() {
        return domain.width() / (nx - 1);
    }

    public double hy() {
        return domain.height() / (ny - 1);
    }

    /** Returns x at a column, which may be fractional. */
    public double x(double column) {
        return column == nx - 1 ? domain.xMax() : domain.xMin() + column * hx();
    }

    /** Returns y at a row, which may be fractional. */
    public double y(double row) {
        return row == ny - 1 ? domain.yMax() : domain.yMin() + row * hy();
    }

    public int node(int column, int row) {
        return row * nx + column;
    }

    public int column(int node) {
        return node % nx;
    }

    public int row(int node) {
        return node / nx;
    }

    public boolean contains(int column, int row) {
        return column >= 0 && column < nx && row >= 0 && row < ny;
    }

    public boolean isOnEdge(int node) {
        int row = row(node);
        int column = node - row * nx;
        return column == 0 || column == nx - 1 || row == 0 || row == ny - 1;
    }

    public Vec2 position(int node) {
        return new Vec2(x(column(node)), y(row(node)));
    }

    /** Returns a point's fractional column and row. */
    public Vec2 toMeshUnits(Vec2 point) {
        return new Vec2((point.x() - domain.xMin()) / hx(), (point.y() - domain.yMin()) / hy());
    }

    /** Returns the node nearest to a point, which may lie outside the domain. */
    public int nearestNode(Vec2 point) {
        Vec2 at = toMeshUnits(point);
        return node(nearest(at.x(), nx), nearest(at.y(), ny));
    }

    private static int nearest(double index, int count) {
        return (int) Math.max(0, Math.min(count - 1, Math.round(index)));
    }
}
