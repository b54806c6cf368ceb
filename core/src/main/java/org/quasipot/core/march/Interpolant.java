package org.quasipot.core.march;

import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Vec2;

/**
 * U between nodes, in mesh units: the bicubic Hermite interpolant of the nodes' values and slopes. Each node's mixed
 * derivative comes from differences of its neighbours' slopes, so the surface and its gradient are continuous. Where U
 * is smooth, interpolation adds an error of O(h^4) to the value and O(h^3) to the gradient.
 */
final class Interpolant {
    /** A point this many cells outside the domain is on its edge, up to rounding. */
    private static final double ROUNDING = 1e-6;

    private static final Jet NONE = new Jet(Double.NaN, Double.NaN, Double.NaN);

    private final Mesh mesh;
    private final double[] jets;

    /** A value, with its change per column and per row. */
    record Jet(double value, double slopeX, double slopeY) {}

    /** The cubic with given values and slopes at 0 and 1. */
    private record Cubic(double value0, double slope0, double value1, double slope1) {
        double value(double t) {
            return value0 + t * (slope0 + t * (square() + t * cube()));
        }

        double slope(double t) {
            return slope0 + t * (2 * square() + 3 * t * cube());
        }

        private double square() {
            return 3 * (value1 - value0) - 2 * slope0 - slope1;
        }

        private double cube() {
            return slope0 + slope1 - 2 * (value1 - value0);
        }
    }

    Interpolant(Mesh mesh, double[] jets) {
        this.mesh = mesh;
        this.jets = jets;
    }

    Jet at(Vec2 point) {
        Vec2 z = mesh.toMeshUnits(point);
        if (!(isWithin(z.x(), mesh.nx()) && isWithin(z.y(), mesh.ny()))) {
            return NONE;
        }
        int column = Math.min((int) z.x(), mesh.nx() - 2);
        int row = Math.min((int) z.y(), mesh.ny() - 2);
        boolean whole = has(column, row) && has(column + 1, row) && has(column, row + 1) && has(column + 1, row + 1);
        return whole ? bicubic(column, row, z.x() - column, z.y() - row) : extrapolated(z);
    }

    private static boolean isWithin(double index, int count) {
        return index >= -ROUNDING && index <= count - 1 + ROUNDING;
    }

    private Jet bicubic(int column, int row, double s, double t) {
        Cubic low = valuesAlong(column, row);
        Cubic high = valuesAlong(column, row + 1);
        Cubic lowRise = risesAlong(column, row);
        Cubic highRise = risesAlong(column, row + 1);
        Cubic values = new Cubic(low.value(s), lowRise.value(s), high.value(s), highRise.value(s));
        Cubic slopes = new Cubic(low.slope(s), lowRise.slope(s), high.slope(s), highRise.slope(s));
        return new Jet(values.value(t), slopes.value(t), values.slope(t));
    }

    private Cubic valuesAlong(int column, int row) {
        int k = 3 * mesh.node(column, row);
        return new Cubic(jets[k], jets[k + 1], jets[k + 3], jets[k + 4]);
    }

    private Cubic risesAlong(int column, int row) {
        int k = 3 * mesh.node(column, row);
        return new Cubic(jets[k + 2], mixed(column, row), jets[k + 5], mixed(column + 1, row));
    }

    /** In a cell that the march left incomplete, uses the Taylor polynomial at the nearest node, if that has a value. */
    private Jet extrapolated(Vec2 z) {
        int column = (int) Math.round(z.x());
        int row = (int) Math.round(z.y());
        if (!has(column, row)) {
            return NONE;
        }
        int k = 3 * mesh.node(column, row);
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
        double change = jets[3 * mesh.node(column + ahead * di, row + ahead * dj) + entry]
                - jets[3 * mesh.node(column - behind * di, row - behind * dj) + entry];
        return change / Math.max(1, ahead + behind);
    }

    private boolean has(int column, int row) {
        return mesh.contains(column, row) && !Double.isNaN(jets[3 * mesh.node(column, row)]);
    }
}
