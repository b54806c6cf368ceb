package org.quasipot.core.landscape;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.internal.Workers;

/**
 * Labels each node with the attractor that the flow reaches from it. Following the flow from every node would cost far
 * more than the marches. So the nodes of a coarse lattice lend their labels to those around them, and then the flow is
 * followed from each node that has a neighbour with another label, until none is left: the work goes to the boundaries.
 */
final class BasinMap {
    static final int BYTES_PER_NODE = Short.BYTES + 1;

    private static final int LATTICE_CELLS = 24;
    private static final short NONE = -1;

    private final PhasePortrait portrait;
    private final Mesh mesh;
    private final short[] labels;
    private final BitSet followed;
    private final Deque<Integer> doubted = new ArrayDeque<>();

    private BasinMap(PhasePortrait portrait, Mesh mesh) {
        this.portrait = portrait;
        this.mesh = mesh;
        labels = new short[mesh.size()];
        followed = new BitSet(mesh.size());
    }

    /** Returns the index of each node's attractor: NaN where the flow reaches none. */
    static MeshField of(PhasePortrait portrait, Mesh mesh) {
        BasinMap map = new BasinMap(portrait, mesh);
        map.guess();
        // A basin too small or too thin for the lattice still holds its attractor, and borders on a stable manifold.
        portrait.attractors().forEach(attractor -> map.doubt(List.of(attractor.at())));
        portrait.saddles().forEach(saddle -> map.doubt(portrait.stableManifold(saddle)));
        portrait.unstableCycles().forEach(cycle -> map.doubt(cycle.points()));
        map.settle();
        short[] labels = map.labels;
        return new MeshField(mesh, node -> labels[node] == NONE ? Double.NaN : labels[node]);
    }

    private void guess() {
        for (int row = 0, node = 0; row < mesh.ny(); row++) {
            for (int column = 0; column < mesh.nx(); column++, node++) {
                int lender = mesh.node(onLattice(column, mesh.nx()), onLattice(row, mesh.ny()));
                follow(lender);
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

    private void doubt(List<Vec2> points) {
        points.forEach(point -> doubted.add(mesh.nearestNode(point)));
    }

    private void settle() {
        while (!doubted.isEmpty()) {
            int node = doubted.remove();
            if (follow(node)) {
                doubtDisagreements(node);
            }
        }
    }

    private void doubtDisagreements(int node) {
        int row = mesh.row(node);
        int column = mesh.column(node);
        for (int j = Math.max(0, row - 1); j <= Math.min(mesh.ny() - 1, row + 1); j++) {
            for (int i = Math.max(0, column - 1); i <= Math.min(mesh.nx() - 1, column + 1); i++) {
                int neighbour = mesh.node(i, j);
                if (labels[neighbour] != labels[node] && !followed.get(neighbour)) {
                    doubted.add(neighbour);
                }
            }
        }
    }

    /** Gives a node its true label. Returns false if it had it already. */
    private boolean follow(int node) {
        if (followed.get(node)) {
            return false;
        }
        Workers.stopIfAbandoned();
        followed.set(node);
        labels[node] = Optional.of(mesh.position(node))
                .filter(portrait.space()::allows)
                .flatMap(portrait::destinationOf)
                .map(attractor -> (short) portrait.attractors().indexOf(attractor))
                .orElse(NONE);
        return true;
    }
}
