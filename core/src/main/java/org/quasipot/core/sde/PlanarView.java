package org.quasipot.core.sde;

import java.util.Arrays;
import org.quasipot.core.InvalidInputException;

/** A function of an array of two variables as a map of the plane. */
final class PlanarView implements SmoothMap {
    private final SparseMap map;
    private final Sparsity sparsity;
    private final int m;

    /** For each number that the function writes, its place among the six blocks. */
    private final int[] places;

    PlanarView(SparseMap map) {
        this.map = map;
        this.sparsity = map.sparsity();
        this.m = sparsity.components;
        if (sparsity.dimension != 2) {
            throw new InvalidInputException("the plane has two variables, and this function has " + sparsity.dimension);
        }
        places = new int[sparsity.secondOrderSize()];
        Arrays.setAll(places, this::placeOf);
    }

    private int placeOf(int k) {
        if (k < m) {
            return k;
        }
        if (k < sparsity.firstOrderSize()) {
            Sparsity.First first = sparsity.firstAt(k);
            return (1 + first.variable()) * m + first.component();
        }
        Sparsity.Second second = sparsity.secondAt(k);
        return (3 + second.variable() + second.other()) * m + second.component();
    }

    @Override
    public int components() {
        return m;
    }

    @Override
    public void values(double x, double y, double[] out) {
        map.values(new double[] {x, y}, out);
    }

    @Override
    public void firstOrder(double x, double y, double[] out) {
        double[] jet = new double[sparsity.firstOrderSize()];
        map.firstOrder(new double[] {x, y}, jet);
        scatter(jet, out, 3);
    }

    @Override
    public void secondOrder(double x, double y, double[] out) {
        double[] jet = new double[sparsity.secondOrderSize()];
        map.secondOrder(new double[] {x, y}, jet);
        scatter(jet, out, 6);
    }

    private void scatter(double[] jet, double[] out, int blocks) {
        Arrays.fill(out, 0, blocks * m, 0);
        for (int k = 0; k < jet.length; k++) {
            out[places[k]] = jet[k];
        }
    }

    @Override
    public boolean isConstant() {
        return sparsity.isConstant();
    }
}
