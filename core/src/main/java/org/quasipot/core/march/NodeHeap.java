package org.quasipot.core.march;

import java.util.Arrays;

/** A binary min-heap of nodes whose keys can change. The keys sit beside the entries, so sifting stays in the cache. */
final class NodeHeap {
    /** Each node's position in the heap, counted from 1; 0 for a node that is not in it. */
    private final int[] slots;

    private int[] nodes = new int[1024];
    private double[] keys = new double[1024];
    private int size;

    NodeHeap(int nodeCount) {
        slots = new int[nodeCount];
        keys[0] = Double.NEGATIVE_INFINITY;
    }

    boolean isEmpty() {
        return size == 0;
    }

    /** Inserts a node, or changes its key in either direction. */
    void put(int node, double key) {
        int hole = slots[node];
        if (hole == 0) {
            hole = ++size;
            if (size + 1 == nodes.length) {
                nodes = Arrays.copyOf(nodes, 2 * size);
                keys = Arrays.copyOf(keys, 2 * size);
            }
        } else if (key > keys[hole]) {
            hole = sinkHole(hole);
        }
        rise(hole, node, key);
    }

    /** Removes and returns the node with the least key. */
    int pop() {
        int top = nodes[1];
        int last = nodes[size];
        double key = keys[size--];
        if (size > 0) {
            rise(sinkHole(1), last, key);
        }
        slots[top] = 0;
        return top;
    }

    /** Moves a hole down to a leaf. The entry that fills it belongs near the bottom, so this saves comparisons. */
    private int sinkHole(int start) {
        int hole = start;
        keys[size + 1] = Double.POSITIVE_INFINITY;
        for (int child = 2 * hole; child <= size; child = 2 * hole) {
            // The sign bit picks the smaller child without a branch, which would be mispredicted half the time.
            child += (int) (Double.doubleToRawLongBits(keys[child + 1] - keys[child]) >>> 63);
            place(hole, nodes[child], keys[child]);
            hole = child;
        }
        return hole;
    }

    private void rise(int start, int node, double key) {
        int hole = start;
        while (keys[hole >> 1] > key) {
            place(hole, nodes[hole >> 1], keys[hole >> 1]);
            hole >>= 1;
        }
        place(hole, node, key);
    }

    private void place(int position, int node, double key) {
        nodes[position] = node;
        keys[position] = key;
        slots[node] = position;
    }
}
