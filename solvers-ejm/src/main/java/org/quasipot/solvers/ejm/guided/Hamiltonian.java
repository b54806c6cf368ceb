package org.quasipot.solvers.ejm.guided;

import org.quasipot.core.march.Front;
import org.quasipot.core.march.MeshSde;

/**
 * H(x, p) = b . p + p . A p / 2 at one point x that can be moved, in mesh units. Displacements are measured with the
 * inverse of A and momenta with A, which makes every size here independent of the coordinates.
 */
final class Hamiltonian {
    private final MeshSde sde;
    private final boolean noiseVaries;
    private final double perSquaredExtent;

    /** b, b_x and b_y. */
    private final double[] b = new double[6];

    /** The entries xx, xy and yy of A, A_x and A_y. */
    private final double[] a = new double[9];

    private double inverseXx;
    private double inverseXy;
    private double inverseYy;

    Hamiltonian(Front front) {
        sde = front.sde();
        noiseVaries = !sde.hasConstantNoise();
        double extent = Math.max(front.mesh().nx(), front.mesh().ny());
        perSquaredExtent = 1 / (extent * extent);
        loadNoise(0, 0);
    }

    void moveTo(double x, double y) {
        sde.driftFirstOrder(x, y, b);
        if (noiseVaries) {
            loadNoise(x, y);
        }
    }

    /** Becomes the mean of two Hamiltonians. */
    void average(Hamiltonian first, Hamiltonian second) {
        for (int k = 0; k < b.length; k++) {
            b[k] = (first.b[k] + second.b[k]) / 2;
        }
        if (noiseVaries) {
            for (int k = 0; k < a.length; k++) {
                a[k] = (first.a[k] + second.a[k]) / 2;
            }
            invertNoise();
        }
    }

    private void loadNoise(double x, double y) {
        sde.covarianceFirstOrder(x, y, a);
        invertNoise();
    }

    private void invertNoise() {
        double determinant = a[0] * a[2] - a[1] * a[1];
        double scale = determinant > 0 && a[0] > 0 ? 1 / determinant : Double.NaN;
        inverseXx = a[2] * scale;
        inverseXy = -a[1] * scale;
        inverseYy = a[0] * scale;
    }

    double driftX() {
        return b[0];
    }

    double driftY() {
        return b[1];
    }

    /** Returns the x component of the path's velocity, b + A p. */
    double velocityX(double px, double py) {
        return b[0] + a[0] * px + a[1] * py;
    }

    double velocityY(double px, double py) {
        return b[1] + a[1] * px + a[2] * py;
    }

    /** Returns the x component of p' = -dH/dx. */
    double forceX(double px, double py) {
        double force = -(b[2] * px + b[3] * py);
        return noiseVaries ? force - (a[3] * px * px + 2 * a[4] * px * py + a[5] * py * py) / 2 : force;
    }

    double forceY(double px, double py) {
        double force = -(b[4] * px + b[5] * py);
        return noiseVaries ? force - (a[6] * px * px + 2 * a[7] * px * py + a[8] * py * py) / 2 : force;
    }

    /** Returns the x component of the inverse of A times a vector. */
    double loweredX(double vx, double vy) {
        return inverseXx * vx + inverseXy * vy;
    }

    double loweredY(double vx, double vy) {
        return inverseXy * vx + inverseYy * vy;
    }

    /** Returns the squared length of a displacement or a velocity. */
    private double squaredLength(double dx, double dy) {
        return dx * loweredX(dx, dy) + dy * loweredY(dx, dy);
    }

    /** Returns p . A p, which is twice the action per unit time. */
    double squaredMomentum(double px, double py) {
        return px * (a[0] * px + a[1] * py) + py * (a[1] * px + a[2] * py);
    }

    /** Returns the factor that gives a direction the drift's speed, as H = 0 demands of a path's velocity. */
    double speedFactor(double vx, double vy) {
        return Math.sqrt(squaredLength(b[0], b[1]) / squaredLength(vx, vy));
    }

    /** Sets the scales on which U varies here. */
    void measure(Scales scales) {
        // The drift's speed over the mesh's extent, and over the distance in which the noise changes, keep the rate
        // positive where the drift is uniform.
        double variation = perSquaredExtent;
        if (noiseVaries) {
            variation += (a[3] * a[3] + a[6] * a[6]) / (a[0] * a[0]) + (a[5] * a[5] + a[8] * a[8]) / (a[2] * a[2]);
        }
        scales.setNoise(a[0], a[1], a[2], inverseXx, inverseXy, inverseYy);
        scales.setJacobian(b[2], b[4], b[3], b[5], variation * (b[0] * b[0] + b[1] * b[1]));
    }

    /** Returns the rate at which neighbouring paths part: the largest size of a real part of J's eigenvalues. */
    double growthRate() {
        double mean = (b[2] + b[5]) / 2;
        double discriminant = mean * mean - (b[2] * b[5] - b[3] * b[4]);
        return Math.abs(mean) + (discriminant > 0 ? Math.sqrt(discriminant) : 0);
    }

    /** Tells whether a Newton step for b = 0 is at most this many cells long. */
    boolean isNearEquilibrium(double cells) {
        double determinant = b[2] * b[5] - b[3] * b[4];
        double step = Math.hypot(b[5] * b[0] - b[4] * b[1], b[2] * b[1] - b[3] * b[0]);
        return (b[0] == 0 && b[1] == 0) || step < cells * Math.abs(determinant);
    }

    /** Returns the x component of the path's acceleration, J v + A p', less the small term from the change of A. */
    double accelerationX(double px, double py) {
        return b[2] * velocityX(px, py) + b[4] * velocityY(px, py) + a[0] * forceX(px, py) + a[1] * forceY(px, py);
    }

    double accelerationY(double px, double py) {
        return b[3] * velocityX(px, py) + b[5] * velocityY(px, py) + a[1] * forceX(px, py) + a[2] * forceY(px, py);
    }
}
