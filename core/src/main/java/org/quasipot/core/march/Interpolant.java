package org.quasipot.core.march;

import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshSpace;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.internal.Counts;
import org.quasipot.core.march.internal.Hermite;

/**
 * U between nodes, in mesh units: the product of {@link Hermite} interpolants of the nodes' values and slopes. Each
 * node's mixed derivative comes from differences of its neighbours' slopes, so the surface and its gradient are
 * continuous. Where U is smooth, interpolation adds an error of O(h^4) to the value and O(h^3) to the gradient.
 */
final class Interpolant {
    /** A point this many cells outside the domain is on its edge, up to rounding. */
    private static final double ROUNDING = 1e-6;

    private static final Jet NONE = new Jet(Double.NaN, Double.NaN, Double.NaN);

    private final MeshSpace space;
    private final Mesh mesh;
    private final Counts counts;
    private final double[] jets;

    /** A value, with its change per column and per row. */
    record Jet(double value, double slopeX, double slopeY) {}

    Interpolant(MeshSpace space, Counts counts, double[] jets) {
        this.space = space;
        this.mesh = space.mesh();
        this.counts = counts;
        this.jets = jets;
    }

    Jet at(Vec2 point) {
        Vec2 given = mesh.toMeshUnits(point);
        Vec2 z = new Vec2(space.wrapColumn(given.x()), space.wrapRow(given.y()));
        if (!(isWithin(z.x(), mesh.nx()) && isWithin(z.y(), mesh.ny()) && space.allows(z.x(), z.y()))) {
            return NONE;
        }
        int column = Math.min((int) z.x(), mesh.nx() - 2);
        int row = Math.min((int) z.y(), mesh.ny() - 2);
        boolean whole = has(column, row) && has(column + 1, row) && has(column, row + 1) && has(column + 1, row + 1);
        return whole ? inCell(column, row, z.x() - column, z.y() - row) : extrapolated(z, column, row);
    }

    /**
     * Returns U at a point where its gradient vanishes, by the trapezoid rule from the nearest node within a cell. Gives
     * NaN if there is no such node, or if the rule takes off most of the node's value, so that the cell is far wider
     * than the valley of U.
     */
    double atStationaryPoint(Vec2 point) {
        Vec2 z = mesh.toMeshUnits(point);
        double value = Double.NaN;
        double nearest = Double.POSITIVE_INFINITY;
        for (int row = (int) Math.ceil(z.y() - 1); row <= z.y() + 1 && row < 2 * mesh.ny(); row++) {
            for (int column = (int) Math.ceil(z.x() - 1); column <= z.x() + 1 && column < 2 * mesh.nx(); column++) {
                Vec2 gap = z.minus(new Vec2(column, row));
                if (has(column, row) && gap.norm() < nearest) {
                    nearest = gap.norm();
                    int k = index(column, row);
                    double trapezoid =
                            jets[k] + counts.changeToEquilibrium(column, row, new Vec2(jets[k + 1], jets[k + 2]), gap);
                    value = trapezoid >= jets[k] / 2 ? trapezoid : Double.NaN;
                }
            }
        }
        return value;
    }

    private static boolean isWithin(double index, int count) {
        return index >= -ROUNDING && index <= count - 1 + ROUNDING;
    }

    private Jet inCell(int column, int row, double s, double t) {
        Hermite low = valuesAlong(column, row);
        Hermite high = valuesAlong(column, row + 1);
        Hermite lowRise = risesAlong(column, row);
        Hermite highRise = risesAlong(column, row + 1);
        double count = counts.inRow(row);
        Hermite values = new Hermite().fit(low.value(s), lowRise.value(s), high.value(s), highRise.value(s), count);
        Hermite slopes = new Hermite().fit(low.slope(s), lowRise.slope(s), high.slope(s), highRise.slope(s), count);
        return new Jet(Math.max(floor(column, row), values.value(t)), slopes.value(t), values.slope(t));
    }

    /**
     * Returns the lowest corner's value less the least of the corners' slopes. A valley within the cell is no deeper,
     * whereas the interpolant dips without bound beside a cliff of U, where one corner is far steeper than another.
     */
    private double floor(int column, int row) {
        double lowest = Double.POSITIVE_INFINITY;
        double gentlest = Double.POSITIVE_INFINITY;
        for (int corner = 0; corner < 4; corner++) {
            int k = index(column + corner % 2, row + corner / 2);
            lowest = Math.min(lowest, jets[k]);
            gentlest = Math.min(gentlest, Math.abs(jets[k + 1]) + Math.abs(jets[k + 2]));
        }
        return lowest - gentlest;
    }

    private Hermite valuesAlong(int column, int row) {
        int k = index(column, row);
        int next = index(column + 1, row);
        return new Hermite().fit(jets[k], jets[k + 1], jets[next], jets[next + 1], counts.inColumn(column));
    }

    private Hermite risesAlong(int column, int row) {
        double rise = jets[index(column, row) + 2];
        double nextRise = jets[index(column + 1, row) + 2];
        return new Hermite().fit(rise, mixed(column, row), nextRise, mixed(column + 1, row), counts.inColumn(column));
    }

    /**
     * In a cell that the march left incomplete, uses the Taylor polynomial at the nearest corner that is not behind a
     * wall, if that has a value.
     */
    private Jet extrapolated(Vec2 z, int firstColumn, int firstRow) {
        int column = firstColumn;
        int row = firstRow;
        double nearest = Double.POSITIVE_INFINITY;
        for (int j = firstRow; j <= firstRow + 1; j++) {
            for (int i = firstColumn; i <= firstColumn + 1; i++) {
                double distance = z.minus(new Vec2(i, j)).norm();
                if (distance <= nearest && space.node(i, j) != MeshSpace.NONE) {
                    nearest = distance;
                    column = i;
                    row = j;
                }
            }
        }
        if (!has(column, row)) {
            return NONE;
        }
        int k = index(column, row);
        double dx = z.x() - column;
        double dy = z.y() - row;
        double mixed = mixed(column, row);
        double slopeX = jets[k + 1] + difference(column, row, 1, 0, 1) * dx + mixed * dy;
        double slopeY = jets[k + 2] + mixed * dx + difference(column, row, 0, 1, 2) * dy;
        return new Jet(jets[k] + ((jets[k + 1] + slopeX) * dx + (jets[k + 2] + slopeY) * dy) / 2, slopeX, slopeY);
    }

    private double mixed(int column, int row) {
        return (difference(column, row, 1, 0, 2) + difference(column, row, 0, 1, 1)) / 2;
    }

    /** Returns the change per cell of one entry of the jets: central where both neighbours have values. */
    private double difference(int column, int row, int di, int dj, int entry) {
        int ahead = has(column + di, row + dj) ? 1 : 0;
        int behind = has(column - di, row - dj) ? 1 : 0;
        double change = jets[index(column + ahead * di, row + ahead * dj) + entry]
                - jets[index(column - behind * di, row - behind * dj) + entry];
        return change / Math.max(1, ahead + behind);
    }

    private int index(int column, int row) {
        return 3 * space.node(column, row);
    }

    private boolean has(int column, int row) {
        int k = index(column, row);
        return k >= 0 && !Double.isNaN(jets[k]);
    }
}
