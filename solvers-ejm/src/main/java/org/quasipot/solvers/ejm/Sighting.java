package org.quasipot.solvers.ejm;

/**
 * A target as seen from a base: on which side of the path through the base it lies, and about what it costs to reach.
 * This screens out updates that cannot succeed, and gives Newton's method its first guess.
 *
 * <p>The estimates follow the path's curvature to first order. Their margins grow with the largest possible turn, so
 * that nothing is screened out near an equilibrium or a slow manifold, where paths bend within a cell.
 */
final class Sighting {
    /** Beyond this many radians of possible turn, first-order estimates say nothing. */
    private static final double WILD = 1;

    /** The margin in radians for what the first derivatives at the base cannot see. */
    private static final double LEAST_MARGIN = 0.005;

    private double length;
    private double ahead;
    private double turn;
    private double largestTurn;
    private double miss;

    void take(Base base, double targetX, double targetY) {
        double dx = targetX - base.x();
        double dy = targetY - base.y();
        length = base.metric().norm(dx, dy);
        largestTurn = base.turnRate() * length;
        ahead = base.ahead(dx, dy);
        turn = isTame() ? base.turn(dx, dy, length) : 0;
        // An arc leaves its chord at half of its turn.
        miss = base.aside(dx, dy) - ahead * turn / 2;
    }

    boolean isTame() {
        return largestTurn < WILD;
    }

    /** Returns the angle through which the path to the target is expected to turn. */
    double turn() {
        return turn;
    }

    /** Returns by how much the action along the expected arc may exceed the least, for a base with this speed. */
    double slack(double speed) {
        // The action is stationary, so a heading that is wrong by the margin costs its square; the rest is quadrature.
        return speed * length * (LEAST_MARGIN * LEAST_MARGIN + largestTurn * largestTurn * (0.01 + largestTurn / 10));
    }

    /** Tells whether the target surely lies outside the strip that the paths through two bases sweep out. */
    boolean excludes(Sighting other) {
        if (!isTame() || !other.isTame()) {
            return false;
        }
        double margin = margin();
        double otherMargin = other.margin();
        return (miss > margin && other.miss > otherMargin)
                || (miss < -margin && other.miss < -otherMargin)
                || (ahead < -margin && other.ahead < -otherMargin);
    }

    private double margin() {
        return length * (LEAST_MARGIN + largestTurn * (0.1 + largestTurn / 2));
    }

    /** Returns where the path to the target is expected to cross the edge from this base, 0, to the other, 1. */
    double crossing(Sighting other) {
        double place = miss / (miss - other.miss);
        return Double.isNaN(place) ? 0.5 : Math.max(0, Math.min(1, place));
    }
}
