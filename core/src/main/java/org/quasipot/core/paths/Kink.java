package org.quasipot.core.paths;

import org.quasipot.core.internal.Vectors;

/**
 * Where a path crosses a kink of the drift or the noise, H_xx holds a delta function that no sample sees. It shows as a
 * jump r of H_x, normal to the kink, and its integral over time is r r^T / (r . dx/dt).
 */
final class Kink {
    /** A step has met a kink if second derivatives leave more than this share of the change in H_x unexplained. */
    private static final double UNEXPLAINED = 0.5;

    /** A path that meets a kink at a smaller angle than this runs along it rather than across. */
    private static final double GRAZING = 1e-4;

    /** A jump below this share of H_x is rounding. */
    private static final double ROUNDING = 1e-9;

    /** These place a kink to 1e-9 of a segment. */
    private static final int BISECTIONS = 30;

    private final Setting setting;
    private final PathPoint scratch;
    private final double[] step;
    private final double[] change;
    private final double[] jump;

    Kink(Setting setting) {
        this.setting = setting;
        scratch = setting.point(0);
        step = new double[setting.n];
        change = new double[setting.n];
        jump = new double[setting.n];
    }

    /**
     * Subtracts from a Hessian the delta function's integral between two neighbouring points, if there is one.
     *
     * @return the size of what was subtracted, as a rate
     */
    double addTo(double[][] hessian, PathPoint from, PathPoint to) {
        // H_x also changes with the momentum. Allowing for that to first order clears nearly every step.
        for (int i = 0; i < step.length; i++) {
            step[i] = (to.p[i] - from.p[i]) / 2;
            change[i] = to.hx[i] - from.hx[i];
        }
        Dense.addTransposedProduct(change, -1, from.hpx, step);
        Dense.addTransposedProduct(change, -1, to.hpx, step);
        if (!isUnexplained(from, to)) {
            return 0;
        }
        scratch.set(to.at, from.p);
        for (int i = 0; i < step.length; i++) {
            change[i] = scratch.hx[i] - from.hx[i];
        }
        if (!isUnexplained(from, scratch)) {
            return 0;
        }
        double size = Dense.form(setting.noise, jump);
        double crossing = (Vectors.dot(jump, from.hp) + Vectors.dot(jump, to.hp)) / 2;
        if (!(crossing * crossing > GRAZING * GRAZING * size * Dense.form(setting.metric, to.hp))) {
            return 0;
        }
        Dense.addOuter(hessian, -1 / crossing, jump, jump);
        return size / Math.abs(crossing);
    }

    /**
     * Returns a path whose corner nearest to each kink is moved onto it, along the path and in time. The midpoint rule then
     * sees a smooth equation on each segment, and keeps its order.
     */
    Polygon aligned(Polygon path, double delta) {
        PathPoint[] points = {setting.point(delta).set(path, 0), setting.point(delta)};
        double[][] unused = new double[setting.n][setting.n];
        Polygon aligned = path;
        for (int k = 1; k < path.segments(); k++) {
            PathPoint from = points[(k - 1) % 2];
            if (addTo(unused, from, points[k % 2].set(path, k)) > 0 && k != path.pin()) {
                aligned = aligned.slid(k, crossing(aligned, k, from));
            }
        }
        return aligned;
    }

    /** Finds the kink that was just met, in segments from a corner, as the place where half of its jump is made. */
    private double crossing(Polygon path, int corner, PathPoint from) {
        double[] normal = Dense.times(setting.noise, jump);
        double low = -0.5;
        double high = 0.5;
        for (int k = 0; k < BISECTIONS; k++) {
            double middle = (low + high) / 2;
            double[] z = path.beside(corner, middle);
            double[] made = Vectors.plus(scratch.set(z, from.p).hx, -1, from.hx);
            Dense.addProduct(made, -1, from.hxx, Vectors.plus(z, -1, from.at));
            if (Vectors.dot(made, normal) < Vectors.dot(jump, normal) / 2) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private boolean isUnexplained(PathPoint from, PathPoint to) {
        for (int i = 0; i < step.length; i++) {
            step[i] = (to.at[i] - from.at[i]) / 2;
            jump[i] = change[i];
        }
        Dense.addProduct(jump, -1, from.hxx, step);
        Dense.addProduct(jump, -1, to.hxx, step);
        double size = Dense.form(setting.noise, jump);
        return size > UNEXPLAINED * UNEXPLAINED * Dense.form(setting.noise, change)
                && size > ROUNDING * ROUNDING * Dense.form(setting.noise, to.hx);
    }
}
