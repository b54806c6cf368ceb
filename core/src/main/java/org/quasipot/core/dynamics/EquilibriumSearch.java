package org.quasipot.core.dynamics;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.geometry.internal.Measures;
import org.quasipot.core.sde.Sde;

/**
 * Finds the drift's zeros by Newton's method from three kinds of start: grid nodes whose own step is short, cells in
 * which both components change sign (a steep switch hides from the first kind), and shrinking rings around each root
 * found (which separate the roots that crowd together near a bifurcation).
 */
final class EquilibriumSearch {
    private static final int CELLS = 64;

    /** Every so many nodes, Newton's method starts however long its first step is. */
    private static final int SPARSE = 8;

    /** A cell with sign changes is halved this often. */
    private static final int HALVINGS = 6;

    /** Simple roots closer than this share of the domain are one. */
    private static final double SAME = 1e-8;

    /** The same for multiple roots, which rounding blurs. */
    private static final double SAME_MULTIPLE = 1e-4;

    /** A root this far outside the domain lies on its edge. */
    private static final double ON_EDGE = 1e-10;

    private static final int RING_POINTS = 8;
    private static final int MOST_ROOTS = 2000;

    private record Root(Vec2 at, Equilibrium.Type type) {}

    private final Sde sde;
    private final Domain domain;
    private final UnitDrift drift;
    private final Newton newton;
    private final double[] b = new double[2];
    private final List<Root> roots = new ArrayList<>();
    private @Nullable Vec2 onContinuum;
    private boolean defined;

    EquilibriumSearch(Sde sde, Domain domain) {
        this.sde = sde;
        this.domain = domain;
        drift = new UnitDrift(sde.drift(), domain);
        newton = new Newton(drift);
        scanGrid();
        for (int k = 0; k < roots.size(); k++) {
            scanRings(roots.get(k).at());
        }
    }

    /** Returns the isolated equilibria in the domain, in the model's units. */
    List<Equilibrium> equilibria() {
        List<Equilibrium> found = new ArrayList<>();
        for (Root root : roots) {
            if (drift.excess(root.at().x(), root.at().y()) <= ON_EDGE + drift.grain()) {
                double blur = root.type() == Equilibrium.Type.NON_HYPERBOLIC ? SAME : drift.grain();
                Vec2 at = Measures.nearestIn(domain, drift.toModel(root.at(), blur));
                found.add(new Equilibrium(at, sde.jacobianAt(at), root.type()));
            }
        }
        return found;
    }

    /** Returns a point of a curve or patch of equilibria, if the domain has one. */
    @Nullable
    Vec2 onContinuum() {
        return onContinuum;
    }

    /** Tells whether the drift is finite anywhere in the domain. */
    boolean isDriftDefined() {
        return defined;
    }

    private void scanGrid() {
        int[] signs = new int[(CELLS + 1) * (CELLS + 1)];
        for (int row = 0, node = 0; row <= CELLS; row++) {
            for (int column = 0; column <= CELLS; column++, node++) {
                Vec2 point = drift.pointAt((double) column / CELLS, (double) row / CELLS);
                signs[node] = signs(point.x(), point.y());
                defined |= signs[node] != 0;
                if ((row % SPARSE == 0 && column % SPARSE == 0)
                        || newton.stepLength(point.x(), point.y()) < 1.0 / CELLS) {
                    startFrom(point);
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
            startFrom(new Vec2(x, y));
        }
    }

    /** Returns one bit for each sign that each component can be said to have. */
    private int signs(double x, double y) {
        drift.values(x, y, b);
        if (!Double.isFinite(b[0] + b[1])) {
            return 0;
        }
        return (b[0] >= 0 ? 1 : 0) | (b[0] <= 0 ? 2 : 0) | (b[1] >= 0 ? 4 : 0) | (b[1] <= 0 ? 8 : 0);
    }

    private static boolean mixed(int signs) {
        return signs == 15;
    }

    /** Halves the ring until the drift is linear on it, which leaves no room for another root inside. */
    private void scanRings(Vec2 centre) {
        boolean linear = false;
        for (double radius = 2.0 / CELLS; !linear && radius > 100 * SAME; radius /= 2) {
            linear = true;
            for (int k = 0; k < RING_POINTS; k++) {
                Vec2 start = onRing(centre, radius, k);
                if (UnitDrift.distance(newton.afterStep(start), centre) > radius / 8) {
                    linear = false;
                    startFrom(start);
                }
            }
        }
    }

    private static Vec2 onRing(Vec2 centre, double radius, int k) {
        double angle = 2 * Math.PI * k / RING_POINTS;
        return new Vec2(centre.x() + radius * Math.cos(angle), centre.y() + radius * Math.sin(angle));
    }

    private void startFrom(Vec2 start) {
        Vec2 at = newton.iterate(start);
        if (at == null || drift.excess(at.x(), at.y()) > 1.0 / CELLS || isKnown(at) || !newton.isRoot(at)) {
            return;
        }
        Equilibrium.Type type = Spectrum.classify(drift, at);
        if (type == Equilibrium.Type.NON_HYPERBOLIC && !isIsolated(at)) {
            if (onContinuum == null && domain.contains(drift.toModel(at))) {
                onContinuum = drift.toModel(at);
            }
            return;
        }
        roots.add(new Root(at, type));
        if (roots.size() > MOST_ROOTS) {
            throw new InvalidInputException("the domain holds more than " + MOST_ROOTS
                    + " equilibria, which is the limit. Choose a smaller domain");
        }
    }

    private boolean isKnown(Vec2 at) {
        for (Root root : roots) {
            double same = root.type() == Equilibrium.Type.NON_HYPERBOLIC ? SAME_MULTIPLE : SAME;
            if (UnitDrift.distance(root.at(), at) < same + drift.grain()) {
                return true;
            }
        }
        return false;
    }

    /** On a continuum, Newton's method from a small ring ends at other degenerate roots about as near as the ring. */
    private boolean isIsolated(Vec2 at) {
        double radius = 20 * SAME_MULTIPLE;
        for (int k = 0; k < RING_POINTS; k++) {
            Vec2 other = newton.iterate(onRing(at, radius, k));
            if (other != null
                    && Math.abs(Math.log(UnitDrift.distance(other, at) / radius)) < 1
                    && newton.isRoot(other)
                    && Spectrum.classify(drift, other) == Equilibrium.Type.NON_HYPERBOLIC) {
                return false;
            }
        }
        return true;
    }
}
