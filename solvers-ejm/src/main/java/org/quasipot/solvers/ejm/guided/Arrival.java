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

    void set(double value, double px, double py) {
        this.value = value;
        this.px = px;
        this.py = py;
    }

    /** Takes a candidate if it is finite and cheaper than the present one. */
    void keepCheaper(double otherValue, double otherPx, double otherPy) {
        if (otherValue < value && Double.isFinite(otherValue + otherPx + otherPy)) {
            set(otherValue, otherPx, otherPy);
        }
    }

    /**
     * Sets the momentum to the one with H = 0 that lies nearest to (qx, qy), by steps along the gradient of H in the metric
     * of the noise's spread. Each step solves the quadratic expansion of H, or goes to its minimum if it has no root.
     */
    void project(LocalHamiltonian local, Scales scales, double qx, double qy) {
        px = qx;
        py = qy;
        for (int count = 0; count < LocalHamiltonian.MOST_ITERATIONS; count++) {
            double energy = local.setMomentum(px, py);
            double normalX = scales.loweredX(local.vx, local.vy);
            double normalY = scales.loweredY(local.vx, local.vy);
            double slope = normalX * local.vx + normalY * local.vy;
            if (!(slope > 0)) {
                break;
            }
            double curvature = local.noiseAlong(normalX, normalY);
            double discriminant = slope * slope - 2 * energy * curvature;
            double length = discriminant >= 0 ? -2 * energy / (slope + Math.sqrt(discriminant)) : -slope / curvature;
            length *= local.trust(length * normalX, length * normalY);
            px += length * normalX;
            py += length * normalY;
            if (discriminant >= 0 && local.isQuadraticOver(length * normalX, length * normalY)) {
                return;
            }
        }
        // At an equilibrium the curve H = 0 shrinks to this point, which lies on it anywhere.
        px = 0;
        py = 0;
    }
}
