package org.quasipot.core.sde;

import java.util.Arrays;

/** The same numbers everywhere. */
final class ConstantMap implements SmoothMap {
    private final double[] values;

    ConstantMap(double... values) {
        this.values = values.clone();
    }

    @Override
    public int components() {
        return values.length;
    }

    @Override
    public void values(double x, double y, double[] out) {
        System.arraycopy(values, 0, out, 0, values.length);
    }

    @Override
    public void firstOrder(double x, double y, double[] out) {
        values(x, y, out);
        Arrays.fill(out, values.length, 3 * values.length, 0);
    }

    @Override
    public void secondOrder(double x, double y, double[] out) {
        values(x, y, out);
        Arrays.fill(out, values.length, 6 * values.length, 0);
    }

    @Override
    public boolean isConstant() {
        return true;
    }
}
