package org.quasipot.core.sde;

import java.util.Arrays;
import java.util.List;

/**
 * Cholesky's lower triangular L with L L^T = A(x), for a covariance that may be singular: a direction without noise of
 * its own gets a column of zeros. Only the envelope of A is visited, so independent noises cost O(n). It serves one thread.
 */
final class NoiseFactor {
    /** A pivot below this share of its variance is rounding, and would leave fewer than four digits of an inverse. */
    static final double SINGULAR = 1e-12;

    /** The rounding of a pivot grows as the earlier ones shrink, but stays above minus this share of its variance. */
    private static final double NEGATIVE = 1e-6;

    private final Covariance covariance;
    private final int n;
    private final double[] entries;

    /** The first column of each row that can differ from zero. */
    private final int[] starts;

    private final double[] factor;
    private boolean current;

    NoiseFactor(Covariance covariance) {
        this.covariance = covariance;
        this.n = covariance.dimension();
        this.entries = new double[covariance.rows.length];
        this.factor = new double[n * n];
        this.starts = new int[n];
        Arrays.setAll(starts, i -> i);
        for (int e = 0; e < entries.length; e++) {
            starts[covariance.columns[e]] = Math.min(starts[covariance.columns[e]], covariance.rows[e]);
        }
    }

    /** Tells whether a covariance is singular at all of some points at which it is one, and there are such points. */
    static boolean isSingularAt(Covariance covariance, List<double[]> points) {
        NoiseFactor noise = new NoiseFactor(covariance);
        boolean singular = false;
        for (double[] x : points) {
            double[] factor = noise.at(x);
            double least = Double.POSITIVE_INFINITY;
            for (int i = 0; i < noise.n; i++) {
                least = Math.min(least, factor[i * noise.n + i]);
            }
            if (least > 0) {
                return false;
            }
            singular |= least == 0;
        }
        return singular;
    }

    /** Returns L by rows, in an array that the next call overwrites. It holds NaNs where A is no covariance. */
    double[] at(double[] x) {
        if (current) {
            return factor;
        }
        covariance.entries.values(x, entries);
        for (int i = 0; i < n; i++) {
            Arrays.fill(factor, i * n + starts[i], i * n + i + 1, 0);
        }
        for (int e = 0; e < entries.length; e++) {
            factor[covariance.columns[e] * n + covariance.rows[e]] = entries[e];
        }
        for (int i = 0; i < n; i++) {
            eliminate(i);
        }
        current = covariance.isConstant();
        return factor;
    }

    private void eliminate(int i) {
        double variance = factor[i * n + i];
        double pivot = variance;
        for (int j = starts[i]; j < i; j++) {
            double sum = factor[i * n + j];
            for (int k = Math.max(starts[i], starts[j]); k < j; k++) {
                sum -= factor[i * n + k] * factor[j * n + k];
            }
            double entry = factor[j * n + j] == 0 ? 0 : sum / factor[j * n + j];
            factor[i * n + j] = entry;
            pivot -= entry * entry;
        }
        boolean vanishes = pivot <= SINGULAR * variance && pivot >= -NEGATIVE * variance && Double.isFinite(variance);
        factor[i * n + i] = vanishes ? 0 : Math.sqrt(pivot);
    }

    /** Adds L w to {@code out}. */
    void addProduct(double[] x, double[] w, double[] out) {
        double[] l = at(x);
        for (int i = 0; i < n; i++) {
            double sum = 0;
            for (int j = starts[i]; j <= i; j++) {
                sum += l[i * n + j] * w[j];
            }
            out[i] += sum;
        }
    }
}
