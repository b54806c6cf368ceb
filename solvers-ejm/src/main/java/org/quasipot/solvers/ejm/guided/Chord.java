package org.quasipot.solvers.ejm.guided;

import org.quasipot.core.march.Front;

/**
 * A straight path d to a node, with the geometric action of the Hamiltonian averaged along it: the most that p . d can be
 * where H = 0. For a diffusion that is |b| |d| - b . d. The action's derivatives with respect to the two ends are the
 * momenta there.
 *
 * <p>The least of U plus this action is exact for a linear drift and for a gradient one, however stiff. A quadrature of
 * the action itself would have to resolve the sharp bend where a path leaves a slow manifold.
 *
 * <p>Under singular noise the part of d that the noise cannot move sets the travel time, and half of all directions are
 * impossible. A trace of noise in every direction gives those a vast but finite action, which leads a search back to the
 * possible ones.
 */
final class Chord {
    /** The two Gauss points lie this share of the chord from its ends. */
    private static final double NEAR = 0.5 - Math.sqrt(3) / 6;

    private static final double FAR = 1 - NEAR;

    /** The trace of noise, as a share of H_pp. It and the rounding that it amplifies each cost about eight digits. */
    private static final double TRACE = 1e-8;

    /** A chord is impossible if the trace of noise does more than this share of the true noise's work. */
    private static final double MOST_HELP = 0.01;

    private final Passage passage = new Passage();
    private final LocalHamiltonian early;
    private final LocalHamiltonian late;
    private final LocalHamiltonian mean;
    private final Site site;
    private final double trace;
    private double px;
    private double py;

    /** One over the travel time. */
    private double perTime;

    /** Infinite for a chord that the noise cannot drive. */
    double action;

    double startPx;
    double startPy;
    double endPx;
    double endPy;

    Chord(Front front, Site site) {
        this.site = site;
        early = LocalHamiltonian.of(front);
        late = LocalHamiltonian.of(front);
        mean = LocalHamiltonian.of(front);
        trace = front.problem().sde().singularNoise() ? TRACE : 0;
    }

    /** Looks for an equilibrium near the site. Call this before trying chords to it. */
    void prepare() {
        passage.lookFrom(site);
    }

    /**
     * Moves to the chord that ends at the site after the displacement (dx, dy). It is split where it crosses a jump of the
     * drift or makes a {@link Passage}: the mean of two opposed drifts would make the climb against one of them seem free.
     */
    void moveTo(double dx, double dy) {
        double x = site.x;
        double y = site.y;
        double last = site.switches.timeSinceCrossing(x, y, dx, dy);
        last = last < 1 ? last : passage.shareToSplit(dx, dy);
        if (!(last > 0 && last < 1)) {
            moveToSmooth(x, y, dx, dy);
            passage.correct(this, dx, dy);
            return;
        }
        moveToSmooth(x - last * dx, y - last * dy, (1 - last) * dx, (1 - last) * dy);
        double firstAction = action;
        double firstPx = startPx;
        double firstPy = startPy;
        moveToSmooth(x, y, last * dx, last * dy);
        action += firstAction;
        startPx = firstPx;
        startPy = firstPy;
    }

    private void moveToSmooth(double x, double y, double dx, double dy) {
        early.moveTo(x - FAR * dx, y - FAR * dy);
        late.moveTo(x - NEAR * dx, y - NEAR * dy);
        mean.average(early, late);
        action = findMomentum(dx, dy) ? Math.max(0, px * dx + py * dy) : Double.POSITIVE_INFINITY;
        early.setMomentum(px, py);
        late.setMomentum(px, py);
        // Each Gauss point's force acts for half the travel time. Where the mean drift is zero, so is the force.
        double halfTime = perTime > 0 ? 0.5 / perTime : 0;
        startPx = px - halfTime * (FAR * early.forceX + NEAR * late.forceX);
        startPy = py - halfTime * (FAR * early.forceY + NEAR * late.forceY);
        endPx = px + halfTime * (NEAR * early.forceX + FAR * late.forceX);
        endPy = py + halfTime * (NEAR * early.forceY + FAR * late.forceY);
    }

    /** Solves H = 0 and H_p = d / time for successive quadratic expansions of H, and tells whether d is possible. */
    private boolean findMomentum(double dx, double dy) {
        px = 0;
        py = 0;
        for (int count = 0; count < LocalHamiltonian.MOST_ITERATIONS; count++) {
            double energy = mean.setMomentum(px, py);
            double added = trace * (mean.kxx + mean.kyy);
            double xx = mean.kxx + added;
            double xy = mean.kxy;
            double yy = mean.kyy + added;
            double determinant = xx * yy - xy * xy;
            double squaredSpeed = yy * mean.vx * mean.vx - 2 * xy * mean.vx * mean.vy + xx * mean.vy * mean.vy;
            double squaredLength = yy * dx * dx - 2 * xy * dx * dy + xx * dy * dy;
            perTime = Math.sqrt(Math.max(0, squaredSpeed - 2 * energy * determinant) / squaredLength);
            double pushX = perTime * dx - mean.vx;
            double pushY = perTime * dy - mean.vy;
            double stepX = (yy * pushX - xy * pushY) / determinant;
            double stepY = (xx * pushY - xy * pushX) / determinant;
            double share = mean.trust(stepX, stepY);
            px += share * stepX;
            py += share * stepY;
            if (mean.isQuadraticOver(stepX, stepY)) {
                return added * (px * px + py * py) <= MOST_HELP * Math.max(0, mean.noiseAlong(px, py));
            }
        }
        return false;
    }
}
