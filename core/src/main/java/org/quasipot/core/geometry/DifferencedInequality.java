package org.quasipot.core.geometry;

import java.util.function.ToDoubleFunction;
import org.quasipot.core.internal.Differences;

/** An inequality whose function comes without derivatives. */
final class DifferencedInequality implements Inequality {
    private final String label;
    private final int n;
    private final ToDoubleFunction<double[]> g;
    private final Differences differences;

    DifferencedInequality(String label, double[] scales, ToDoubleFunction<double[]> g) {
        this.label = label;
        this.n = scales.length;
        this.g = g;
        this.differences = new Differences(1, scales, (x, out) -> out[0] = g.applyAsDouble(x));
    }

    @Override
    public String label() {
        return label;
    }

    @Override
    public double value(double[] x) {
        return g.applyAsDouble(x);
    }

    @Override
    public double gradient(double[] x, double[] out) {
        double[] jet = new double[1 + n];
        differences.firstOrder(x, jet);
        System.arraycopy(jet, 1, out, 0, n);
        return jet[0];
    }

    @Override
    public void hessian(double[] x, double[] out) {
        double[] jet = new double[1 + n + n * (n + 1) / 2];
        differences.secondOrder(x, jet);
        for (int i = 0, at = 1 + n; i < n; i++) {
            for (int j = i; j < n; j++, at++) {
                out[i * n + j] = jet[at];
                out[j * n + i] = jet[at];
            }
        }
    }

    @Override
    public String toString() {
        return label;
    }
}
