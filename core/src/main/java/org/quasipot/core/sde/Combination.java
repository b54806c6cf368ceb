package org.quasipot.core.sde;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.quasipot.core.sde.Sparsity.First;
import org.quasipot.core.sde.Sparsity.Second;

/** Weighted sums of another map's components, as a network's drift and covariance are of its rates. */
final class Combination implements SparseMap {
    /** Adds a multiple of one number that the inner map writes to one that this map writes. */
    private record Term(int from, int to, double weight) {}

    private final SparseMap inner;
    private final Sparsity sparsity;

    /** In the order of {@code from}. */
    private final Term[] terms;

    /** Takes one row of weights for each component of the result. */
    Combination(List<double[]> weights, SparseMap inner) {
        this.inner = inner;
        Sparsity source = inner.sparsity();
        int m = weights.size();
        Map<First, Integer> first = new LinkedHashMap<>();
        Map<Second, Integer> second = new LinkedHashMap<>();
        List<Term> all = new ArrayList<>();
        for (int from = 0; from < source.secondOrderSize(); from++) {
            int component = source.componentAt(from);
            for (int c = 0; c < m; c++) {
                double weight = weights.get(c)[component];
                if (weight == 0) {
                    continue;
                }
                int to = c;
                if (from >= source.firstOrderSize()) {
                    Second by = source.secondAt(from);
                    int low = Math.min(by.variable(), by.other());
                    to = m + first.size() + indexOf(new Second(c, low, by.variable() + by.other() - low), second);
                } else if (from >= source.components) {
                    to = m + indexOf(new First(c, source.firstAt(from).variable()), first);
                }
                all.add(new Term(from, to, weight));
            }
        }
        this.terms = all.toArray(Term[]::new);
        this.sparsity = new Sparsity(source.dimension, m, List.copyOf(first.keySet()), List.copyOf(second.keySet()));
    }

    private static <K> int indexOf(K key, Map<K, Integer> indices) {
        return indices.computeIfAbsent(key, absent -> indices.size());
    }

    @Override
    public Sparsity sparsity() {
        return sparsity;
    }

    @Override
    public void values(double[] x, double[] out) {
        double[] source = new double[inner.sparsity().components];
        inner.values(x, source);
        combine(source, out, sparsity.components);
    }

    @Override
    public void firstOrder(double[] x, double[] out) {
        double[] source = new double[inner.sparsity().firstOrderSize()];
        inner.firstOrder(x, source);
        combine(source, out, sparsity.firstOrderSize());
    }

    @Override
    public void secondOrder(double[] x, double[] out) {
        double[] source = new double[inner.sparsity().secondOrderSize()];
        inner.secondOrder(x, source);
        combine(source, out, sparsity.secondOrderSize());
    }

    private void combine(double[] source, double[] out, int size) {
        Arrays.fill(out, 0, size, 0);
        for (int k = 0; k < terms.length && terms[k].from < source.length; k++) {
            out[terms[k].to] += terms[k].weight * source[terms[k].from];
        }
    }
}
