package org.quasipot.solvers.ejm.guided;

import org.quasipot.core.march.Counter;
import org.quasipot.core.march.Front;

/**
 * Finds the direction in which the minimum action path arrives at a node: the one whose {@link Characteristic} meets an
 * accepted edge with the momentum that U has there. A Newton step with an estimated slope is followed by secant steps.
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

    private final Characteristic path;
    private final Arrival aim = new Arrival();
    private final Counter shots;
    private final double tolerance;

    Shooter(Front front) {
        path = new Characteristic(front);
        shots = front.counter("shots");
        double extent = Math.max(front.mesh().nx(), front.mesh().ny());
        tolerance = Math.min(LOOSEST, TOLERANCE / (extent * extent));
    }

    /**
     * Shoots from a guess of the gradient, and offers the result to {@code best} if the iteration converges.
     *
     * @param local the Hamiltonian at the node
     * @return whether it converged
     */
    boolean shoot(Hamiltonian local, int column, int row, double guessX, double guessY, Arrival best) {
        aim.project(local, guessX, guessY);
        // The unknown is a turn: the multiple of this vector, tangent to the curve H = 0, that is added to the
        // momentum.
        double tangentX = -local.velocityY(aim.px, aim.py);
        double tangentY = local.velocityX(aim.px, aim.py);
        double startX = aim.px;
        double startY = aim.py;
        double turn = 0;
        double correction = 0;
        double lastResidual = 0;
        for (int shot = 0; shot < MOST_SHOTS; shot++) {
            shots.increment();
            if (!path.trace(column, row, aim.px, aim.py)) {
                return false;
            }
            double response = path.momentumResponse();
            double recession = path.footResponse();
            double residual = path.mismatch() / response;
            double estimate = Math.max(0.25, 1 + path.curvature() * recession);
            double secant = shot == 0 ? 0 : (residual - lastResidual) / correction;
            correction = -residual / (secant > 0 ? secant : estimate);
            lastResidual = residual;
            turn += correction;
            aim.project(local, startX + turn * tangentX, startY + turn * tangentY);
            double footMove = path.mismatch() * recession / estimate;
            if (Math.abs(footMove) < tolerance) {
                if (!path.crossesWithTheFront()) {
                    return false;
                }
                // The cost is least at the right foot, and its slope along the edge is minus the mismatch.
                best.keepCheaper(Math.max(0, path.cost() - path.mismatch() * footMove / 2), aim.px, aim.py);
                return true;
            }
        }
        return false;
    }
}
