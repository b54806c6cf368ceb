package org.quasipot.core.simulation;

import java.util.BitSet;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Region;
import org.quasipot.core.geometry.Vec2;

/**
 * A region that a path is waiting to enter. A path can enter and leave between two steps, which would lengthen the wait
 * by the order of the root of the step. So steps are made much shorter within reach of the region.
 */
final class Target {
    /** Five halvings divide the distance by which an entry can be missed by 5.7. */
    static final int HALVINGS = 5;

    /** Fewer than 0.3% of steps go further than this many standard deviations. */
    private static final double REACH = 3;

    /** Bounds the search when the step that was given is far too long. */
    private static final int MOST_CELLS = 16;

    /** Regions are looked for on a mesh this much finer than the table of steps. */
    private static final int REFINEMENT = 8;

    private final Region region;
    private final Mesh fine;
    private final BitSet inside = new BitSet();
    private final boolean[] near;

    Target(Region region, String name, TimeSteps steps) {
        this.region = region;
        Mesh grid = steps.grid();
        fine = Mesh.of(grid.domain(), REFINEMENT * (grid.nx() - 1) + 1);
        BitSet touched = new BitSet();
        for (int node = 0; node < fine.size(); node++) {
            if (region.contains(fine.x(fine.column(node)), fine.y(fine.row(node)))) {
                inside.set(node);
                touched.set(grid.nearestNode(fine.position(node)));
            }
        }
        if (inside.isEmpty()) {
            throw new InvalidInputException("the region " + name + " is empty, or under a thousandth of the domain"
                    + " across. Check that it meets the domain, or enlarge it");
        }
        near = new boolean[grid.size()];
        for (int node = 0; node < near.length; node++) {
            near[node] = reaches(grid, node, steps.spreadAt(grid.position(node)), touched);
        }
    }

    private static boolean reaches(Mesh grid, int node, Vec2 spread, BitSet touched) {
        int columns = 1 + (int) Math.min(MOST_CELLS, REACH * spread.x() / grid.hx());
        int rows = 1 + (int) Math.min(MOST_CELLS, REACH * spread.y() / grid.hy());
        int left = Math.max(0, grid.column(node) - columns);
        int right = Math.min(grid.nx() - 1, grid.column(node) + columns);
        for (int row = Math.max(0, grid.row(node) - rows); row <= grid.row(node) + rows && row < grid.ny(); row++) {
            int next = touched.nextSetBit(grid.node(left, row));
            if (next >= 0 && next <= grid.node(right, row)) {
                return true;
            }
        }
        return false;
    }

    void requireApartFrom(Target other) {
        if (inside.intersects(other.inside)) {
            int shared = inside.stream().filter(other.inside::get).findFirst().orElseThrow();
            throw new InvalidInputException("the regions A and B overlap, for example at " + fine.position(shared)
                    + ". Choose regions with a gap between them");
        }
        if (inside.stream().anyMatch(node -> other.adjoins(fine.column(node), fine.row(node)))) {
            throw new InvalidInputException("the regions A and B touch, so the time between them would measure only"
                    + " the time step. Leave a gap between them");
        }
    }

    private boolean adjoins(int column, int row) {
        return holds(column - 1, row) || holds(column + 1, row) || holds(column, row - 1) || holds(column, row + 1);
    }

    private boolean holds(int column, int row) {
        return fine.contains(column, row) && inside.get(fine.node(column, row));
    }

    /** Tells whether one step from a node of the table of steps could enter the region. */
    boolean isNear(int node) {
        return near[node];
    }

    boolean contains(double x, double y) {
        return region.contains(x, y);
    }
}
