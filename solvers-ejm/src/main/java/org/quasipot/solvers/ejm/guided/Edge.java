package org.quasipot.solvers.ejm.guided;

import org.quasipot.core.geometry.MeshSpace;
import org.quasipot.core.march.Front;
import org.quasipot.core.march.internal.Counts;
import org.quasipot.core.march.internal.Hermite;

/** The {@link Hermite} interpolant of U on a mesh edge between two accepted nodes, for t from 0 to 1. */
final class Edge {
    /** A shorter side of an anchor would magnify its node's error, so the other side's cubic serves there too. */
    private static final double SHORTEST = 0.25;

    /** Within this many cells of a count of zero, the logarithm matters more than an anchor. */
    private static final double LEAST_COUNT = 2;

    private final Front front;
    private final Counts counts;
    private final Switches switches;
    private final Hermite along = new Hermite();
    private final Plateaus plateaus;

    /** With an anchor: the interpolant from it back to the start, while {@link #along} runs from it to the end. */
    private final Hermite back = new Hermite();

    private double anchor;
    private boolean anchored;
    private int start;
    private int end;
    private boolean vertical;

    Edge(Front front, Site site) {
        plateaus = site.plateaus;
        this.front = front;
        switches = site.switches;
        counts = site.counts;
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
        double bend = vertical ? scales.bend(0, 1) : scales.bend(1, 0);
        anchored = false;
        Plateaus.Anchor known = plateaus.anchorOf(start, vertical);
        if (known != null
                && count > LEAST_COUNT
                && along.value(known.place()) > known.level() - Plateaus.LARGEST_DEFICIT * bend) {
            return fitThrough(known, bend);
        }
        return isSmooth(count < 1 ? 0.5 : 0, bend);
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

    /** Fits a cubic to each side of an anchor, and tells whether neither bends down as at a ridge. */
    private boolean fitThrough(Plateaus.Anchor known, double bend) {
        anchored = true;
        anchor = known.place();
        along.fit(known.level(), 0, front.value(end), slopeAt(end) * (1 - anchor), Double.POSITIVE_INFINITY);
        back.fit(known.level(), 0, front.value(start), -slopeAt(start) * anchor, Double.POSITIVE_INFINITY);
        double atEnds = Math.min(curvature(0), curvature(1));
        return Math.min(atEnds, Math.min(curvature(anchor), curvature(Math.nextUp(anchor)))) >= -Scales.KINK * bend;
    }

    private Hermite piece(double t) {
        return span(t) > 0 ? along : back;
    }

    /** Returns the signed length of the piece that serves a point. */
    private double span(double t) {
        return anchor < SHORTEST || (t > anchor && anchor < 1 - SHORTEST) ? 1 - anchor : -anchor;
    }

    private double slopeAt(int node) {
        return vertical ? front.gradientY(node) : front.gradientX(node);
    }

    double value(double t) {
        return anchored ? piece(t).value((t - anchor) / span(t)) : along.value(t);
    }

    double slope(double t) {
        return anchored ? piece(t).slope((t - anchor) / span(t)) / span(t) : along.slope(t);
    }

    /** Returns dU/dx: the interpolant's slope along the edge, and the ends' slopes weighted linearly across it. */
    double gradientX(double t) {
        return vertical ? (1 - t) * front.gradientX(start) + t * front.gradientX(end) : slope(t);
    }

    double gradientY(double t) {
        return vertical ? slope(t) : (1 - t) * front.gradientY(start) + t * front.gradientY(end);
    }

    double curvature(double t) {
        return anchored ? piece(t).curvature((t - anchor) / span(t)) / (span(t) * span(t)) : along.curvature(t);
    }
}
