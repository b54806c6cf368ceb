package org.quasipot.core.sde;

/**
 * A function from the plane to m numbers, with its first and second derivatives. Implementations are stateless, so
 * threads may share them, and write into the caller's array, so that hot loops allocate nothing.
 *
 * <p>The output comes in blocks of m, in the order f, f_x, f_y, f_xx, f_xy, f_yy. For a drift (b1, b2) that is
 * {@code [b1, b2, b1_x, b2_x, b1_y, b2_y, b1_xx, b2_xx, b1_xy, b2_xy, b1_yy, b2_yy]}. Where the function is undefined
 * the numbers are NaN or infinite; nothing is thrown.
 */
public interface SmoothMap {
    /** Returns m. */
    int components();

    /** Writes the first block: m numbers. */
    void values(double x, double y, double[] out);

    /** Writes the first three blocks: 3 m numbers. */
    void firstOrder(double x, double y, double[] out);

    /** Writes all six blocks: 6 m numbers. */
    void secondOrder(double x, double y, double[] out);

    /** Returns true only if the function is known to be the same everywhere. */
    default boolean isConstant() {
        return false;
    }
}
