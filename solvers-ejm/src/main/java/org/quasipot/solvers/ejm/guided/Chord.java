package org.quasipot.solvers.ejm.guided;

import org.quasipot.core.march.Front;

/**
 * A straight path d to a node, with the geometric action |b| |d| - b . d of the drift and the noise averaged along it.
 * The action's derivatives with respect to the two ends are the momenta there.
 *
 * <p>The least of U plus this action is exact for a linear drift and for a gradient one, however stiff. A quadrature of
 * the action itself would have to resolve the sharp bend where a path leaves a slow manifold.
 */
final class Chord {
    /** The two Gauss points lie this share of the chord from its ends. */
    private static final double NEAR = 0.5 - Math.sqrt(3) / 6;

    private static final double FAR = 1 - NEAR;

    private final Hamiltonian early;
    private final Hamiltonian late;
    private final Hamiltonian mean;

    double action;
    double startPx;
    double startPy;
    double endPx;
    double endPy;

    Chord(Front front) {
        early = new Hamiltonian(front);
        late = new Hamiltonian(front);
        mean = new Hamiltonian(front);
    }

    /** Moves to the chord that ends at (x, y) after the displacement (dx, dy). */
    void moveTo(double x, double y, double dx, double dy) {
        early.moveTo(x - FAR * dx, y - FAR * dy);
        late.moveTo(x - NEAR * dx, y - NEAR * dy);
        mean.average(early, late);
        double perTime = mean.speedFactor(dx, dy);
        double pushX = perTime * dx - mean.driftX();
        double pushY = perTime * dy - mean.driftY();
        double px = mean.loweredX(pushX, pushY);
        double py = mean.loweredY(pushX, pushY);
        action = Math.max(0, px * dx + py * dy);
        // Each Gauss point's force acts for half the travel time. Where the mean drift is zero, so is the force.
        double halfTime = perTime > 0 ? 0.5 / perTime : 0;
        startPx = px - halfTime * (FAR * early.forceX(px, py) + NEAR * late.forceX(px, py));
        startPy = py - halfTime * (FAR * early.forceY(px, py) + NEAR * late.forceY(px, py));
        endPx = px + halfTime * (NEAR * early.forceX(px, py) + FAR * late.forceX(px, py));
        endPy = py + halfTime * (NEAR * early.forceY(px, py) + FAR * late.forceY(px, py));
    }
}
