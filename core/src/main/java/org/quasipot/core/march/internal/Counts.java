package org.quasipot.core.march.internal;

import org.quasipot.core.geometry.Mesh;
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
}
