package org.quasipot.core.simulation;

import java.util.SplittableRandom;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.sde.Sde;

/**
 * A point that moves by Euler-Maruyama steps. The domain's edges reflect it along A n, where n is their normal, which
 * is the reflection under which no probability crosses them. It takes no step to where the equation is undefined.
 */
final class Walker {
    /** In a corner a reflection can cross the other edge. After this many the point is put on the edge. */
    private static final int MOST_REFLECTIONS = 4;

    /** A correlation may exceed 1 by this much through rounding. */
    private static final double ROUNDING = 1e-9;

    private final Sde sde;
    private final Domain domain;
    private final double eps;
    private final SplittableRandom random;
    private final boolean constantNoise;
    private final double[] values = new double[3];

    private double x;
    private double y;
    private double driftX;
    private double driftY;

    /** The Cholesky factor of eps A. */
    private double noiseXx;

    private double noiseYx;
    private double noiseYy;

    private long refusals;

    Walker(Sde sde, Domain domain, double eps, SplittableRandom random) {
        this.sde = sde;
        this.domain = domain;
        this.eps = eps;
        this.random = random;
        constantNoise = sde.hasConstantNoise();
    }

    /** Puts the walker at a point, and tells whether the equation is defined there. */
    boolean startAt(Vec2 point) {
        return takeNoiseAt(point.x(), point.y()) && moveTo(point.x(), point.y());
    }

    double x() {
        return x;
    }

    double y() {
        return y;
    }

    /** Returns the number of steps that were not taken because the equation is undefined where they led. */
    long refusals() {
        return refusals;
    }

    void step(double dt, double rootDt) {
        double first = rootDt * random.nextGaussian();
        double second = rootDt * random.nextGaussian();
        double toX = x + driftX * dt + noiseXx * first;
        double toY = y + driftY * dt + noiseYx * first + noiseYy * second;
        boolean inside = toX >= domain.xMin() && toX <= domain.xMax() && toY >= domain.yMin() && toY <= domain.yMax();
        if (!(inside ? moveTo(toX, toY) : reflectTo(toX, toY))) {
            refusals++;
        }
    }

    private boolean reflectTo(double outsideX, double outsideY) {
        double xy = noiseXx * noiseYx;
        double yPerX = xy == 0 ? 0 : noiseYx / noiseXx;
        double xPerY = xy == 0 ? 0 : xy / (noiseYx * noiseYx + noiseYy * noiseYy);
        double toX = outsideX;
        double toY = outsideY;
        for (int k = 0; k < MOST_REFLECTIONS; k++) {
            double backX = 2 * (clampX(toX) - toX);
            toX += backX;
            toY += backX * yPerX;
            double backY = 2 * (clampY(toY) - toY);
            toY += backY;
            toX += backY * xPerY;
        }
        return Double.isFinite(toX + toY) && moveTo(clampX(toX), clampY(toY));
    }

    private double clampX(double value) {
        return Math.max(domain.xMin(), Math.min(domain.xMax(), value));
    }

    private double clampY(double value) {
        return Math.max(domain.yMin(), Math.min(domain.yMax(), value));
    }

    private boolean moveTo(double toX, double toY) {
        sde.drift().values(toX, toY, values);
        double bx = values[0];
        double by = values[1];
        if (!Double.isFinite(bx + by) || !(constantNoise || takeNoiseAt(toX, toY))) {
            return false;
        }
        x = toX;
        y = toY;
        driftX = bx;
        driftY = by;
        return true;
    }

    /** Factors the covariance, which may be singular. Changes nothing and returns false if it is no covariance. */
    private boolean takeNoiseAt(double atX, double atY) {
        sde.covariance().values(atX, atY, values);
        double xx = Math.sqrt(eps * values[0]);
        double yx = values[1] == 0 ? 0 : eps * values[1] / xx;
        double rest = eps * values[2] - yx * yx;
        if (!Double.isFinite(xx + rest) || rest < -ROUNDING * eps * values[2]) {
            return false;
        }
        noiseXx = xx;
        noiseYx = yx;
        noiseYy = Math.sqrt(Math.max(0, rest));
        return true;
    }
}
