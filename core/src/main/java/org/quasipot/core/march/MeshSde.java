package org.quasipot.core.march;

import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.sde.Reactions;
import org.quasipot.core.sde.Sde;
import org.quasipot.core.sde.SmoothMap;

/**
 * The equation in mesh units, where the node in column i and row j is the point (i, j). U and time are unchanged. Parts
 * work in these units, which makes them blind to the units of x and y and to the shape of the cells. The output layout
 * is that of {@link SmoothMap}.
 */
public final class MeshSde {
    /** The most that time step x the Jacobian's size may be; the step's relative error is then 3e-4. */
    private static final double STIFFEST_STEP = 0.5;

    private final SmoothMap drift;
    private final SmoothMap covariance;
    private final Sde sde;
    private final double x0;
    private final double y0;
    private final double hx;
    private final double hy;
    private final double perHx;
    private final double perHy;
    private final double[] driftScale;
    private final double[] covarianceScale;

    public MeshSde(Sde sde, Mesh mesh) {
        this.sde = sde;
        drift = sde.drift();
        covariance = sde.covariance();
        x0 = mesh.domain().xMin();
        y0 = mesh.domain().yMin();
        hx = mesh.hx();
        hy = mesh.hy();
        perHx = 1 / hx;
        perHy = 1 / hy;
        driftScale = scales(perHx, perHy);
        covarianceScale = scales(perHx * perHx, perHx * perHy, perHy * perHy);
    }

    private double[] scales(double... components) {
        double[] blocks = {1, hx, hy, hx * hx, hx * hy, hy * hy};
        double[] scales = new double[blocks.length * components.length];
        for (int k = 0; k < scales.length; k++) {
            scales[k] = blocks[k / components.length] * components[k % components.length];
        }
        return scales;
    }

    public boolean hasConstantNoise() {
        return covariance.isConstant();
    }

    /** Writes the drift: 2 numbers. */
    public void drift(double i, double j, double[] out) {
        drift.values(x0 + i * hx, y0 + j * hy, out);
        out[0] *= perHx;
        out[1] *= perHy;
    }

    /** Writes the drift and its first derivatives: 6 numbers. */
    public void driftFirstOrder(double i, double j, double[] out) {
        drift.firstOrder(x0 + i * hx, y0 + j * hy, out);
        out[0] *= perHx;
        out[1] *= perHy;
        out[3] *= hx * perHy;
        out[4] *= hy * perHx;
    }

    /** Writes the drift and its first and second derivatives: 12 numbers. */
    public void driftSecondOrder(double i, double j, double[] out) {
        drift.secondOrder(x0 + i * hx, y0 + j * hy, out);
        scale(out, driftScale, 12);
    }

    /** Writes the covariance's entries xx, xy and yy: 3 numbers. */
    public void covariance(double i, double j, double[] out) {
        covariance.values(x0 + i * hx, y0 + j * hy, out);
        scale(out, covarianceScale, 3);
    }

    /** Writes the covariance and its first derivatives: 9 numbers. */
    public void covarianceFirstOrder(double i, double j, double[] out) {
        covariance.firstOrder(x0 + i * hx, y0 + j * hy, out);
        scale(out, covarianceScale, 9);
    }

    /** Writes the covariance and its first and second derivatives: 18 numbers. */
    public void covarianceSecondOrder(double i, double j, double[] out) {
        covariance.secondOrder(x0 + i * hx, y0 + j * hy, out);
        scale(out, covarianceScale, 18);
    }

    /**
     * Follows the flow by one classical Runge-Kutta step, of at most so many cells. The result is not finite where the
     * drift is not, or where it vanishes with its Jacobian.
     */
    public Vec2 alongFlow(Vec2 at, double cells) {
        double[] b = new double[6];
        driftFirstOrder(at.x(), at.y(), b);
        Vec2 first = new Vec2(b[0], b[1]);
        double stiffness = Math.abs(b[2]) + Math.abs(b[5]) + Math.sqrt(Math.abs(b[3] * b[4]));
        double time = Math.min(cells / Math.sqrt(first.dot(first)), STIFFEST_STEP / stiffness);
        Vec2 second = driftAt(at.plus(first.times(time / 2)), b);
        Vec2 third = driftAt(at.plus(second.times(time / 2)), b);
        Vec2 fourth = driftAt(at.plus(third.times(time)), b);
        return at.plus(first.plus(second.plus(third).times(2)).plus(fourth).times(time / 6));
    }

    private Vec2 driftAt(Vec2 at, double[] scratch) {
        drift(at.x(), at.y(), scratch);
        return new Vec2(scratch[0], scratch[1]);
    }

    /** Returns the third derivative of H(x, s p) by s at 0, which is zero for a diffusion. */
    double skewness(Vec2 at, Vec2 momentum) {
        if (sde.reactions().isEmpty()) {
            return 0;
        }
        Reactions reactions = sde.reactions().get();
        double[] rates = new double[reactions.count()];
        reactions.rates().values(new double[] {x0 + at.x() * hx, y0 + at.y() * hy}, rates);
        double sum = 0;
        for (int r = 0; r < rates.length; r++) {
            double tilt = reactions.change(r, 0) * perHx * momentum.x() + reactions.change(r, 1) * perHy * momentum.y();
            sum += rates[r] * tilt * tilt * tilt;
        }
        return sum;
    }

    private static void scale(double[] values, double[] factors, int count) {
        for (int k = 0; k < count; k++) {
            values[k] *= factors[k];
        }
    }
}
