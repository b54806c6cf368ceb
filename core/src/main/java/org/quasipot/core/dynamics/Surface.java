package org.quasipot.core.dynamics;

import org.hipparchus.util.MathArrays;
import org.quasipot.core.geometry.Inequality;
import org.quasipot.core.internal.Vectors;

/** A wall, or a surface across which the drift jumps, in the units of {@link UnitDrift}. */
final class Surface {
    private final Inequality side;
    private final Pinning kind;
    private final double[] widths;

    Surface(Inequality side, Pinning kind, double[] widths) {
        this.side = side;
        this.kind = kind;
        this.widths = widths;
    }

    boolean isWall() {
        return kind == Pinning.WALL;
    }

    /** Writes the unit normal, which points to a wall's allowed side, and returns the signed distance along it. */
    double locate(double[] x, double[] normal) {
        double value = side.gradient(MathArrays.ebeMultiply(x, widths), normal);
        for (int i = 0; i < x.length; i++) {
            normal[i] *= widths[i];
        }
        double slope = Math.sqrt(Vectors.dot(normal, normal));
        MathArrays.scaleInPlace(1 / slope, normal);
        return value / slope;
    }

    double distance(double[] x) {
        return Math.abs(locate(x, new double[x.length]));
    }

    /** Returns the point across from a nearby one that lies at a given signed distance. */
    double[] beside(double[] x, double distance) {
        double[] normal = new double[x.length];
        double[] point = x;
        // Newton's method squares the miss, so this many steps bring one of a tenth down to rounding.
        for (int k = 0; k < (side.isFlat() ? 1 : 5); k++) {
            point = Vectors.plus(point, distance - locate(point, normal), normal);
        }
        return point;
    }
}
