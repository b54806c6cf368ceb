package org.quasipot.solvers.ejm.guided;

/** A path's end at the node being finished: its cost and its momentum, which are candidates for U and grad U. */
final class Arrival {
    double value;
    double px;
    double py;

    /** Forgets the candidate: any other is cheaper. */
    void clear() {
        value = Double.POSITIVE_INFINITY;
    }

    /** Takes a candidate if it is finite and cheaper than the present one. */
    void keepCheaper(double otherValue, double otherPx, double otherPy) {
        if (otherValue < value && Double.isFinite(otherValue + otherPx + otherPy)) {
            value = otherValue;
            px = otherPx;
            py = otherPy;
        }
    }

    /** Sets the momentum to the one with H = 0 whose path runs in the same direction as that of (qx, qy). */
    void project(Hamiltonian local, double qx, double qy) {
        double vx = local.velocityX(qx, qy);
        double vy = local.velocityY(qx, qy);
        double factor = vx == 0 && vy == 0 ? 0 : local.speedFactor(vx, vy);
        double pushX = factor * vx - local.driftX();
        double pushY = factor * vy - local.driftY();
        px = local.loweredX(pushX, pushY);
        py = local.loweredY(pushX, pushY);
    }
}
