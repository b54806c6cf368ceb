package org.quasipot.core.sde;

import java.util.Arrays;

/** The values and derivatives of a {@link SparseMap} at the last point, and sums of them. It serves one thread. */
final class Jet {
    final Sparsity sparsity;
    final double[] numbers;
    private final SparseMap map;
    private final int n;

    Jet(SparseMap map) {
        this.map = map;
        this.sparsity = map.sparsity();
        this.n = sparsity.dimension;
        this.numbers = new double[sparsity.secondOrderSize()];
    }

    void values(double[] x) {
        map.values(x, numbers);
    }

    void firstOrder(double[] x) {
        map.firstOrder(x, numbers);
    }

    void secondOrder(double[] x) {
        map.secondOrder(x, numbers);
    }

    /** Returns the first derivative with this index in the sparsity. */
    double slope(int k) {
        return numbers[sparsity.components + k];
    }

    /** A term without weight is absent even if its derivative is infinite, as that of sqrt(x) is on a wall at 0. */
    static double weighted(double weight, double derivative) {
        return weight == 0 && Double.isInfinite(derivative) ? 0 : weight * derivative;
    }

    /** Writes the m x n first derivatives by rows. */
    void jacobian(double[] out) {
        Arrays.fill(out, 0, sparsity.components * n, 0);
        for (int k = 0; k < sparsity.firstComponent.length; k++) {
            out[sparsity.firstComponent[k] * n + sparsity.firstVariable[k]] = slope(k);
        }
    }

    /** Adds the gradient of a weighted sum of the components. */
    void addGradient(double[] weights, double[] out) {
        for (int k = 0; k < sparsity.firstComponent.length; k++) {
            out[sparsity.firstVariable[k]] += weighted(weights[sparsity.firstComponent[k]], slope(k));
        }
    }

    /** Adds its n x n second derivatives. */
    void addHessian(double[] weights, double[] out) {
        int start = sparsity.firstOrderSize();
        for (int k = 0; k < sparsity.secondComponent.length; k++) {
            double term = weighted(weights[sparsity.secondComponent[k]], numbers[start + k]);
            int i = sparsity.secondVariable[k];
            int j = sparsity.secondOther[k];
            out[i * n + j] += term;
            if (i != j) {
                out[j * n + i] += term;
            }
        }
    }
}
