package org.quasipot.solvers.olim;

import org.quasipot.core.march.MeshSde;
import org.quasipot.core.march.Proposal;

/**
 * The geometric action of a straight segment by the midpoint rule, with its derivatives, in mesh units. One instance
 * measures segment after segment.
 *
 * <p>With norms taken in the inner product of A^-1, a step v takes the time T = |v| / |b| and carries the momentum p =
 * A^-1 (v / T - b). Its action is |b| |v| - b . v, whose derivative is p with respect to v, and -T dH/dx with respect to the
 * midpoint, where H = b . p + p . A p / 2.
 */
final class Segment {
    private final MeshSde sde;
    private final boolean noiseVaries;
    private final double[] drift = new double[6];
    private final double[] covariance = new double[9];
    private double inverseXx;
    private double inverseXy;
    private double inverseYy;
    private double stepX;
    private double stepY;
    private double driftDualX;
    private double driftDualY;
    private double driftSquared;
    private double stepSquared;
    private double norms;
    private boolean isDifferentiated;
    private double momentumX;
    private double momentumY;

    /** Half the action's derivative with respect to the midpoint: the share of each end. */
    private double pullX;

    private double pullY;

    Segment(MeshSde sde) {
        this.sde = sde;
        noiseVaries = !sde.hasConstantNoise();
        loadNoise(0, 0);
    }

    /** Measures the step that ends at (x, y), and returns its action: NaN where the equation is undefined. */
    double measure(double x, double y, double stepX, double stepY) {
        this.stepX = stepX;
        this.stepY = stepY;
        double middleX = x - stepX / 2;
        double middleY = y - stepY / 2;
        sde.driftFirstOrder(middleX, middleY, drift);
        if (noiseVaries) {
            loadNoise(middleX, middleY);
        }
        driftDualX = inverseXx * drift[0] + inverseXy * drift[1];
        driftDualY = inverseXy * drift[0] + inverseYy * drift[1];
        driftSquared = drift[0] * driftDualX + drift[1] * driftDualY;
        stepSquared = inverseXx * stepX * stepX + 2 * inverseXy * stepX * stepY + inverseYy * stepY * stepY;
        norms = Math.sqrt(driftSquared * stepSquared);
        isDifferentiated = false;
        // Along the drift the action is zero, and rounding could make it negative.
        return Math.abs(norms - driftDualX * stepX - driftDualY * stepY);
    }

    /** Readies the derivatives of the segment just measured. Half of all segments are dismissed without them. */
    private void differentiate() {
        isDifferentiated = true;
        double perNorms = norms == 0 ? 0 : 1 / norms;
        double perTime = driftSquared * perNorms;
        double halfTime = stepSquared * perNorms / 2;
        momentumX = (inverseXx * stepX + inverseXy * stepY) * perTime - driftDualX;
        momentumY = (inverseXy * stepX + inverseYy * stepY) * perTime - driftDualY;
        pullX = -halfTime * hamiltonianSlope(1);
        pullY = -halfTime * hamiltonianSlope(2);
    }

    /** Returns dH/dx for block 1 of the derivatives, and dH/dy for block 2. */
    private double hamiltonianSlope(int block) {
        double slope = drift[2 * block] * momentumX + drift[2 * block + 1] * momentumY;
        if (noiseVaries) {
            slope += covariance[3 * block] * momentumX * momentumX / 2
                    + covariance[3 * block + 1] * momentumX * momentumY
                    + covariance[3 * block + 2] * momentumY * momentumY / 2;
        }
        return slope;
    }

    private void loadNoise(double x, double y) {
        sde.covarianceFirstOrder(x, y, covariance);
        double determinant = covariance[0] * covariance[2] - covariance[1] * covariance[1];
        double perDeterminant = determinant > 0 && covariance[0] > 0 ? 1 / determinant : Double.NaN;
        inverseXx = covariance[2] * perDeterminant;
        inverseXy = -covariance[1] * perDeterminant;
        inverseYy = covariance[0] * perDeterminant;
    }

    /** Returns the rate at which the action changes as the segment's start moves along a direction. */
    double startSlope(double directionX, double directionY) {
        if (!isDifferentiated) {
            differentiate();
        }
        return (pullX - momentumX) * directionX + (pullY - momentumY) * directionY;
    }

    /** Proposes a value with this segment's gradient, unless the drift has no derivatives at its midpoint. */
    boolean propose(double value, Proposal out) {
        differentiate();
        out.set(value, momentumX + pullX, momentumY + pullY, Math.sqrt(stepX * stepX + stepY * stepY));
        return Double.isFinite(out.gradientX() + out.gradientY());
    }
}
