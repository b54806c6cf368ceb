package org.quasipot.core.geometry;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A half-space. Its cost is that of the variables that it involves. */
final class LinearInequality implements Inequality {
    private final String label;
    private final double[] coefficients;
    private final int[] involved;
    private final double constant;

    LinearInequality(String label, double[] coefficients, double constant) {
        this.label = label;
        this.coefficients = coefficients.clone();
        this.involved = IntStream.range(0, coefficients.length)
                .filter(i -> coefficients[i] != 0)
                .toArray();
        this.constant = constant;
    }

    @Override
    public String label() {
        return label;
    }

    @Override
    public double value(double[] x) {
        double sum = constant;
        for (int i : involved) {
            sum += coefficients[i] * x[i];
        }
        return sum;
    }

    @Override
    public double gradient(double[] x, double[] out) {
        System.arraycopy(coefficients, 0, out, 0, coefficients.length);
        return value(x);
    }

    @Override
    public void hessian(double[] x, double[] out) {
        Arrays.fill(out, 0, coefficients.length * coefficients.length, 0);
    }

    @Override
    public boolean isFlat() {
        return true;
    }

    @Override
    public String toString() {
        return label;
    }
}
