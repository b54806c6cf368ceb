package org.quasipot.tpt.internal;

import java.util.BitSet;

/** A state outside the mesh, such as a whole region, that absorbs paths from some nodes and feeds others. */
public final class Reservoir {
    private final double[] exit;
    private final double[] source;

    /** Few nodes are connected, and this fits a cache that the arrays do not. */
    private final BitSet connected = new BitSet();

    /** Creates a reservoir that touches none of a mesh's {@code nodes} nodes. */
    public Reservoir(int nodes) {
        exit = new double[nodes];
        source = new double[nodes];
    }

    /** Adds to the conductance from a node into this reservoir, and to the flow from this reservoir into that node. */
    public void connect(int node, double conductance, double flow) {
        exit[node] += conductance;
        source[node] += flow;
        connected.set(node);
    }

    /** Returns the conductance from a node into this reservoir. */
    public double exit(int node) {
        return connected.get(node) ? exit[node] : 0;
    }

    /** Returns the flow of probability from this reservoir into a node. */
    public double source(int node) {
        return connected.get(node) ? source[node] : 0;
    }
}
