package org.quasipot.solvers.ejm.guided;

import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.Front;
import org.quasipot.core.march.internal.Counts;
import org.quasipot.core.sde.Sde;

/**
 * The part x log x that U has along a count which can grow from zero, in mesh units. Near zero it must be taken off
 * before U or its gradient is extrapolated.
 */
final class Cusps {
    /** Beyond this many cells from zero, linear extrapolation of the logarithm is good to 1e-3. */
    private static final double NEAR = 32;

    private final Counts counts;

    /** The cell's side along each count, or zero if that species cannot return from extinction. */
    private final double weightX;

    private final double weightY;

    Cusps(Front front) {
        Sde sde = front.problem().sde();
        Vec2 attractor = front.problem().attractor().at();
        counts = Counts.of(sde, front.mesh());
        boolean jumps = sde.reactions().isPresent();
        weightX = jumps && sde.driftAt(new Vec2(0, attractor.y())).x() > 0
                ? front.mesh().hx()
                : 0;
        weightY = jumps && sde.driftAt(new Vec2(attractor.x(), 0)).y() > 0
                ? front.mesh().hy()
                : 0;
    }

    boolean areNear(int column, int row) {
        return counts.inColumn(column) < NEAR || counts.inRow(row) < NEAR;
    }

    /** Returns how much this part's slope along x changes from a column to the one at an offset. */
    double turnX(int column, int offset) {
        return weightX == 0 ? 0 : weightX * Math.log(counts.inColumn(column + offset) / counts.inColumn(column));
    }

    double turnY(int row, int offset) {
        return weightY == 0 ? 0 : weightY * Math.log(counts.inRow(row + offset) / counts.inRow(row));
    }

    /** Returns how far this part lies above its tangent plane at a node, at an offset from the node. */
    double lift(int column, int row, int dx, int dy) {
        return counts.inColumn(column + dx) * turnX(column, dx)
                - weightX * dx
                + counts.inRow(row + dy) * turnY(row, dy)
                - weightY * dy;
    }
}
