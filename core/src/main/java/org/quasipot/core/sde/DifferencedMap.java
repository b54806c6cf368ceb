package org.quasipot.core.sde;

import org.jspecify.annotations.Nullable;
import org.quasipot.core.geometry.Domain;

/**
 * Supplies the derivatives that a function does not bring, by central differences of fourth order. Steps are a fixed
 * share of the domain's sides, so the relative error does not depend on units: for a function that varies on the scale
 * of the domain, it is about 1e-11 in first derivatives and 1e-7 in second ones.
 */
final class DifferencedMap implements SmoothMap {
    /** Writes some numbers for a point. */
    interface Source {
        void write(double x, double y, double[] out);
    }

    /** Balances rounding against the truncation error of a feature a hundred times narrower than the domain. */
    private static final double STEP = 2e-4;

    /** Beside a place where the function is undefined, shorter steps may stay clear of it. */
    private static final double[] SHORTENINGS = {1, 1e-2, 1e-4};

    /** The offsets of the four points on a line, in steps, and their weights in first and second differences. */
    private static final int[] OFFSETS = {-2, -1, 1, 2};

    private static final double[] FIRST = {1 / 12.0, -8 / 12.0, 8 / 12.0, -1 / 12.0};
    private static final double[] SECOND = {-1 / 12.0, 16 / 12.0, 16 / 12.0, -1 / 12.0};

    private final int m;
    private final Domain domain;
    private final Source values;

    /** Writes the blocks f_x and f_y, if the caller knows them. */
    private final @Nullable Source slopes;

    DifferencedMap(int components, Domain domain, Source values, @Nullable Source slopes) {
        this.m = components;
        this.domain = domain;
        this.values = values;
        this.slopes = slopes;
    }

    @Override
    public int components() {
        return m;
    }

    @Override
    public void values(double x, double y, double[] out) {
        values.write(x, y, out);
    }

    @Override
    public void firstOrder(double x, double y, double[] out) {
        values.write(x, y, out);
        if (slopes == null) {
            differentiate(x, y, out, 3);
        } else {
            copySlopes(slopes, x, y, out);
        }
    }

    @Override
    public void secondOrder(double x, double y, double[] out) {
        values.write(x, y, out);
        differentiate(x, y, out, 6);
        if (slopes != null) {
            copySlopes(slopes, x, y, out);
        }
    }

    private void copySlopes(Source known, double x, double y, double[] out) {
        double[] blocks = new double[2 * m];
        known.write(x, y, blocks);
        System.arraycopy(blocks, 0, out, m, 2 * m);
    }

    /** Fills the blocks after the first, which holds the values. */
    private void differentiate(double x, double y, double[] out, int blocks) {
        for (double shortening : SHORTENINGS) {
            // Rounding the steps to what x and y can resolve keeps the points evenly spaced far from the origin.
            double hx = (x + shortening * STEP * domain.width()) - x;
            double hy = (y + shortening * STEP * domain.height()) - y;
            double[] alongX = differences(x, y, hx, 0, out);
            double[] alongY = differences(x, y, 0, hy, out);
            for (int i = 0; i < m; i++) {
                out[m + i] = alongX[i] / hx;
                out[2 * m + i] = alongY[i] / hy;
            }
            if (blocks > 3) {
                double[] diagonal = differences(x, y, hx, hy, out);
                for (int i = 0; i < m; i++) {
                    out[3 * m + i] = alongX[m + i] / hx / hx;
                    out[4 * m + i] = (diagonal[m + i] - alongX[m + i] - alongY[m + i]) / (2 * hx) / hy;
                    out[5 * m + i] = alongY[m + i] / hy / hy;
                }
            }
            if (allFinite(out, blocks * m) || !allFinite(out, m)) {
                return;
            }
        }
    }

    /** Returns the first differences of all components along the step (hx, hy), then the second differences. */
    private double[] differences(double x, double y, double hx, double hy, double[] centre) {
        double[] sums = new double[2 * m];
        double[] f = new double[m];
        for (int k = 0; k < OFFSETS.length; k++) {
            values.write(x + OFFSETS[k] * hx, y + OFFSETS[k] * hy, f);
            for (int i = 0; i < m; i++) {
                sums[i] += FIRST[k] * (f[i] - centre[i]);
                sums[m + i] += SECOND[k] * (f[i] - centre[i]);
            }
        }
        return sums;
    }

    private static boolean allFinite(double[] numbers, int count) {
        for (int i = 0; i < count; i++) {
            if (!Double.isFinite(numbers[i])) {
                return false;
            }
        }
        return true;
    }
}
