package org.quasipot.solvers.ejm.guided;

import org.quasipot.core.geometry.MeshSpace;
import org.quasipot.core.march.Front;

/**
 * The variational update for nodes where shooting fails: the least of interpolated U plus the action of a {@link
 * Chord}, over feet on ever larger squares around the node.
 */
final class ChordSearch {
    /** The error grows as the cube of a chord's length, so beyond this many cells it is better to wait. */
    static final int REACH = 2;

    /** A chord is a minimum action path if it leaves with the gradient there, to this share of its change on the way. */
    private static final double MATCH = 0.02;

    private static final int MOST_ITERATIONS = 40;

    /** In cells. Next to a slow manifold the end momentum is this sensitive to the foot. */
    private static final double FOOT_TOLERANCE = 1e-7;

    /** A secant that ends within this share of the bracket's end may come from an impossible chord's vast slope. */
    private static final double LOPSIDED = 1e-3;

    /** So many of the first steps halve such a bracket instead. */
    private static final int BISECTIONS = 4;

    private final Front front;
    private final Site site;
    private final Chord chord;
    private final Edge edge;
    private final Arrival cheapest = new Arrival();
    private boolean matched;

    ChordSearch(Front front, Site site) {
        this.front = front;
        this.site = site;
        chord = new Chord(front, site);
        edge = new Edge(front, site);
    }

    /** Puts the cheapest chord to the site into {@code out}, and tells whether it continues a minimum action path. */
    boolean search(Arrival out) {
        chord.prepare();
        cheapest.clear();
        matched = false;
        for (int radius = 1; radius <= REACH && !matched; radius++) {
            scanSide(-radius, -radius, false, 2 * radius);
            scanSide(-radius, radius, false, 2 * radius);
            scanSide(-radius, -radius, true, 2 * radius);
            scanSide(radius, -radius, true, 2 * radius);
        }
        out.value = cheapest.value;
        out.project(site.local, site.scales, cheapest.px, cheapest.py);
        return matched;
    }

    /** Tries each accepted node on one side of a square, and each edge along which the cost falls and then rises. */
    private void scanSide(int startX, int startY, boolean vertical, int cells) {
        double lastSlope = Double.NaN;
        for (int k = 0; k <= cells; k++) {
            int dx = vertical ? startX : startX + k;
            int dy = vertical ? startY + k : startY;
            int base = front.acceptedAt(site.column + dx, site.row + dy);
            double slope = Double.NaN;
            if (base != MeshSpace.NONE) {
                chord.moveTo(-dx, -dy);
                consider(front.value(base), front.gradientX(base), front.gradientY(base), dx, dy);
                slope = vertical ? front.gradientY(base) - chord.startPy : front.gradientX(base) - chord.startPx;
                int lastX = vertical ? dx : dx - 1;
                int lastY = vertical ? dy - 1 : dy;
                if (lastSlope < 0
                        && slope > 0
                        && edge.moveTo(site.column + lastX, site.row + lastY, vertical, site.scales)) {
                    minimiseOnEdge(lastX, lastY, vertical, lastSlope, slope);
                }
            }
            lastSlope = slope;
        }
    }

    /** Finds where the cost's slope vanishes, by the Illinois form of regula falsi. */
    private void minimiseOnEdge(int dx, int dy, boolean vertical, double startSlope, double endSlope) {
        double other = 0;
        double otherSlope = startSlope;
        double t = 1;
        double slope = endSlope;
        for (int count = 0; count < MOST_ITERATIONS && Math.abs(t - other) > FOOT_TOLERANCE && slope != 0; count++) {
            double share = slope / (slope - otherSlope);
            boolean lopsided = count < BISECTIONS && Math.min(share, 1 - share) < LOPSIDED;
            double next = t - (lopsided ? 0.5 : share) * (t - other);
            chord.moveTo(vertical ? -dx : -dx - next, vertical ? -dy - next : -dy);
            double nextSlope = edge.slope(next) - (vertical ? chord.startPy : chord.startPx);
            if (nextSlope * slope < 0) {
                other = t;
                otherSlope = slope;
            } else {
                otherSlope /= 2;
            }
            t = next;
            slope = nextSlope;
        }
        consider(
                Math.max(0, edge.value(t)),
                edge.gradientX(t),
                edge.gradientY(t),
                vertical ? dx : dx + t,
                vertical ? dy + t : dy);
    }

    /** Keeps the present chord if it is the cheapest, given U and its gradient at the foot (dx, dy). */
    private void consider(double footValue, double footPx, double footPy, double dx, double dy) {
        double value = footValue + chord.action;
        if (value < cheapest.value
                && front.space().allowsSegment(site.column + dx, site.row + dy, site.column, site.row)) {
            cheapest.keepCheaper(value, chord.endPx, chord.endPy);
            matched = !site.scales.exceeds(MATCH, footPx - chord.startPx, footPy - chord.startPy, dx, dy);
        }
    }
}
