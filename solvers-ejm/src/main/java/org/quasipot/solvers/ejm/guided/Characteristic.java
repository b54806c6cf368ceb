package org.quasipot.solvers.ejm.guided;

import org.quasipot.core.geometry.MeshSpace;
import org.quasipot.core.march.Counter;
import org.quasipot.core.march.Front;

/**
 * A solution of x' = H_p, p' = -H_x, followed backwards from a node until it crosses an accepted edge. The faster
 * coordinate is the independent variable, so that a step ends exactly on a mesh line; where the next line is too far for
 * one step, time is. Positions run on across a seam.
 */
final class Characteristic {
    /** The most that time step x rate may be. The step's relative error is about this to the fifth, over 120. */
    private static final double STEP = 0.25;

    /** Gives steps over several cells the limit 0.017 at N = 1025, which keeps their error near the interpolant's. */
    private static final double LONG_STEP = 0.23;

    /** On finer meshes than this the steps shrink, so that their error too falls as N^-3. */
    private static final double COARSE_NODES = 32;

    /** A path that has grown by more than this runs along a slow manifold, where the mesh limits the accuracy. */
    private static final double FINE_GROWTH = 0.25;

    /** Bounds the cost of the paths that circle many times. */
    private static final int FINE_STEPS = 60;

    /** After this much growth, or this much time x rate, a path's error comes from its aim more than from its steps. */
    private static final double FAR_GROWTH = 1;

    private static final double FAR_TURN = 2;

    /** A step over several cells is then this many times longer. */
    private static final double COARSE = 8;

    /** Once errors in the aim have grown by e to this power, shooting is ill-conditioned. */
    private static final double MOST_GROWTH = 4;

    /** Enough for a hundred turns about a weakly damped focus. */
    private static final int MOST_STEPS = 4000;

    /** A path that runs along the domain's edge strays this many cells outside by rounding. */
    private static final double ROUNDING = 1e-9;

    /** A step goes this share of the way to a jump of the drift, so that none of its stages lies beyond. */
    private static final double APPROACH = 0.95;

    /** Within this many cells of a jump, the path crosses it in a straight line. */
    private static final double AT_JUMP = 1e-3;

    /** Near a caustic the mismatch hardly responds to a turn. It counts as at least this share of the momentum's response. */
    private static final double LEAST_RESPONSE = 0.25;

    private final Front front;
    private final MeshSpace space;
    private final boolean hasWalls;
    private final Site site;
    private final Switches switches;
    private final LocalHamiltonian local;
    private final Scales pathScales = new Scales();
    private final Ray ray;
    private final Edge edge;
    private final Counter steps;
    private final double lastColumn;
    private final double lastRow;

    /** The limit for a path's first steps. Their error is O(h^2) near the attractor, so it shrinks as N^(-1/2). */
    private final double fineStep;

    /** The limit for a step over several cells. Its error is O(1) anywhere, so it shrinks as N^(-3/4). */
    private final double longStep;

    private final double coarseLongStep;

    /** Those where the present step starts. */
    private Scales scales;

    /** Whether the mesh lines being crossed are vertical, that is, whether x is the faster coordinate. */
    private boolean vertical;

    /** Where the path crosses the edge, from 0 to 1. */
    private double foot;

    /** One over the velocity across the edge, with the sign of the momentum's response. */
    private double perCrossingRate;

    /** On which side of each jump the path is. */
    private int sides;

    Characteristic(Front front, Site site) {
        scales = site.scales;
        this.front = front;
        switches = site.switches;
        space = front.space();
        lastColumn = space.columns() - 1 + ROUNDING;
        lastRow = space.rows() - 1 + ROUNDING;
        hasWalls = space.space().hasWalls();
        this.site = site;
        local = LocalHamiltonian.of(front);
        ray = new Ray(local);
        edge = new Edge(front, site);
        double coarseness = Math.min(
                1, COARSE_NODES / Math.max(front.mesh().nx(), front.mesh().ny()));
        fineStep = STEP * Math.sqrt(coarseness);
        longStep = Math.min(STEP, LONG_STEP * Math.pow(coarseness, 0.75));
        coarseLongStep = Math.min(STEP, COARSE * longStep);
        steps = front.counter("runge_kutta_steps");
    }

    /**
     * Follows the path that arrives at the site with a momentum, and tells whether it met an accepted edge. Its responses
     * are to a change of that momentum by (turnX, turnY).
     */
    boolean trace(Arrival aim, double turnX, double turnY) {
        ray.start(site.x, site.y, aim, turnX, turnY);
        sides = switches.sides(ray.x, ray.y);
        local.copy(site.local);
        scales = site.scales;
        double growth = 0;
        for (int count = 0; count < MOST_STEPS && growth < MOST_GROWTH; count++) {
            local.setMomentum(ray.px, ray.py);
            double before = ray.duration;
            boolean fine = count < FINE_STEPS && growth < FINE_GROWTH;
            boolean coarse = growth > FAR_GROWTH || count * longStep > FAR_TURN;
            if (advance(fine ? fineStep : STEP, coarse ? coarseLongStep : longStep)) {
                return true;
            }
            growth += (ray.duration - before) * scales.growthRate();
            if (!isInside()) {
                return false;
            }
            scales = pathScales;
            local.moveTo(ray.x, ray.y);
            local.measure(scales);
        }
        return false;
    }

    /** Takes one step, with time x rate within a limit or over several cells another, and tells whether it met an edge. */
    private boolean advance(double limit, double longLimit) {
        steps.increment();
        vertical = Math.abs(local.vx) >= Math.abs(local.vy);
        double along = vertical ? ray.x : ray.y;
        double velocity = vertical ? local.vx : local.vy;
        double speed = Math.abs(velocity);
        double rate = local.pace(scales);
        double acceleration = Math.abs(vertical ? local.accelerationX() : local.accelerationY());
        // The independent variable's velocity divides every stage, so it may change only half as much as the others.
        double steadyCells = speed * speed / (rate * speed > 2 * acceleration ? rate * speed : 2 * acceleration);
        double reach = limit * steadyCells;
        int line = velocity > 0 ? (int) Math.ceil(along) - 1 : (int) Math.floor(along) + 1;
        if (!(Math.abs(line - along) <= reach)) {
            double time = Math.max(reach / speed, limit / 4 / rate);
            if (!meetsJumpWithin(time, speed)) {
                ray.stepInTime(-time);
            }
            return false;
        }
        if (!isOnMesh(line, vertical)) {
            ray.abandon();
            return false;
        }
        line = firstAcceptedLine(
                line, velocity > 0 ? -1 : 1, (vertical ? local.vy : local.vx) / velocity, longLimit * steadyCells);
        if (meetsJumpWithin(Math.abs(line - along) / speed, speed)) {
            return false;
        }
        ray.stepTo(line, vertical);
        return isInside() && land(line);
    }

    /** If a jump of the drift lies within a step's time, goes towards it or across it in place of that step. */
    private boolean meetsJumpWithin(double time, double speed) {
        if (!switches.exist()) {
            return false;
        }
        double remaining = switches.timeSinceCrossing(ray.x, ray.y, local.vx, local.vy);
        if (APPROACH * remaining > time) {
            return false;
        }
        if (remaining * speed > AT_JUMP) {
            ray.stepInTime(-APPROACH * remaining);
        } else {
            ray.refract(remaining + AT_JUMP / speed, switches.lastCrossed());
            sides = switches.sides(ray.x, ray.y);
        }
        return true;
    }

    /**
     * Walks along the tangent to the first line with an accepted edge on it, or else to the last within reach and before
     * any wall.
     */
    private int firstAcceptedLine(int nearest, int direction, double slope, double reach) {
        double along = vertical ? ray.x : ray.y;
        double across = vertical ? ray.y : ray.x;
        int line = nearest;
        for (int walked = 0; ; walked++) {
            // Strides lengthen with distance: to overshoot costs nothing, as the step is a single one either way.
            int next = line + direction * (hasWalls ? 1 : 1 + walked / 2);
            if (Math.abs(next - along) > reach || !isOnMesh(next, vertical)) {
                return line;
            }
            int cell = cell(across + slope * (line - along), !vertical);
            int start = vertical ? space.node(line, cell) : space.node(cell, line);
            int end = vertical ? space.node(line, cell + 1) : space.node(cell + 1, line);
            if (start == MeshSpace.NONE
                    || end == MeshSpace.NONE
                    || (front.isAccepted(start) && front.isAccepted(end))) {
                return line;
            }
            line = next;
        }
    }

    private boolean land(int line) {
        double across = vertical ? ray.y : ray.x;
        int cell = cell(across, !vertical);
        foot = across - cell;
        perCrossingRate = 1 / (vertical ? local.vx : -local.vy);
        return vertical ? edge.moveTo(line, cell, true, scales) : edge.moveTo(cell, line, false, scales);
    }

    /** Returns the cell that holds a fractional column or row, or else the nearest. */
    private int cell(double position, boolean isColumn) {
        if (isColumn ? space.wrapsX() : space.wrapsY()) {
            return (int) Math.floor(position);
        }
        return Math.max(0, Math.min((int) position, (isColumn ? space.columns() : space.rows()) - 2));
    }

    private boolean isOnMesh(double position, boolean isColumn) {
        return (position > -ROUNDING && position < (isColumn ? lastColumn : lastRow))
                || ((isColumn ? space.wrapsX() : space.wrapsY()) && Double.isFinite(position));
    }

    /** Tells whether the path is still on the mesh, within the walls, and has crossed no jump unawares. */
    private boolean isInside() {
        return isOnMesh(ray.x, true)
                && isOnMesh(ray.y, false)
                && (!hasWalls || isInWholeCell() || space.allows(ray.x, ray.y))
                && switches.sides(ray.x, ray.y) == sides;
    }

    private boolean isInWholeCell() {
        int column = cell(ray.x, true);
        int row = cell(ray.y, false);
        return space.node(column, row) != MeshSpace.NONE
                && space.node(column + 1, row) != MeshSpace.NONE
                && space.node(column, row + 1) != MeshSpace.NONE
                && space.node(column + 1, row + 1) != MeshSpace.NONE;
    }

    /** Returns the interpolated U at the foot plus the path's action. */
    double cost() {
        return Math.max(0, edge.value(foot)) + ray.action;
    }

    /** Returns the path's momentum along the edge less the interpolant's slope: zero for a minimum action path. */
    double mismatch() {
        return (vertical ? ray.py : ray.px) - edge.slope(foot);
    }

    /** Returns the path's duration times the rate: how far it is from a straight line. */
    double bending() {
        return ray.duration * scales.rate();
    }

    /** Returns how many cells the foot moves along the edge for a unit turn. */
    double footResponse() {
        return (ray.shiftY * local.vx - ray.shiftX * local.vy) * perCrossingRate;
    }

    /** Returns the mismatch over the velocity across the edge, which is much the same whichever edge the path meets. */
    double residual() {
        return mismatch() * perCrossingRate;
    }

    /** Returns how the residual changes for a unit turn. */
    double residualResponse() {
        double turn = (vertical ? ray.turnY : ray.turnX) * perCrossingRate;
        // A shifted path meets the edge earlier or later, and the force acts for that time.
        double delay = (vertical ? ray.shiftX * local.forceY : -ray.shiftY * local.forceX) * perCrossingRate;
        double response = turn - (delay + edge.curvature(foot) * footResponse()) * perCrossingRate;
        double least = LEAST_RESPONSE * Math.abs(turn);
        return response > least ? response : least;
    }

    /**
     * Tells whether the path crosses the edge the way that the accepted paths do. Two momenta with H = 0 share a given
     * component along the edge; the other one belongs to a path that comes from the other side, at a higher cost. Ask
     * for the responses before this.
     */
    boolean crossesWithTheFront() {
        double own = vertical ? local.vx : local.vy;
        local.setMomentum(edge.gradientX(foot), edge.gradientY(foot));
        return own * (vertical ? local.vx : local.vy) > 0;
    }
}
