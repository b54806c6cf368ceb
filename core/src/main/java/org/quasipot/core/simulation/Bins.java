package org.quasipot.core.simulation;

import java.util.List;
import java.util.stream.IntStream;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.sde.internal.CountLattice;

/**
 * The cells of a histogram along one axis, each centred on a node.
 *
 * @param low the first node
 * @param sizes each cell's length. On a periodic axis the first and the last are one cell
 */
record Bins(double low, double high, List<Double> sizes, boolean periodic) {
    /** Returns the cells of nodes that run from edge to edge. */
    static Bins over(StateSpace space, int axis, int nodes) {
        double spacing = space.width(axis) / (nodes - 1);
        boolean periodic = space.isPeriodic(axis);
        List<Double> sizes = IntStream.range(0, nodes)
                .mapToObj(k -> !periodic && (k == 0 || k == nodes - 1) ? spacing / 2 : spacing)
                .toList();
        return new Bins(space.low(axis), space.high(axis), sizes, periodic);
    }

    /** Returns about as many cells, or fewer, each of an odd number of whole counts, so that none is favoured. */
    static Bins over(CountLattice lattice, int axis, int nodes) {
        long span = lattice.last(axis) - lattice.first(axis);
        long stride = ((span + nodes - 2) / (nodes - 1)) | 1;
        int last = (int) Math.max(2, (span + stride / 2) / stride);
        List<Double> sizes = IntStream.rangeClosed(0, last)
                .mapToObj(k -> Math.min(span, k * stride + stride / 2) - Math.max(0, k * stride - stride / 2) + 1)
                .map(counts -> lattice.state(Math.max(1, counts)))
                .toList();
        return new Bins(
                lattice.state(lattice.first(axis)), lattice.state(lattice.first(axis) + last * stride), sizes, false);
    }

    int count() {
        return sizes.size();
    }

    double spacing() {
        return (high - low) / (count() - 1);
    }

    /** Returns the cell that keeps a cell's tally. */
    int owner(int cell) {
        return periodic && cell == count() - 1 ? 0 : cell;
    }
}
