package org.quasipot.solvers.olim;

import java.util.Arrays;
import org.quasipot.core.geometry.Mesh;

/**
 * A set of nodes, one bit each, that lists its members within a fixed radius of a node. A listing reads a word or two
 * per row, so a thin front costs O(radius) and not O(radius^2).
 */
final class NodeSet {
    private static final int WORD_SHIFT = 6;

    private final int nx;
    private final int ny;
    private final int radius;
    private final long[] words;

    /** How many columns the ball reaches to either side, by the distance in rows from its centre. */
    private final int[] halfWidths;

    private int[] found = new int[Long.SIZE];

    NodeSet(Mesh mesh, int radius) {
        nx = mesh.nx();
        ny = mesh.ny();
        this.radius = radius;
        words = new long[(mesh.size() >> WORD_SHIFT) + 2];
        halfWidths = new int[radius + 1];
        Arrays.setAll(halfWidths, rows -> (int) Math.sqrt((double) (radius - rows) * (radius + rows)));
    }

    void add(int node) {
        words[node >> WORD_SHIFT] |= 1L << node;
    }

    void remove(int node) {
        words[node >> WORD_SHIFT] &= ~(1L << node);
    }

    boolean contains(int node) {
        return (words[node >> WORD_SHIFT] & (1L << node)) != 0;
    }

    /** Lists the members in the ball around a node, for {@link #found} to give, and returns their number. */
    int findAround(int centre) {
        int centreRow = centre / nx;
        int column = centre - centreRow * nx;
        int lastRow = Math.min(ny - 1, centreRow + radius);
        int count = 0;
        for (int row = Math.max(0, centreRow - radius); row <= lastRow; row++) {
            int reach = halfWidths[Math.abs(row - centreRow)];
            int start = row * nx;
            count = findBetween(start + Math.max(0, column - reach), start + Math.min(nx - 1, column + reach), count);
        }
        return count;
    }

    int found(int index) {
        return found[index];
    }

    private int findBetween(int first, int last, int countSoFar) {
        int count = countSoFar;
        for (int from = first; from <= last; from += Long.SIZE) {
            int word = from >> WORD_SHIFT;
            // Java takes a shift distance modulo 64, which is the node's place in its word.
            long window = (words[word] >>> from) | (words[word + 1] << 1 << ~from);
            count = append(from, window & (-1L >>> Math.max(0, from + Long.SIZE - 1 - last)), count);
        }
        return count;
    }

    private int append(int first, long bits, int countSoFar) {
        int count = countSoFar;
        if (count + Long.SIZE > found.length) {
            found = Arrays.copyOf(found, 2 * found.length);
        }
        for (long rest = bits; rest != 0; rest &= rest - 1) {
            found[count++] = first + Long.numberOfTrailingZeros(rest);
        }
        return count;
    }
}
