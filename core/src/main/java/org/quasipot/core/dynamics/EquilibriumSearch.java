package org.quasipot.core.dynamics;

import java.util.List;
import org.quasipot.core.geometry.Vec2;

/**
 * Finds the drift's zeros by Newton's method from three kinds of start: grid nodes whose own step is short, cells in
 * which both components change sign (a steep switch hides from the first kind), and shrinking rings around each root
 * found (which separate the roots that crowd together near a bifurcation). Points at which a wall or a jump
 * pins the flow are sought along each such curve, and where two meet.
 */
final class EquilibriumSearch {
    private static final int CELLS = 64;

    /** Every so many nodes, Newton's method starts however long its first step is. */
    private static final int SPARSE = 8;

    /** A cell with sign changes is halved this often. */
    private static final int HALVINGS = 6;

    private final UnitDrift drift;
    private final Field field;
    private final Newton newton;
    private final Roots roots;
    private final double[] b = new double[2];

    EquilibriumSearch(UnitDrift drift) {
        this.drift = drift;
        field = drift.field();
        newton = new Newton(drift);
        roots = new Roots(drift);
        scanGrid();
        for (int k = 0; k < roots.all().size(); k++) {
            scanRings(roots.all().get(k).at());
        }
        if (!drift.surfaces().isEmpty()) {
            scanSurfaces();
        }
    }

    Roots roots() {
        return roots;
    }

    private void scanGrid() {
        int[] signs = new int[(CELLS + 1) * (CELLS + 1)];
        for (int row = 0, node = 0; row <= CELLS; row++) {
            for (int column = 0; column <= CELLS; column++, node++) {
                Vec2 point = drift.pointAt((double) column / CELLS, (double) row / CELLS);
                signs[node] = signs(point.x(), point.y());
                if ((row % SPARSE == 0 && column % SPARSE == 0) || newton.stepLength(point.toArray()) < 1.0 / CELLS) {
                    roots.from(point.toArray());
                }
                int below = node - CELLS - 1;
                if (row > 0 && column > 0 && mixed(signs[node] | signs[node - 1] | signs[below] | signs[below - 1])) {
                    bisect(point.x() - 0.5 / CELLS, point.y() - 0.5 / CELLS, 0.5 / CELLS, HALVINGS);
                }
            }
        }
    }

    /** Follows the sign changes into the quarters of the square with this centre and half-width. */
    private void bisect(double x, double y, double half, int halvings) {
        boolean followed = false;
        for (int quarter = 0; quarter < 4 && halvings > 0; quarter++) {
            double dx = quarter % 2 == 0 ? half : -half;
            double dy = quarter < 2 ? half : -half;
            // Nullclines that run side by side cross many quarters: below the first level only one is followed.
            if ((!followed || halvings == HALVINGS)
                    && mixed(signs(x, y) | signs(x + dx, y) | signs(x, y + dy) | signs(x + dx, y + dy))) {
                bisect(x + dx / 2, y + dy / 2, half / 2, halvings - 1);
                followed = true;
            }
        }
        if (!followed) {
            roots.from(new double[] {x, y});
        }
    }

    /** Returns one bit for each sign that each component can be said to have. */
    private int signs(double x, double y) {
        field.values(new double[] {x, y}, b);
        if (!Double.isFinite(b[0] + b[1])) {
            return 0;
        }
        return (b[0] >= 0 ? 1 : 0) | (b[0] <= 0 ? 2 : 0) | (b[1] >= 0 ? 4 : 0) | (b[1] <= 0 ? 8 : 0);
    }

    private static boolean mixed(int signs) {
        return signs == 15;
    }

    /** Halves the ring until the drift is linear on it, which leaves no room for another root inside. */
    private void scanRings(double[] centre) {
        boolean linear = false;
        for (double radius = 2.0 / CELLS; !linear && radius > 100 * Roots.SAME; radius /= 2) {
            linear = true;
            for (double[] start : Roots.ring(centre, radius)) {
                if (drift.distance(newton.afterStep(start), centre) > radius / 8) {
                    linear = false;
                    roots.from(start);
                }
            }
        }
    }

    private void scanSurfaces() {
        int cells = CELLS / 2;
        for (int node = 0; node < (cells + 1) * (cells + 1); node++) {
            int row = node / (cells + 1);
            double[] x = drift.pointAt((double) (node % (cells + 1)) / cells, (double) row / cells)
                    .toArray();
            List<Surface> near = drift.surfaces().stream()
                    .filter(surface -> surface.distance(x) < 0.75 / cells)
                    .toList();
            for (int k = 0; k < near.size(); k++) {
                Surface surface = near.get(k);
                double[] start = surface.beside(x, 0);
                Sliding along = new Sliding(drift, List.of(surface), start, false);
                if (along.isHeldAt(start)) {
                    roots.from(start, along);
                }
                for (Surface other : near.subList(0, k)) {
                    roots.from(start, new Sliding(drift, List.of(surface, other), start, false));
                }
            }
        }
    }
}
