package org.quasipot.core.sde;

import org.jspecify.annotations.Nullable;
import org.quasipot.core.internal.Differences;

/** Supplies the derivatives that a Java function does not bring, by {@link Differences}. */
final class DifferencedMap implements SparseMap {
    private final Sparsity sparsity;
    private final StateFunction values;
    private final Differences differences;

    /** Writes the m x n first derivatives by rows, if the caller knows them. */
    private final @Nullable StateFunction jacobian;

    DifferencedMap(int components, double[] scales, StateFunction values, @Nullable StateFunction jacobian) {
        this.sparsity = Sparsity.dense(scales.length, components);
        this.values = values;
        this.differences = new Differences(components, scales, values::write);
        this.jacobian = jacobian;
    }

    @Override
    public Sparsity sparsity() {
        return sparsity;
    }

    @Override
    public void values(double[] x, double[] out) {
        values.write(x, out);
    }

    @Override
    public void firstOrder(double[] x, double[] out) {
        if (jacobian == null) {
            differences.firstOrder(x, out);
        } else {
            values.write(x, out);
            copySlopes(jacobian, x, out);
        }
    }

    @Override
    public void secondOrder(double[] x, double[] out) {
        differences.secondOrder(x, out);
        if (jacobian != null) {
            copySlopes(jacobian, x, out);
        }
    }

    private void copySlopes(StateFunction known, double[] x, double[] out) {
        int m = sparsity.components;
        int n = sparsity.dimension;
        double[] rows = new double[m * n];
        known.write(x, rows);
        for (int c = 0; c < m; c++) {
            for (int i = 0; i < n; i++) {
                out[(1 + i) * m + c] = rows[c * n + i];
            }
        }
    }
}
