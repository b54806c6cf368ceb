package org.quasipot.tpt;

import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Vec2;

/**
 * Selling's decomposition of a covariance in mesh units: A = sum of w e e^T over three lattice offsets e that add up to
 * zero, with no weight w negative. Modulo 2 the offsets are (1, 0), (0, 1) and (1, 1), and they are indexed so: the
 * {@code parity} of an offset is (x mod 2) + 2 (y mod 2).
 */
final class Superbase {
    /** An offset that carries less than this share of the noise stems from rounding. */
    private static final double NEGLIGIBLE = 1e-12;

    private final int[] x = {1, 0, -1};
    private final int[] y = {0, 1, -1};
    private final double[] weight = new double[3];
    private final boolean exact;
    private final Mat2 inverse;

    /**
     * Decomposes a positive definite matrix. If that takes an offset longer than {@code longest} along an axis, the
     * negative weight is left out instead, which adds noise across the narrow direction.
     */
    Superbase(Mat2 covariance, int longest) {
        exact = reduce(covariance, longest);
        Mat2 sum = Mat2.diagonal(0, 0);
        for (int k = 0; k < 3; k++) {
            weight[k] = Math.max(0, weight[k]);
            sum = sum.plus(Mat2.symmetric(x[k] * x[k], x[k] * y[k], y[k] * y[k]).times(weight[k]));
        }
        // Scaled first, because a determinant squares whatever units the user chose.
        inverse = sum.times(1 / sum.trace()).inverse().times(1 / sum.trace());
        for (int k = 0; k < 3; k++) {
            if (weight[k] * inverse.quadraticForm(new Vec2(x[k], y[k])) < NEGLIGIBLE) {
                weight[k] = 0;
            }
        }
    }

    private boolean reduce(Mat2 a, int longest) {
        while (true) {
            int k = weigh(a);
            if (weight[k] >= 0) {
                return true;
            }
            int i = (k + 1) % 3;
            int j = (k + 2) % 3;
            if (Math.max(Math.abs(x[i] - x[j]), Math.abs(y[i] - y[j])) > longest) {
                return false;
            }
            x[k] = x[i] - x[j];
            y[k] = y[i] - y[j];
            x[i] = -x[i];
            y[i] = -y[i];
        }
    }

    /** Sets each offset's weight to minus the product of the other two's perpendiculars, and returns the least. */
    private int weigh(Mat2 a) {
        int least = 0;
        for (int k = 0; k < 3; k++) {
            int i = (k + 1) % 3;
            int j = (k + 2) % 3;
            weight[k] = a.xy() * (x[i] * y[j] + y[i] * x[j]) - a.xx() * y[i] * y[j] - a.yy() * x[i] * x[j];
            least = weight[k] < weight[least] ? k : least;
        }
        return least;
    }

    int x(int parity) {
        return x[parity - 1];
    }

    int y(int parity) {
        return y[parity - 1];
    }

    double weight(int parity) {
        return weight[parity - 1];
    }

    /** Tells whether the weights add up to the covariance that was asked for. */
    boolean isExact() {
        return exact;
    }

    /** Returns the longest step along an axis among the offsets in use. */
    int reach() {
        int reach = 0;
        for (int k = 0; k < 3; k++) {
            reach = weight[k] > 0 ? Math.max(reach, Math.max(Math.abs(x[k]), Math.abs(y[k]))) : reach;
        }
        return reach;
    }

    /** Returns the inverse of the covariance that the weights add up to. */
    Mat2 inverse() {
        return inverse;
    }
}
