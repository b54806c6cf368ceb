package org.quasipot.core.dynamics;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.internal.Vectors;

/** The fixed points that Newton's method has found so far, each once. Positions are in the units of {@link UnitDrift}. */
final class Roots {
    /** Simple roots closer than this share of the domain are one. */
    static final double SAME = 1e-8;

    /** The same for multiple roots, which rounding blurs. */
    private static final double SAME_MULTIPLE = 1e-4;

    /** A root this far outside the domain, or behind a wall, lies on it. */
    static final double ON_EDGE = 1e-10;

    /** Roots up to this far outside are kept, since others inside may crowd round them. */
    private static final double MARGIN = 1.0 / 64;

    private static final int RING_POINTS = 8;
    private static final int MOST_ROOTS = 2000;

    /** A fixed point and its place. */
    @SuppressWarnings("ArrayRecordComponent") // Roots are never compared or changed.
    record Root(double[] at, FixedPoint point) {}

    private final UnitDrift drift;
    private final Field free;
    private final Newton newton;
    private final List<Root> roots = new ArrayList<>();
    private double @Nullable [] onContinuum;
    private double margin = MARGIN;

    Roots(UnitDrift drift) {
        this.drift = drift;
        free = drift.field();
        newton = new Newton(drift, free);
    }

    Roots copy() {
        Roots copy = new Roots(drift);
        copy.roots.addAll(roots);
        copy.onContinuum = onContinuum;
        return copy;
    }

    /** Keeps roots up to this far outside the domain from now on. */
    void reachOut(double distance) {
        margin = distance;
    }

    /** Returns the roots in the order of their discovery. The list grows with them. */
    List<Root> all() {
        return roots;
    }

    /** Returns the isolated fixed points in the state space, ordered by their coordinates. */
    List<FixedPoint> inside() {
        List<FixedPoint> inside =
                roots.stream().filter(this::isInside).map(Root::point).toList();
        return Ordering.of(inside, FixedPoint::at, drift.space());
    }

    boolean isInside(Root root) {
        return drift.excess(root.at()) <= ON_EDGE + drift.grain();
    }

    /** Returns a point of a curve or patch of equilibria, in the model's units, if the domain has one. */
    double @Nullable [] onContinuum() {
        return onContinuum;
    }

    /** Runs Newton's method on the drift, and returns the root that it reaches, new or not. */
    @Nullable
    Root from(double[] start) {
        return from(start, free, newton);
    }

    /** Does the same for the flow along some surfaces, or any other field. */
    @Nullable
    Root from(double[] start, Field field) {
        return from(start, field, new Newton(drift, field));
    }

    private @Nullable Root from(double[] start, Field field, Newton method) {
        double[] at = method.iterate(start);
        if (at == null || drift.excess(at) > margin) {
            return null;
        }
        Root known = knownAt(at);
        if (known != null || !isAdmissible(drift, field, at) || !method.isRoot(at)) {
            return known;
        }
        FixedPoint point = FixedPoint.of(drift, field, at);
        if (point.type() == Equilibrium.Type.NON_HYPERBOLIC && !isIsolated(at, field, method)) {
            // The sliding flow along a jump that repels is a formal one: no trajectory comes to rest there.
            if (onContinuum == null
                    && point.pinning() != Pinning.JUMP
                    && drift.space().contains(point.at())) {
                onContinuum = point.at();
            }
            return null;
        }
        if (roots.size() == MOST_ROOTS) {
            throw new InvalidInputException("the domain holds more than " + MOST_ROOTS
                    + " equilibria, which is the limit. Choose a smaller domain");
        }
        roots.add(new Root(at, point));
        return roots.get(roots.size() - 1);
    }

    /** Tells whether a zero of a field obeys the walls, and is held by the surfaces along which that field slides. */
    static boolean isAdmissible(UnitDrift drift, Field field, double[] at) {
        return drift.depth(at) <= ON_EDGE + drift.grain()
                && (!(field instanceof Sliding sliding) || sliding.isHeldAt(at));
    }

    private @Nullable Root knownAt(double[] at) {
        for (Root root : roots) {
            double same = root.point().type() == Equilibrium.Type.NON_HYPERBOLIC ? SAME_MULTIPLE : SAME;
            if (drift.distance(root.at(), at) < same + drift.grain()) {
                return root;
            }
        }
        return null;
    }

    /** Returns some points round a centre: evenly spaced in the plane, and in opposite pairs beyond it. */
    static List<double[]> ring(double[] centre, double radius) {
        List<double[]> points = new ArrayList<>();
        for (int k = 0; k < RING_POINTS; k++) {
            double angle = 2 * Math.PI * k / RING_POINTS;
            double[] direction = centre.length == 2
                    ? new double[] {Math.cos(angle), Math.sin(angle)}
                    : MathArrays.scale(k % 2 == 0 ? 1 : -1, Dense.unit(Dense.generic(centre.length, k / 2)));
            points.add(Vectors.plus(centre, radius, direction));
        }
        return points;
    }

    /** On a continuum, Newton's method from a small ring ends at other degenerate roots about as near as the ring. */
    private boolean isIsolated(double[] at, Field field, Newton method) {
        double radius = 20 * SAME_MULTIPLE;
        for (double[] start : ring(at, radius)) {
            double[] other = method.iterate(start);
            if (other != null
                    && Math.abs(Math.log(drift.distance(other, at) / radius)) < Math.max(1, Math.log(at.length))
                    && method.isRoot(other)
                    && FixedPoint.of(drift, field, other).type() == Equilibrium.Type.NON_HYPERBOLIC) {
                return false;
            }
        }
        return true;
    }
}
