package org.quasipot.core.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Inequality;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.sde.StochasticSystem;

/** A region that paths wait to enter, and how far from it they are. Steps are shortened as they come near. */
final class Target {
    /** In the plane, regions are looked for on a mesh with this many cells along a side. */
    private static final int CELLS = 1024;

    /** That table outgrows the cache. So far from the region, the least distance in a block of 16 x 16 nodes serves. */
    private static final int BLOCK_BITS = 4;

    private static final int BLOCKS = (CELLS >> BLOCK_BITS) + 1;
    private static final int FAR = 4 << BLOCK_BITS;

    /** Elsewhere they are looked for at this many points, and their outlines sought between this many pairs. */
    private static final int SAMPLES = 4096;

    private static final int PAIRS = 16;
    private static final int BISECTIONS = 40;

    private final StateSpace space;
    private final Predicate<double[]> region;
    private final List<List<Inequality>> pieces;

    /** Whether the process jumps, so that there is nothing to miss between its steps. */
    private final boolean jumps;

    /** For a planar diffusion: each node's distance to the region in cells, along the farther axis. Else empty. */
    private final short[] distances;

    private final short[] blockDistances = new short[BLOCKS * BLOCKS];

    Target(StochasticSystem system, Predicate<double[]> region, List<List<Inequality>> pieces, String name) {
        this.pieces = pieces;
        this.region = region;
        space = system.space();
        jumps = system.reactions().isPresent();
        distances = space.dimension() == 2 && !jumps ? distances(name) : new short[0];
        Arrays.fill(blockDistances, (short) CELLS);
        for (int node = 0; node < distances.length; node++) {
            int block = block(node % (CELLS + 1), node / (CELLS + 1));
            blockDistances[block] = (short) Math.min(blockDistances[block], distances[node]);
        }
    }

    private static int block(int column, int row) {
        return (row >> BLOCK_BITS) * BLOCKS + (column >> BLOCK_BITS);
    }

    private short[] distances(String name) {
        short[] table = new short[(CELLS + 1) * (CELLS + 1)];
        double[] x = new double[2];
        boolean empty = true;
        for (int node = 0; node < table.length; node++) {
            boolean inside = region.test(place(node, x)) && space.allows(x);
            table[node] = (short) (inside ? 0 : CELLS);
            empty &= !inside;
        }
        if (empty) {
            throw new InvalidInputException("the region " + name + " is empty, or under a thousandth of the domain"
                    + " across. Check that it meets the domain, or enlarge it");
        }
        // A pass each way gives the exact distance on a rectangle. A second pair carries it across the seams.
        for (int pass = 0; pass < (space.hasPeriodicAxes() ? 4 : 2); pass++) {
            sweep(table, pass % 2 == 0 ? 1 : -1);
        }
        return table;
    }

    private double[] place(int node, double[] x) {
        int row = node / (CELLS + 1);
        x[0] = space.low(0) + space.width(0) * (node % (CELLS + 1)) / CELLS;
        x[1] = space.low(1) + space.width(1) * row / CELLS;
        return x;
    }

    private void sweep(short[] table, int sign) {
        for (int row = sign > 0 ? 0 : CELLS; row >= 0 && row <= CELLS; row += sign) {
            int here = row * (CELLS + 1);
            int before = index(1, row - sign) * (CELLS + 1);
            for (int column = sign > 0 ? 0 : CELLS; column >= 0 && column <= CELLS; column += sign) {
                int behind = index(0, column - sign);
                int least = Math.min(
                        Math.min(table[here + behind], table[before + behind]),
                        Math.min(table[before + column], table[before + index(0, column + sign)]));
                table[here + column] = (short) Math.min(table[here + column], least + 1);
            }
        }
    }

    private int index(int axis, int index) {
        if (index >= 0 && index <= CELLS) {
            return index;
        }
        return space.isPeriodic(axis) ? Math.floorMod(index, CELLS) : Math.max(0, Math.min(CELLS, index));
    }

    /** Returns the relative distance to the region, for one thread. It is 0 wherever a state may be inside. */
    ToDoubleFunction<double[]> clearance() {
        if (jumps || (distances.length == 0 && pieces.isEmpty())) {
            return x -> 0;
        }
        if (distances.length == 0) {
            return new Clearance(space, pieces)::fromPieces;
        }
        double xMin = space.low(0);
        double yMin = space.low(1);
        double perX = CELLS / space.width(0);
        double perY = CELLS / space.width(1);
        return x -> {
            int row = (int) ((x[1] - yMin) * perY + 0.5);
            int column = (int) ((x[0] - xMin) * perX + 0.5);
            int least = blockDistances[block(column, row)];
            // The state and the region's outline may each lie a cell from their nodes.
            return Math.max(0, (least >= FAR ? least : distances[row * (CELLS + 1) + column]) - 2) / (double) CELLS;
        };
    }

    boolean contains(double[] x) {
        return region.test(x);
    }

    /** Refuses regions that are found to overlap or, for a diffusion, to touch. */
    void requireApartFrom(Target other) {
        if (distances.length == 0) {
            requireApartAtSamples(other);
            return;
        }
        int gap = CELLS;
        for (int node = 0; node < distances.length; node++) {
            if (distances[node] == 0 && other.distances[node] == 0) {
                throw overlap(place(node, new double[2]));
            }
            gap = distances[node] == 0 ? Math.min(gap, other.distances[node]) : gap;
        }
        if (gap == 1) {
            throw touching();
        }
    }

    private void requireApartAtSamples(Target other) {
        List<double[]> samples = space.samples(SAMPLES);
        List<double[]> here = samples.stream().filter(this::contains).toList();
        List<double[]> there = samples.stream().filter(other::contains).toList();
        here.stream().filter(other::contains).findFirst().ifPresent(shared -> {
            throw overlap(shared);
        });
        for (int k = 0; k < Math.min(PAIRS, Math.min(here.size(), there.size())) && !jumps; k++) {
            if (other.contains(justOutside(here.get(k), there.get(k)))) {
                throw touching();
            }
        }
    }

    private double[] justOutside(double[] inside, double[] outside) {
        double[] in = inside;
        double[] out = outside;
        for (int k = 0; k < BISECTIONS; k++) {
            double[] middle = new double[in.length];
            for (int i = 0; i < middle.length; i++) {
                middle[i] = (in[i] + out[i]) / 2;
            }
            in = contains(middle) ? middle : in;
            out = contains(middle) ? out : middle;
        }
        return out;
    }

    static InvalidInputException overlap(double[] shared) {
        return new InvalidInputException("the regions A and B overlap, for example at " + Numbers.point(shared)
                + ". Choose regions with a gap between them");
    }

    private static InvalidInputException touching() {
        return new InvalidInputException("the regions A and B touch, so the time between them would measure only"
                + " the time step. Leave a gap between them");
    }
}
