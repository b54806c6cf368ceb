package org.quasipot.core.march.internal;

import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.sde.Sde;

/**
 * The counts of a reaction network's two species, measured in cells from zero. The slope of U is infinite at a count of
 * zero, so a node there stands for the count {@link #LEAST}.
 *
 * @param firstColumn the count of the first species in column 0; infinite for a diffusion, which has no counts
 * @param firstRow the same for the second species in row 0
 */
public record Counts(double firstColumn, double firstRow) {
    /** U changes from zero to this count by 1.5e-5 of its change over the first cell. */
    public static final double LEAST = 1e-6;

    public static final Counts NONE = new Counts(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    public static Counts of(Sde sde, Mesh mesh) {
        return sde.reactions().isEmpty()
                ? NONE
                : new Counts(mesh.domain().xMin() / mesh.hx(), mesh.domain().yMin() / mesh.hy());
    }

    public double inColumn(double column) {
        return firstColumn + column < LEAST ? LEAST : firstColumn + column;
    }

    public double inRow(double row) {
        return firstRow + row < LEAST ? LEAST : firstRow + row;
    }

    /** Returns the nearest column in which the count is at least the given one. */
    public double columnWith(double count, double column) {
        return firstColumn + column < count ? count - firstColumn : column;
    }

    public double rowWith(double count, double row) {
        return firstRow + row < count ? count - firstRow : row;
    }

    /**
     * Returns the change of U from a node, where it has the given slopes, to an equilibrium at an offset from it. This is
     * the trapezoid rule, since the gradient vanishes at an equilibrium, except along a count that is near zero.
     */
    public double changeToEquilibrium(int column, int row, Vec2 slopes, Vec2 offset) {
        return slopes.x() * offset.x() * meanShare(inColumn(column), offset.x())
                + slopes.y() * offset.y() * meanShare(inRow(row), offset.y());
    }

    private static double meanShare(double count, double offset) {
        if (count + offset < 2 * LEAST) {
            // A path ends at extinction with a momentum that is not zero.
            return 1;
        }
        double logarithm = Math.log1p(offset / count);
        return logarithm > 1 ? 1 / logarithm - count / offset : 0.5;
    }
}
