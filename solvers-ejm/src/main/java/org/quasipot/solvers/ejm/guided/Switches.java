package org.quasipot.solvers.ejm.guided;

import org.quasipot.core.march.Front;

/** The curves across which the drift jumps. The gradient of U jumps there too. */
final class Switches {
    /** Nodes often lie on such a curve. They count as moved by this many cells, which puts each on one side. */
    private static final double NUDGE_X = 1e-10;

    /** In a ratio to the other that no simple curve has as its slope. */
    private static final double NUDGE_Y = 0.618e-10;

    private final Curve[] curves;

    /** The curve that {@link #timeSinceCrossing} found. */
    private int crossed;

    Switches(Front front) {
        curves = Curve.of(front.problem().sde().switches(), front.mesh());
    }

    boolean exist() {
        return curves.length > 0;
    }

    /** Returns where the nodes of a column stand. */
    double x(int column) {
        return exist() ? column + NUDGE_X : column;
    }

    double y(int row) {
        return exist() ? row + NUDGE_Y : row;
    }

    /** Tells whether two nodes lie on different sides of a curve. */
    boolean separate(int column, int row, int otherColumn, int otherRow) {
        return exist() && sides(x(column), y(row)) != sides(x(otherColumn), y(otherRow));
    }

    /** Returns a number that changes when a point crosses a curve. */
    int sides(double x, double y) {
        int sides = 0;
        for (Curve curve : curves) {
            curve.seeFrom(x, y);
            sides = 3 * sides + (curve.distance >= 0 ? 1 : 0);
        }
        return sides;
    }

    /** Returns how long ago a point with a steady velocity last crossed a curve: infinity if it never did. */
    double timeSinceCrossing(double x, double y, double vx, double vy) {
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < curves.length; k++) {
            curves[k].seeFrom(x, y);
            double time = curves[k].distance / curves[k].across(vx, vy);
            if (time >= 0 && time < least) {
                least = time;
                crossed = k;
            }
        }
        return least;
    }

    Curve lastCrossed() {
        return curves[crossed];
    }
}
