package org.quasipot.tpt.internal;

import java.util.ArrayList;
import java.util.List;

/** The memory that one thread reuses from block to block. Without it, a large mesh makes gigabytes of garbage. */
final class Workspace {
    final DenseFront front = new DenseFront();
    private final List<double[]> remainders = new ArrayList<>();
    private int height;

    /** Puts an array of at least this length on the stack of remainders, and returns it to be filled. */
    double[] push(int length) {
        if (height == remainders.size()) {
            remainders.add(new double[length]);
        } else if (remainders.get(height).length < length) {
            remainders.set(height, new double[length + length / 2]);
        }
        return remainders.get(height++);
    }

    /** Takes the latest remainder off the stack. The next push may overwrite it. */
    double[] pop() {
        return remainders.get(--height);
    }
}
