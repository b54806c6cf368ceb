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

    /**
     * The iteration ends when the foot would move less than this over N^2 cells. The correction that is then applied
     * without a shot leaves O(1/N^3), the order of the method.
     */
    private static final double TOLERANCE = 40;

    /** On a coarse mesh, the foot's tolerance in cells. */
    private static final double LOOSEST = 0.01;

    /** A shot that costs this many rises more than the last has overshot, and the step to it is halved. */
    private static final double SLACK = 0.01;

    private final LocalHamiltonian local;
    private final Scales scales;
    private final Counts counts;
    private final Characteristic path;
    private final Arrival aim = new Arrival();
    private final Counter shots;
    private final double tolerance;

    /** The last good shot. The unknown is a <em>turn</em>: the multiple of a tangent to H = 0 that is added to its p. */
    private final Arrival base = new Arrival();

    private double tangentX;
    private double tangentY;

    /** Creates the shooter; {@code local} and {@code scales} are those of the node whenever it runs. */
    Shooter(Front front, Switches switches, LocalHamiltonian local, Scales scales) {
        this.local = local;
        this.scales = scales;
        path = new Characteristic(front, switches);
        counts = Counts.of(front.problem().sde(), front.mesh());
        shots = front.counter("shots");
        double extent = Math.max(front.mesh().nx(), front.mesh().ny());
        tolerance = Math.min(LOOSEST, TOLERANCE / (extent * extent));
    }

    /**
     * Shoots from a guess of the gradient.
     *
     * @param best is offered the result, if the iteration converges
     * @param unmatched is offered the cheapest path that was traced, if it does not
     * @return whether it converged
     */
    boolean shoot(int column, int row, double guessX, double guessY, Arrival best, Arrival unmatched) {
        aimFirst(column, row, guessX, guessY);
        base.clear();
        double baseResidual = 0;
        double turn = 0;
        for (int shot = 0; shot < MOST_SHOTS; shot++) {
            shots.increment();
            local.setMomentum(aim.px, aim.py);
            double alongX = -local.vy;
            double alongY = local.vx;
            boolean hit = path.trace(column, row, aim, alongX, alongY);
            if (!hit && shot == 0) {
                return false;
            }
            double cost = hit ? path.cost() : Double.NaN;
            if (!(cost <= base.value + SLACK * scales.rise())) {
                turn /= 2;
                aimAt(turn);
                continue;
            }
            double mismatch = path.mismatch();
            double slope = path.mismatchResponse();
            double footMove = -mismatch / slope * path.footResponse();
            boolean converged = Math.abs(footMove) < tolerance;
            // Unlike the mismatch, this does not depend on which edge the path happens to meet.
            double residual = mismatch / path.crossingRate();
            double secant = shot == 0 || converged ? 0 : (residual - baseResidual) / turn;
            turn = secant > 0 ? -residual / secant : -mismatch / slope;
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
    private void aimFirst(int column, int row, double guessX, double guessY) {
        double outX = counts.inColumn(column) == Counts.LEAST ? -1 : 0;
        double outY = outX == 0 && counts.inRow(row) == Counts.LEAST ? -1 : 0;
        double change = outX + outY == 0 ? 0 : local.rootAlong(guessX, guessY, outX, outY);
        change = Double.isNaN(change) ? 0 : change;
        aim.project(local, scales, guessX + change * outX, guessY + change * outY);
    }

    private void aimAt(double turn) {
        aim.project(local, scales, base.px + turn * tangentX, base.py + turn * tangentY);
    }
}
