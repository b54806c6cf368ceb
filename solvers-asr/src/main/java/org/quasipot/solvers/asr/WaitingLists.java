package org.quasipot.solvers.asr;

import java.util.Arrays;

/**
 * The reversed stencils along the front: for each node, a linked list of the targets that wait for its acceptance. An
 * entry also names the node's two neighbours in the target's stencil. Entries are reused once they are served.
 */
final class WaitingLists {
    /** Ends a list. No entry has this index. */
    static final int END = 0;

    private static final int NEXT = 0;
    private static final int TARGET = 1;
    private static final int BEFORE = 2;
    private static final int AFTER = 3;
    private static final int FIELDS = 4;

    private final int[] heads;
    private int[] entries = new int[1024 * FIELDS];
    private int used = FIELDS;
    private int free = END;

    WaitingLists(int nodes) {
        heads = new int[nodes];
    }

    void add(int node, int target, int before, int after) {
        int entry = allocate();
        entries[entry + NEXT] = heads[node];
        entries[entry + TARGET] = target;
        entries[entry + BEFORE] = before;
        entries[entry + AFTER] = after;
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

    int before(int entry) {
        return entries[entry + BEFORE];
    }

    int after(int entry) {
        return entries[entry + AFTER];
    }
}
