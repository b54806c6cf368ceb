package org.quasipot.core.march;

import java.util.Arrays;

/**
 * A binary min-heap of nodes whose keys can change. A node in the heap holds a small, reused ticket, and sifting moves
 * tickets: it then touches only arrays of the front's size, which stay in the cache, and none of the mesh's size.
 */
final class NodeHeap {
    /** Each node's ticket; 0 for a node that is not in the heap. */
    private final int[] ticketOfNode;

    private int[] nodeOfTicket = new int[0];
    private int[] positionOfTicket = new int[0];

    /** The heap, from position 1 to {@code size}. The free tickets follow it. */
    private int[] tickets = new int[0];

    private double[] keys = {Double.NEGATIVE_INFINITY};
    private int size;

    NodeHeap(int nodeCount) {
        ticketOfNode = new int[nodeCount];
        grow(1024);
    }

    boolean isEmpty() {
        return size == 0;
    }

    /** Inserts a node, or changes its key in either direction. */
    void put(int node, double key) {
        int ticket = ticketOfNode[node];
        if (ticket != 0) {
            int position = positionOfTicket[ticket];
            rise(key > keys[position] ? sinkHole(position) : position, ticket, key);
            return;
        }
        if (++size + 1 == tickets.length) {
            grow(2 * size);
        }
        ticket = tickets[size];
        ticketOfNode[node] = ticket;
        nodeOfTicket[ticket] = node;
        rise(size, ticket, key);
    }

    /** Returns a node's ticket: 0 if it is not in the heap. */
    int ticket(int node) {
        return ticketOfNode[node];
    }

    /** Returns the node with the least key. */
    int peek() {
        return nodeOfTicket[tickets[1]];
    }

    /** Removes and returns the node with the least key. */
    int pop() {
        int top = tickets[1];
        int last = tickets[size];
        double key = keys[size];
        tickets[size--] = top;
        if (size > 0) {
            rise(sinkHole(1), last, key);
        }
        ticketOfNode[nodeOfTicket[top]] = 0;
        return nodeOfTicket[top];
    }

    private void grow(int capacity) {
        int old = tickets.length;
        nodeOfTicket = Arrays.copyOf(nodeOfTicket, capacity);
        positionOfTicket = Arrays.copyOf(positionOfTicket, capacity);
        keys = Arrays.copyOf(keys, capacity);
        tickets = Arrays.copyOf(tickets, capacity);
        for (int ticket = old; ticket < capacity; ticket++) {
            tickets[ticket] = ticket;
        }
    }

    /** Moves a hole down to a leaf. The entry that fills it belongs near the bottom, so this saves comparisons. */
    private int sinkHole(int start) {
        int hole = start;
        keys[size + 1] = Double.POSITIVE_INFINITY;
        for (int child = 2 * hole; child <= size; child = 2 * hole) {
            // The sign bit picks the smaller child without a branch, which would be mispredicted half the time.
            child += (int) (Double.doubleToRawLongBits(keys[child + 1] - keys[child]) >>> 63);
            place(hole, tickets[child], keys[child]);
            hole = child;
        }
        return hole;
    }

    private void rise(int start, int ticket, double key) {
        int hole = start;
        while (keys[hole >> 1] > key) {
            place(hole, tickets[hole >> 1], keys[hole >> 1]);
            hole >>= 1;
        }
        place(hole, ticket, key);
    }

    private void place(int position, int ticket, double key) {
        tickets[position] = ticket;
        keys[position] = key;
        positionOfTicket[ticket] = position;
    }
}
