package org.quasipot.solvers.ejm.guided;

import org.quasipot.core.march.Counter;
import org.quasipot.core.march.Front;
import org.quasipot.core.march.internal.Counts;

/**
 * Finds the direction in which the minimum action path arrives at a node: the one whose {@link Characteristic} meets an
 * accepted edge with the momentum that U has there. A Newton step, with the slope from the linearised path, is followed by secant steps.
 */
final class Shooter {
    private static final int MOST_SHOTS = 8;

    /** A shot that meets no edge is the dearest kind, and after two of them the iteration seldom recovers. */
    private static final int MOST_MISSES = 1;

    /**
     * The last correction is applied without a shot. The iteration ends when the foot's move, times the path's bending, is
     * below this over N^2 cells, which leaves an error of O(1/N^3), the order of the method.
     */
    private static final double TOLERANCE = 12;

    /** The bending counts as at least this much, which covers the correction's error of second order. */
    private static final double LEAST_BENDING = 0.007;

    /** On any mesh, the most that the last correction may move the foot, in cells. */
    private static final double LOOSEST = 0.03;

    /** A turn of p by less than the root of this share leaves H zero to 1e-9 of its terms. */
    private static final double TINY_TURN = 1e-9;

    /** A shot that costs this many rises more than the last has overshot, and the step to it is halved. */
    private static final double SLACK = 0.01;

    private final LocalHamiltonian local;
    private final Scales scales;
    private final Site site;
    private final Characteristic path;
    private final Arrival aim = new Arrival();
    private final Counter shots;
    private final double tolerance;

    /** The last good shot. The unknown is a <em>turn</em>: the multiple of a tangent to H = 0 that is added to its p. */
    private final Arrival base = new Arrival();

    private double tangentX;
    private double tangentY;

    Shooter(Front front, Site site) {
        this.site = site;
        local = site.local;
        scales = site.scales;
        path = new Characteristic(front, site);
        shots = front.counter("shots");
        double extent = Math.max(front.mesh().nx(), front.mesh().ny());
        tolerance = TOLERANCE / (extent * extent);
    }

    /**
     * Shoots from the site, with a guess of the gradient.
     *
     * @param best is offered the result, if the iteration converges
     * @param unmatched is offered the cheapest path that was traced, if it does not
     * @return whether it converged
     */
    boolean shoot(double guessX, double guessY, Arrival best, Arrival unmatched) {
        aimFirst(guessX, guessY);
        base.clear();
        double baseResidual = 0;
        double turn = 0;
        int misses = 0;
        for (int shot = 0; shot < MOST_SHOTS; shot++) {
            shots.increment();
            local.setMomentum(aim.px, aim.py);
            double alongX = -local.vy;
            double alongY = local.vx;
            boolean hit = path.trace(aim, alongX, alongY);
            if (!hit && shot == 0) {
                return false;
            }
            if (!hit && ++misses > MOST_MISSES) {
                break;
            }
            double cost = hit ? path.cost() : Double.NaN;
            if (!(cost <= base.value + SLACK * scales.rise())) {
                turn /= 2;
                aimAt(turn);
                continue;
            }
            double mismatch = path.mismatch();
            double residual = path.residual();
            double newton = -residual / path.residualResponse();
            double footMove = newton * path.footResponse();
            boolean converged = isLast(Math.abs(footMove));
            double secant = shot == 0 || converged ? 0 : (residual - baseResidual) / turn;
            turn = secant > 0 ? -residual / secant : newton;
            turn *= local.trust(turn * alongX, turn * alongY);
            baseResidual = residual;
            base.set(cost, aim.px, aim.py);
            tangentX = alongX;
            tangentY = alongY;
            aimAt(turn);
            if (converged) {
                if (!path.crossesWithTheFront()) {
                    return false;
                }
                // The cost is least at the right foot, and its slope along the edge is minus the mismatch.
                best.keepCheaper(Math.max(0, cost - mismatch * footMove / 2), aim.px, aim.py);
                return true;
            }
        }
        unmatched.keepCheaper(base.value, base.px, base.py);
        return false;
    }

    /** At a count of zero, H hardly depends on a poor guess of the slope across the axis, so that is solved for first. */
    private void aimFirst(double guessX, double guessY) {
        double outX = site.nearCusp && site.counts.inColumn(site.column) == Counts.LEAST ? -1 : 0;
        double outY = outX == 0 && site.nearCusp && site.counts.inRow(site.row) == Counts.LEAST ? -1 : 0;
        double change = outX + outY == 0 ? 0 : local.rootAlong(guessX, guessY, outX, outY);
        change = Double.isNaN(change) ? 0 : change;
        aim.project(local, scales, guessX + change * outX, guessY + change * outY);
    }

    private boolean isLast(double footMove) {
        return footMove < LOOSEST
                && (footMove < tolerance
                        || (footMove * LEAST_BENDING < tolerance && footMove * path.bending() < tolerance));
    }

    private void aimAt(double turn) {
        aim.px = base.px + turn * tangentX;
        aim.py = base.py + turn * tangentY;
        if (site.nearCusp
                || turn * turn * scales.squaredMomentum(tangentX, tangentY)
                        > TINY_TURN * scales.squaredMomentum(aim.px, aim.py)) {
            aim.project(local, scales, aim.px, aim.py);
        }
    }
}
