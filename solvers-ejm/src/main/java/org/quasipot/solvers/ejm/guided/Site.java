package org.quasipot.solvers.ejm.guided;

import org.quasipot.core.geometry.MeshSpace;
import org.quasipot.core.march.Front;
import org.quasipot.core.march.internal.Counts;

/**
 * The node at which the march is working, with the model evaluated there. The parts of one march share it, since the node
 * that has just been finished is the next base for predictions.
 */
final class Site {
    final LocalHamiltonian local;
    final Scales scales = new Scales();
    final Switches switches;
    final Cusps cusps;
    final Plateaus plateaus;
    final Counts counts;

    int node = MeshSpace.NONE;
    int column;
    int row;

    /** Where the node stands: a hair off a count of zero or a jump of the drift. */
    double x;

    double y;

    /** Whether the neighbours' indices are those of a plain rectangle. */
    boolean inner;

    boolean nearCusp;

    private final MeshSpace space;
    private final int nx;

    private Site(Front front) {
        space = front.space();
        nx = front.mesh().nx();
        local = LocalHamiltonian.of(front);
        switches = new Switches(front);
        plateaus = new Plateaus(front);
        cusps = new Cusps(front);
        counts = Counts.of(front.problem().sde(), front.mesh());
    }

    static Site of(Front front) {
        return front.shared(Site.class, Site::new);
    }

    void moveTo(int next) {
        if (next != node) {
            node = next;
            row = node / nx;
            column = node - row * nx;
            x = counts.columnWith(Counts.LEAST, switches.x(column));
            y = counts.rowWith(Counts.LEAST, switches.y(row));
            inner = column > 0 && column < space.columns() - 1 && row > 0 && row < space.rows() - 1;
            nearCusp = cusps.areNear(column, row);
            local.moveTo(x, y);
            local.measure(scales);
        }
    }

    /** Returns the node at an offset of at most one cell each way, or {@link MeshSpace#NONE}. It may be left out. */
    int neighbor(int dx, int dy) {
        return inner ? node + dy * nx + dx : space.node(column + dx, row + dy);
    }
}
