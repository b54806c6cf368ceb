package org.quasipot.solvers.ejm;

import java.util.Arrays;
import org.quasipot.core.march.Front;

/** Remembers recently used bases. An accepted node never changes, so an entry never goes stale. */
final class BaseCache {
    private static final int INDEX_BITS = 8;

    /** Fibonacci hashing spreads a patch of the mesh evenly over the entries, whatever the length of a row. */
    private static final int GOLDEN_RATIO = 0x9E3779B9;

    private final Front front;
    private final Base[] entries = new Base[1 << INDEX_BITS];
    private final double[] drift = new double[6];
    private final double[] covariance = new double[9];

    BaseCache(Front front) {
        this.front = front;
        Arrays.setAll(entries, unused -> new Base());
    }

    /** Returns an accepted node as a base, which is valid until the next call. */
    Base get(int node) {
        Base entry = entries[(node * GOLDEN_RATIO) >>> (Integer.SIZE - INDEX_BITS)];
        if (entry.node() != node) {
            entry.load(front, node, drift, covariance);
        }
        return entry;
    }
}
