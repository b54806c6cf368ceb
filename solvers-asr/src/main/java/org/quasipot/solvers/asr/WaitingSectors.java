package org.quasipot.solvers.asr;

import java.util.Arrays;

/**
 * The reversed stencils along the front: for each node, a linked list of the sectors that wait for it. A sector is
 * given by its target, the step from this node to the target, and the step from its other vertex. Entries are reused
 * once they are served.
 */
final class WaitingSectors {
    /** Ends a list. No entry has this index. */
    static final int END = 0;

    private static final int NEXT = 0;
    private static final int TARGET = 1;
    private static final int STEP_X = 2;
    private static final int STEP_Y = 3;
    private static final int OTHER_STEP_X = 4;
    private static final int OTHER_STEP_Y = 5;
    private static final int IS_ASLEEP = 6;
    private static final int FIELDS = 7;

    private final int[] heads;
    private int[] entries = new int[1024 * FIELDS];
    private int used = FIELDS;
    private int free = END;

    WaitingSectors(int nodes) {
        heads = new int[nodes];
    }

    void add(int node, int target, int stepX, int stepY, int otherStepX, int otherStepY, boolean isAsleep) {
        int entry = allocate();
        entries[entry + NEXT] = heads[node];
        entries[entry + TARGET] = target;
        entries[entry + STEP_X] = stepX;
        entries[entry + STEP_Y] = stepY;
        entries[entry + OTHER_STEP_X] = otherStepX;
        entries[entry + OTHER_STEP_Y] = otherStepY;
        entries[entry + IS_ASLEEP] = isAsleep ? 1 : 0;
        heads[node] = entry;
    }

    private int allocate() {
        int entry = free;
        if (entry != END) {
            free = entries[entry + NEXT];
            return entry;
        }
        if (used == entries.length) {
            entries = Arrays.copyOf(entries, 2 * used);
        }
        used += FIELDS;
        return used - FIELDS;
    }

    /** Returns the first entry of a node's list, or {@link #END}. A list is walked once. */
    int first(int node) {
        return heads[node];
    }

    /** Frees an entry, and returns the next of its list. */
    int release(int entry) {
        int next = entries[entry + NEXT];
        entries[entry + NEXT] = free;
        free = entry;
        return next;
    }

    int target(int entry) {
        return entries[entry + TARGET];
    }

    int stepX(int entry) {
        return entries[entry + STEP_X];
    }

    int stepY(int entry) {
        return entries[entry + STEP_Y];
    }

    int otherStepX(int entry) {
        return entries[entry + OTHER_STEP_X];
    }

    int otherStepY(int entry) {
        return entries[entry + OTHER_STEP_Y];
    }

    boolean isAsleep(int entry) {
        return entries[entry + IS_ASLEEP] != 0;
    }
}
