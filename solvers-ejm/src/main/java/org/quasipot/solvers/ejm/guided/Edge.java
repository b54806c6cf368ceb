package org.quasipot.solvers.ejm.guided;

import org.quasipot.core.geometry.MeshSpace;
import org.quasipot.core.march.Front;
import org.quasipot.core.march.internal.Counts;
import org.quasipot.core.march.internal.Hermite;

/** The {@link Hermite} interpolant of U on a mesh edge between two accepted nodes, for t from 0 to 1. */
final class Edge {
    private final Front front;
    private final Counts counts;
    private final Switches switches;
    private final Hermite along = new Hermite();
    private int start;
    private int end;
    private boolean vertical;

    Edge(Front front, Switches switches) {
        this.front = front;
        this.switches = switches;
        counts = Counts.of(front.problem().sde(), front.mesh());
    }

    /**
     * Moves to the edge from a node to the next one up or to the right.
     *
     * @return false if an end is not accepted or U is not smooth between the ends, so that the edge is no base for a path
     */
    boolean moveTo(int column, int row, boolean vertical, Scales scales) {
        int endColumn = vertical ? column : column + 1;
        int endRow = vertical ? row + 1 : row;
        start = front.acceptedAt(column, row);
        end = front.acceptedAt(endColumn, endRow);
        if (start == MeshSpace.NONE || end == MeshSpace.NONE || switches.separate(column, row, endColumn, endRow)) {
            return false;
        }
        this.vertical = vertical;
        double count = vertical ? counts.inRow(row) : counts.inColumn(column);
        along.fit(front.value(start), slopeAt(start), front.value(end), slopeAt(end), count);
        return isSmooth(count < 1 ? 0.5 : 0, vertical ? scales.bend(0, 1) : scales.bend(1, 0));
    }

    /**
     * Tells whether the interpolant bends no more than U can where it is smooth. It bends down at a ridge. It swings both
     * ways at a cliff, such as the rim of the region that paths reach without the weaker noise, and its dip there would
     * start a false well.
     */
    private boolean isSmooth(double first, double bend) {
        double least = -Scales.KINK * bend;
        if (!(along.curvature(first) >= least && along.curvature(1) >= least)) {
            return false;
        }
        boolean valley = slopeAt(start) < 0 && slopeAt(end) > 0;
        return !valley || Math.min(front.value(start), front.value(end)) - along.value(0.5) <= bend;
    }

    private double slopeAt(int node) {
        return vertical ? front.gradientY(node) : front.gradientX(node);
    }

    double value(double t) {
        return along.value(t);
    }

    double slope(double t) {
        return along.slope(t);
    }

    /** Returns dU/dx: the interpolant's slope along the edge, and the ends' slopes weighted linearly across it. */
    double gradientX(double t) {
        return vertical ? (1 - t) * front.gradientX(start) + t * front.gradientX(end) : slope(t);
    }

    double gradientY(double t) {
        return vertical ? slope(t) : (1 - t) * front.gradientY(start) + t * front.gradientY(end);
    }

    double curvature(double t) {
        return along.curvature(t);
    }
}
