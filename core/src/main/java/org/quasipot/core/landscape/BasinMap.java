package org.quasipot.core.landscape;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.quasipot.core.dynamics.Basins;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.geometry.internal.Measures;
import org.quasipot.core.internal.Workers;

/**
 * Labels each node with the attractor that the flow reaches from it. Following the flow from every node would cost far
 * more than the marches. So the nodes of a coarse lattice lend their labels to those around them, and then the flow is
 * followed from each node that has a neighbour with another label, until none is left: the work goes to the boundaries.
 * There it is done in waves, on all threads, and only as far as {@link Basins} does not know the way.
 */
final class BasinMap {
    static final int BYTES_PER_NODE = Short.BYTES + 1;

    private static final int LATTICE_CELLS = 24;
    /** The nodes in one job: enough to outweigh the cost of handing it to a thread. */
    private static final int BATCH = 64;

    private final Basins basins;
    private final Mesh mesh;
    private final short[] labels;
    private final BitSet followed;
    private final BitSet doubted = new BitSet();

    private BasinMap(Basins basins, Mesh mesh) {
        this.basins = basins;
        this.mesh = mesh;
        labels = new short[mesh.size()];
        followed = new BitSet(mesh.size());
    }

    /** Returns the index of each node's attractor: NaN where the flow reaches none. */
    static MeshField of(PhasePortrait portrait, Mesh mesh, int threads) {
        BasinMap map = new BasinMap(Basins.of(portrait, threads), mesh);
        map.guess();
        // A basin too small or too thin for the lattice still holds its attractor, and borders on a stable manifold.
        portrait.attractors().forEach(attractor -> map.doubted.set(mesh.nearestNode(attractor.at())));
        map.basins.boundaries().forEach(line -> map.doubtAlong(line, portrait.space()));
        try (Workers workers = new Workers(threads)) {
            map.settle(workers);
        }
        short[] labels = map.labels;
        return new MeshField(mesh, node -> labels[node] == Basins.NONE ? Double.NaN : labels[node]);
    }

    private void guess() {
        for (int row = 0, node = 0; row < mesh.ny(); row++) {
            for (int column = 0; column < mesh.nx(); column++, node++) {
                int lender = mesh.node(onLattice(column, mesh.nx()), onLattice(row, mesh.ny()));
                if (!followed.get(lender)) {
                    followed.set(lender);
                    follow(lender);
                }
                labels[node] = labels[lender];
            }
        }
        for (int node = 0; node < labels.length; node++) {
            doubtDisagreements(node);
        }
    }

    /** Returns the middle of the block that holds an index, which keeps the lattice off the edges. */
    private static int onLattice(int index, int count) {
        int block = Math.max(1, count / LATTICE_CELLS);
        return Math.min(count - 1, index / block * block + block / 2);
    }

    private void doubtAlong(List<Vec2> line, StateSpace space) {
        for (int k = 1; k < line.size(); k++) {
            Vec2 step = line.get(k).minus(line.get(k - 1));
            int pieces = 1 + (int) (2 * Measures.cells(step, mesh));
            for (int piece = 0; piece < pieces; piece++) {
                Vec2 at = space.wrap(line.get(k - 1).plus(step.times((double) piece / pieces)));
                if (space.contains(at)) {
                    doubted.set(mesh.nearestNode(at));
                }
            }
        }
    }

    private void settle(Workers workers) {
        while (!doubted.isEmpty()) {
            doubted.andNot(followed);
            int[] wave = doubted.stream().toArray();
            followed.or(doubted);
            doubted.clear();
            List<int[]> batches = IntStream.iterate(0, k -> k < wave.length, k -> k + BATCH)
                    .mapToObj(k -> Arrays.copyOfRange(wave, k, Math.min(wave.length, k + BATCH)))
                    .toList();
            if (batches.size() == 1) {
                follow(wave);
            } else {
                workers.runAll(batches, this::follow, done -> {});
            }
            Arrays.stream(wave).forEach(this::doubtDisagreements);
        }
    }

    private void doubtDisagreements(int node) {
        int row = mesh.row(node);
        int column = mesh.column(node);
        for (int j = Math.max(0, row - 1); j <= Math.min(mesh.ny() - 1, row + 1); j++) {
            for (int i = Math.max(0, column - 1); i <= Math.min(mesh.nx() - 1, column + 1); i++) {
                int neighbour = mesh.node(i, j);
                if (labels[neighbour] != labels[node] && !followed.get(neighbour)) {
                    doubted.set(neighbour);
                }
            }
        }
    }

    /** Gives some nodes their true labels, and returns their number. */
    private int follow(int... nodes) {
        Workers.stopIfAbandoned();
        for (int node : nodes) {
            labels[node] = (short) basins.indexAt(mesh.position(node));
        }
        return nodes.length;
    }
}
