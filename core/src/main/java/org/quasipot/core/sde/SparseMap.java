package org.quasipot.core.sde;

/**
 * A function from n variables to m numbers, with those first and second derivatives that are not zero everywhere.
 * Implementations are stateless, so threads may share them, and write into the caller's array: the m values, then the
 * first derivatives and the second ones in the order of the {@link Sparsity}. Where the function is undefined the numbers
 * are NaN or infinite; nothing is thrown.
 */
public interface SparseMap {
    Sparsity sparsity();

    /** Writes m numbers. */
    void values(double[] x, double[] out);

    /** Writes {@link Sparsity#firstOrderSize()} numbers. */
    void firstOrder(double[] x, double[] out);

    /** Writes {@link Sparsity#secondOrderSize()} numbers. */
    void secondOrder(double[] x, double[] out);

    /** Returns the same function, if it has two variables, as a map of the plane. */
    default SmoothMap planar() {
        return new PlanarView(this);
    }

    /** Returns the function of so many variables that has the same values everywhere. */
    static SparseMap constant(int dimension, double... values) {
        return new ConstantMap(dimension, values);
    }

    /** Returns a map of the plane as a function of an array. Its {@link #planar()} is that map again. */
    static SparseMap of(SmoothMap map) {
        return new ArrayView(map);
    }
}
