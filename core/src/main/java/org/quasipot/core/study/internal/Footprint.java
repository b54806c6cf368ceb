package org.quasipot.core.study.internal;

import org.quasipot.core.march.Marcher;
import org.quasipot.core.march.Solver;

/** The memory that a study needs for each node of a large mesh. */
public final class Footprint {
    /** A solution keeps U and its gradient. */
    public static final int KEPT_BYTES = 3 * Double.BYTES;

    /** An error map keeps one number for every fourth node. */
    public static final int ERROR_MAP_BYTES = Double.BYTES / 4;

    /** What is assumed of a solver that does not say how much it needs. */
    private static final int UNKNOWN_BYTES = 128;

    private Footprint() {}

    public static int ofMarch(Solver solver) {
        return solver instanceof Marcher marcher ? marcher.bytesPerNode() : UNKNOWN_BYTES;
    }

    /** Returns what the second march adds, with the three arrays from which the error map is made. */
    public static double ofCheck(Solver solver) {
        return ofMarch(solver) / 4.0 + 3 * ERROR_MAP_BYTES;
    }
}
