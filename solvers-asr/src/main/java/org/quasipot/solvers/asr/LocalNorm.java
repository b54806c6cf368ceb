package org.quasipot.solvers.asr;

import org.quasipot.core.march.MeshSde;

/** The drift b and the inner product of A^-1 at one node, in mesh units. One instance moves from node to node. */
final class LocalNorm {
    private final MeshSde sde;
    private final boolean noiseVaries;
    private final double[] drift = new double[6];
    private final double[] covariance = new double[3];
    private double inverseXx;
    private double inverseXy;
    private double inverseYy;
    private double driftDualX;
    private double driftDualY;
    private double speed;

    LocalNorm(MeshSde sde) {
        this.sde = sde;
        noiseVaries = !sde.hasConstantNoise();
        loadNoise(0, 0);
    }

    void moveTo(int column, int row) {
        if (noiseVaries) {
            loadNoise(column, row);
        }
        sde.driftFirstOrder(column, row, drift);
        driftDualX = dualX(drift[0], drift[1]);
        driftDualY = dualY(drift[0], drift[1]);
        speed = Math.sqrt(alongDrift(drift[0], drift[1]));
    }

    private void loadNoise(int column, int row) {
        sde.covariance(column, row, covariance);
        double perDeterminant = 1 / (covariance[0] * covariance[2] - covariance[1] * covariance[1]);
        inverseXx = covariance[2] * perDeterminant;
        inverseXy = -covariance[1] * perDeterminant;
        inverseYy = covariance[0] * perDeterminant;
    }

    /** Returns |b|. */
    double speed() {
        return speed;
    }

    /** Returns the inner product of b and (x, y). */
    double alongDrift(double x, double y) {
        return driftDualX * x + driftDualY * y;
    }

    /** Returns the first component of J (x, y), where J is the drift's Jacobian. */
    double changeX(double x, double y) {
        return drift[2] * x + drift[4] * y;
    }

    /** Returns the second component of J (x, y). */
    double changeY(double x, double y) {
        return drift[3] * x + drift[5] * y;
    }

    double inner(double ux, double uy, double vx, double vy) {
        return dualX(ux, uy) * vx + dualY(ux, uy) * vy;
    }

    double length(double x, double y) {
        return Math.sqrt(inner(x, y, x, y));
    }

    /** Returns the first component of A^-1 (x, y). */
    double dualX(double x, double y) {
        return inverseXx * x + inverseXy * y;
    }

    /** Returns the second component of A^-1 (x, y). */
    double dualY(double x, double y) {
        return inverseXy * x + inverseYy * y;
    }
}
