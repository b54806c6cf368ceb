package org.quasipot.solvers.ejm.guided;

import org.quasipot.core.march.Counter;
import org.quasipot.core.march.Front;

/**
 * A solution of x' = b + A p, p' = -dH/dx, followed backwards by the classical Runge-Kutta method until it crosses an
 * accepted edge. The faster coordinate is the independent variable, so that a step ends exactly on a mesh line; where
 * the next line is too far for one step, time is.
 */
final class Characteristic {
    /** The most that time step x rate may be. The step's relative error is about this to the fifth, over 120. */
    private static final double STEP = 0.25;

    /** Gives steps over several cells the limit 0.03 at N = 1025, which keeps their error near the interpolant's. */
    private static final double LONG_STEP = 0.4;

    /** On finer meshes than this the steps shrink, so that their error too falls as N^-3. */
    private static final double COARSE_NODES = 32;

    /** A path that has grown by more than this runs along a slow manifold, where the mesh limits the accuracy. */
    private static final double FINE_GROWTH = 0.25;

    /** Bounds the cost of the paths that circle many times. */
    private static final int FINE_STEPS = 60;

    /** Once errors in the aim have grown by e to this power, shooting is ill-conditioned. */
    private static final double MOST_GROWTH = 4;

    /** Enough for a hundred turns about a weakly damped focus. */
    private static final int MOST_STEPS = 4000;

    /** A path that runs along the domain's edge strays this many cells outside by rounding. */
    private static final double ROUNDING = 1e-9;

    private static final double[] STAGE_OFFSETS = {0.5, 0.5, 1, 0};
    private static final double[] STAGE_WEIGHTS = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};

    private final Front front;
    private final int nx;
    private final int ny;
    private final Hamiltonian local;
    private final Scales scales = new Scales();
    private final Edge edge;
    private final Counter steps;

    /** The limit for a path's first steps. Their error is O(h^2) near the attractor, so it shrinks as N^(-1/2). */
    private final double fineStep;

    /** The limit for a step over several cells. Its error is O(1) anywhere, so it shrinks as N^(-3/4). */
    private final double longStep;

    private double x;
    private double y;
    private double px;
    private double py;
    private double action;
    private double duration;

    /** Whether the mesh lines being crossed are vertical, that is, whether x is the faster coordinate. */
    private boolean vertical;

    /** Where the path crosses the edge, from 0 to 1. */
    private double foot;

    Characteristic(Front front) {
        this.front = front;
        nx = front.mesh().nx();
        ny = front.mesh().ny();
        local = new Hamiltonian(front);
        edge = new Edge(front);
        double coarseness = Math.min(1, COARSE_NODES / Math.max(nx, ny));
        fineStep = STEP * Math.sqrt(coarseness);
        longStep = Math.min(STEP, LONG_STEP * Math.pow(coarseness, 0.75));
        steps = front.counter("runge_kutta_steps");
    }

    /** Follows the path that arrives at a node with the given momentum, and tells whether it met an accepted edge. */
    boolean trace(int column, int row, double arrivalX, double arrivalY) {
        x = column;
        y = row;
        px = arrivalX;
        py = arrivalY;
        action = 0;
        duration = 0;
        double growth = 0;
        for (int count = 0; count < MOST_STEPS && growth < MOST_GROWTH && isInside(); count++) {
            local.moveTo(x, y);
            double before = duration;
            if (advance(count < FINE_STEPS && growth < FINE_GROWTH ? fineStep : STEP)) {
                return true;
            }
            growth += (duration - before) * local.growthRate();
        }
        return false;
    }

    /** Takes one step with time x rate within a limit, and tells whether it ended on an accepted edge. */
    private boolean advance(double limit) {
        double vx = local.velocityX(px, py);
        double vy = local.velocityY(px, py);
        vertical = Math.abs(vx) >= Math.abs(vy);
        double along = vertical ? x : y;
        double velocity = vertical ? vx : vy;
        double speed = Math.abs(velocity);
        local.measure(scales);
        double rate = scales.rate();
        double acceleration = Math.abs(vertical ? local.accelerationX(px, py) : local.accelerationY(px, py));
        // The independent variable's velocity divides every stage, so it may change only half as much as the others.
        double steadyCells = speed * speed / Math.max(rate * speed, 2 * acceleration);
        double reach = limit * steadyCells;
        int direction = velocity > 0 ? -1 : 1;
        int line = velocity > 0 ? (int) Math.ceil(along) - 1 : (int) along + 1;
        if (!(Math.abs(line - along) <= reach)) {
            step(-Math.max(reach / speed, limit / 4 / rate), true);
            return false;
        }
        if (line < 0 || line >= (vertical ? nx : ny)) {
            x = Double.NaN;
            return false;
        }
        line = firstAcceptedLine(line, direction, (vertical ? vy : vx) / velocity, longStep * steadyCells);
        step(line - along, false);
        x = vertical ? line : x;
        y = vertical ? y : line;
        return isInside() && land(line);
    }

    /** Walks along the tangent to the first line with an accepted edge on it, or else to the last within reach. */
    private int firstAcceptedLine(int nearest, int direction, double slope, double reach) {
        double along = vertical ? x : y;
        double across = vertical ? y : x;
        int lines = vertical ? nx : ny;
        int cells = (vertical ? ny : nx) - 1;
        int line = nearest;
        for (int walked = 0; ; walked++) {
            int start = edgeStart(line, Math.max(0, Math.min(cells - 1, (int) (across + slope * (line - along)))));
            // Strides lengthen with distance: to overshoot costs nothing, as the step is a single one either way.
            int next = line + direction * (1 + walked / 2);
            if ((front.isAccepted(start) && front.isAccepted(start + (vertical ? nx : 1)))
                    || next < 0
                    || next >= lines
                    || Math.abs(next - along) > reach) {
                return line;
            }
            line = next;
        }
    }

    private boolean land(int line) {
        double across = vertical ? y : x;
        int cell = Math.min((int) across, (vertical ? ny : nx) - 2);
        foot = across - cell;
        return edge.moveTo(edgeStart(line, cell), vertical, scales);
    }

    private int edgeStart(int line, int cell) {
        return vertical ? cell * nx + line : line * nx + cell;
    }

    private boolean isInside() {
        return x > -ROUNDING && x < nx - 1 + ROUNDING && y > -ROUNDING && y < ny - 1 + ROUNDING;
    }

    /** Takes a Runge-Kutta step of the given length in time or in the faster coordinate. */
    private void step(double length, boolean inTime) {
        steps.increment();
        double qx = px;
        double qy = py;
        double sumX = 0;
        double sumY = 0;
        double sumPx = 0;
        double sumPy = 0;
        for (int stage = 0; stage < 4; stage++) {
            double vx = local.velocityX(qx, qy);
            double vy = local.velocityY(qx, qy);
            double fx = local.forceX(qx, qy);
            double fy = local.forceY(qx, qy);
            double dt = inTime ? length : length / (vertical ? vx : vy);
            // A path that turns back within the step would run forwards in time, at a negative cost.
            double share = dt < 0 ? STAGE_WEIGHTS[stage] * dt : Double.NaN;
            sumX += share * vx;
            sumY += share * vy;
            sumPx += share * fx;
            sumPy += share * fy;
            action -= share * local.squaredMomentum(qx, qy) / 2;
            duration -= share;
            if (stage < 3) {
                double ahead = STAGE_OFFSETS[stage] * dt;
                qx = px + ahead * fx;
                qy = py + ahead * fy;
                local.moveTo(x + ahead * vx, y + ahead * vy);
            }
        }
        x += sumX;
        y += sumY;
        px += sumPx;
        py += sumPy;
    }

    /** Returns the interpolated U at the foot plus the path's action. */
    double cost() {
        return Math.max(0, edge.value(foot)) + action;
    }

    /** Returns the path's momentum along the edge less the interpolant's slope: zero for a minimum action path. */
    double mismatch() {
        return (vertical ? py : px) - edge.slope(foot);
    }

    /**
     * Tells whether the path crosses the edge the way that the accepted paths do. Two momenta with H = 0 share a given
     * component along the edge; the other one belongs to a dearer path that comes from the wrong side.
     */
    boolean crossesWithTheFront() {
        double qx = edge.gradientX(foot);
        double qy = edge.gradientY(foot);
        return vertical
                ? local.velocityX(qx, qy) * local.velocityX(px, py) > 0
                : local.velocityY(qx, qy) * local.velocityY(px, py) > 0;
    }

    /** Returns how the momentum along the edge changes when p is moved along the velocity's quarter turn. */
    double momentumResponse() {
        return vertical ? local.velocityX(px, py) : -local.velocityY(px, py);
    }

    /** Returns how many cells the foot recedes per unit of momentum along the edge, if the path is short. */
    double footResponse() {
        double response = momentumResponse();
        double normalX = -local.velocityY(px, py);
        double normalY = local.velocityX(px, py);
        // The drift takes a time of 1 / rate to turn the noise's own covariance into its spread.
        double direct = local.squaredMomentum(normalX, normalY);
        double turned = Math.min(1, duration * scales.rate());
        double spread = direct + turned * turned * (scales.squaredMomentum(normalX, normalY) - direct);
        return duration * spread / (response * response);
    }

    /** Returns the interpolant's second derivative at the foot. */
    double curvature() {
        return edge.curvature(foot);
    }
}
