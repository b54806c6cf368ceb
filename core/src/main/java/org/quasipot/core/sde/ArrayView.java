package org.quasipot.core.sde;

import java.util.List;

/** A map of the plane as a function of an array. */
final class ArrayView implements SparseMap {
    private final SmoothMap map;
    private final Sparsity sparsity;

    ArrayView(SmoothMap map) {
        this.map = map;
        this.sparsity = map.isConstant()
                ? new Sparsity(2, map.components(), List.of(), List.of())
                : Sparsity.dense(2, map.components());
    }

    @Override
    public Sparsity sparsity() {
        return sparsity;
    }

    @Override
    public void values(double[] x, double[] out) {
        map.values(x[0], x[1], out);
    }

    @Override
    public void firstOrder(double[] x, double[] out) {
        if (sparsity.isConstant()) {
            values(x, out);
        } else {
            map.firstOrder(x[0], x[1], out);
        }
    }

    @Override
    public void secondOrder(double[] x, double[] out) {
        if (sparsity.isConstant()) {
            values(x, out);
        } else {
            map.secondOrder(x[0], x[1], out);
        }
    }

    @Override
    public SmoothMap planar() {
        return map;
    }
}
