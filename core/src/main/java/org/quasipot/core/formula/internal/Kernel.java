package org.quasipot.core.formula.internal;

/** Computes a fixed list of nodes at a point. Implementations are stateless. */
interface Kernel {
    void write(double[] x, double[] out);
}
