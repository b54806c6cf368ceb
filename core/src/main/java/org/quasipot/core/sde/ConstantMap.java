package org.quasipot.core.sde;

import java.util.Arrays;
import java.util.List;

/** The same numbers everywhere. */
final class ConstantMap implements SparseMap, SmoothMap {
    private final Sparsity sparsity;
    private final double[] values;

    ConstantMap(int dimension, double[] values) {
        this.sparsity = new Sparsity(dimension, values.length, List.of(), List.of());
        this.values = values.clone();
    }

    @Override
    public Sparsity sparsity() {
        return sparsity;
    }

    @Override
    public void values(double[] x, double[] out) {
        System.arraycopy(values, 0, out, 0, values.length);
    }

    @Override
    public void values(double x, double y, double[] out) {
        System.arraycopy(values, 0, out, 0, values.length);
    }

    @Override
    public void firstOrder(double[] x, double[] out) {
        values(x, out);
    }

    @Override
    public void firstOrder(double x, double y, double[] out) {
        values(x, y, out);
        Arrays.fill(out, values.length, 3 * values.length, 0);
    }

    @Override
    public void secondOrder(double[] x, double[] out) {
        values(x, out);
    }

    @Override
    public void secondOrder(double x, double y, double[] out) {
        values(x, y, out);
        Arrays.fill(out, values.length, 6 * values.length, 0);
    }

    @Override
    public SmoothMap planar() {
        return this;
    }

    @Override
    public int components() {
        return values.length;
    }

    @Override
    public boolean isConstant() {
        return true;
    }
}
