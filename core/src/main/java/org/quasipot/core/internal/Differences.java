package org.quasipot.core.internal;

import java.util.function.BiConsumer;

/**
 * The derivatives of m functions of n variables, by central differences of fourth order. Steps are a fixed share of
 * each variable's scale, so the relative error does not depend on units: for a function that varies on that scale, it is
 * about 1e-11 in first derivatives and 1e-7 in second ones.
 *
 * <p>The output comes in blocks of m: the values, the derivatives by each variable, and those by each pair i &le; j, with
 * j running fastest. First derivatives cost 4 n + 1 calls, and second ones 2 n (n + 1) + 1.
 */
public final class Differences {
    /** Balances rounding against the truncation error of a feature a hundred times narrower than the scale. */
    private static final double STEP = 2e-4;

    /** Beside a place where the function is undefined, shorter steps may stay clear of it. */
    private static final double[] SHORTENINGS = {1, 1e-2, 1e-4};

    /** The offsets of the four points on a line, in steps, and their weights in first and second differences. */
    private static final int[] OFFSETS = {-2, -1, 1, 2};

    private static final double[] FIRST = {1 / 12.0, -8 / 12.0, 8 / 12.0, -1 / 12.0};
    private static final double[] SECOND = {-1 / 12.0, 16 / 12.0, 16 / 12.0, -1 / 12.0};

    private final int m;
    private final int n;
    private final double[] scales;
    private final BiConsumer<double[], double[]> function;

    /** Takes a function that writes its m values for a point into its second argument. */
    public Differences(int components, double[] scales, BiConsumer<double[], double[]> function) {
        this.m = components;
        this.n = scales.length;
        this.scales = scales.clone();
        this.function = function;
    }

    public void firstOrder(double[] x, double[] out) {
        differentiate(x, out, false);
    }

    public void secondOrder(double[] x, double[] out) {
        differentiate(x, out, true);
    }

    private void differentiate(double[] x, double[] out, boolean second) {
        function.accept(x, out);
        double[] h = new double[n];
        double[][] along = new double[n][];
        for (double shortening : SHORTENINGS) {
            for (int i = 0; i < n; i++) {
                // Rounding the step to what x can resolve keeps the points evenly spaced far from the origin.
                h[i] = (x[i] + shortening * STEP * scales[i]) - x[i];
                along[i] = differences(x, h, i, i, out);
                for (int c = 0; c < m; c++) {
                    out[(1 + i) * m + c] = along[i][c] / h[i];
                }
            }
            int written = second ? writeSecond(x, h, along, out) : (1 + n) * m;
            if (allFinite(out, written) || !allFinite(out, m)) {
                return;
            }
        }
    }

    /** Returns the length of the whole output. A mixed derivative is what the diagonal has beyond the two axes. */
    private int writeSecond(double[] x, double[] h, double[][] along, double[] out) {
        int at = (1 + n) * m;
        for (int i = 0; i < n; i++) {
            for (int c = m; c < 2 * m; c++) {
                out[at++] = along[i][c] / h[i] / h[i];
            }
            for (int j = i + 1; j < n; j++) {
                double[] diagonal = differences(x, h, i, j, out);
                for (int c = m; c < 2 * m; c++) {
                    out[at++] = (diagonal[c] - along[i][c] - along[j][c]) / (2 * h[i]) / h[j];
                }
            }
        }
        return at;
    }

    /** Returns the first differences of all components along the step in variables i and j, then the second ones. */
    private double[] differences(double[] x, double[] h, int i, int j, double[] centre) {
        double[] sums = new double[2 * m];
        double[] f = new double[m];
        double[] point = x.clone();
        for (int k = 0; k < OFFSETS.length; k++) {
            point[i] = x[i] + OFFSETS[k] * h[i];
            point[j] = x[j] + OFFSETS[k] * h[j];
            function.accept(point, f);
            for (int c = 0; c < m; c++) {
                sums[c] += FIRST[k] * (f[c] - centre[c]);
                sums[m + c] += SECOND[k] * (f[c] - centre[c]);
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
