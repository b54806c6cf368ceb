package org.quasipot.core.dynamics;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.internal.Numbers;

/**
 * A trajectory of any number of variables, followed to its end. Positions are in the units of {@link UnitDrift}.
 *
 * @param root the fixed point at which it settles, if it does; the last of the points is then an image of that
 * @param slowest the points at which its speed was least, for a while
 */
record Descent(Ending ending, Roots.@Nullable Root root, List<double[]> points, List<double[]> slowest, double length) {
    /** How a trajectory ends. */
    enum Ending {
        SETTLES,
        LEAVES,
        /** It comes to rest, but at no isolated fixed point in the domain. */
        STOPS,
        /** It keeps moving. */
        WANDERS
    }

    /** The error per unit of distance. */
    private static final double TOLERANCE = 1e-5;

    /** A trajectory may stray this many domain widths outside and still come back. */
    private static final double MARGIN = 2;

    /** A stable point captures what comes this near, and any other what comes as near as only its manifold leads. */
    private static final double CAPTURE = 1e-4;

    private static final double HIT = 1e-9;

    /** After a step this short, Newton's method looks for a fixed point that is not yet known. */
    private static final double CREEPING = 1e-5;

    /** This many steps in a row that go nowhere mean rest. */
    private static final int RESTING_STEPS = 30;

    /** Steps times variables. With three variables that is some 1,500 turns of a spiral. */
    private static final int MOST_WORK = 120_000;

    private static final int FEWEST_STEPS = 3000;

    /** Follows the flow from a point. The roots learn of a fixed point at which it comes to rest. */
    static Descent from(double[] start, UnitDrift drift, Roots roots) {
        return from(start, drift, roots, Integer.MAX_VALUE);
    }

    /** Does the same, but gives up after about so many steps. */
    static Descent from(double[] start, UnitDrift drift, Roots roots, int patience) {
        int mostSteps = Math.max(FEWEST_STEPS, Math.min(patience, MOST_WORK / start.length));
        Trajectory trajectory = new Trajectory(drift, start, TOLERANCE);
        List<double[]> points = new ArrayList<>(List.of(trajectory.position()));
        List<double[]> slowest = new ArrayList<>();
        double length = 0;
        double lastSpeed = 0;
        boolean slowing = false;
        double[] probed = null;
        for (int resting = 0; points.size() < mostSteps; ) {
            double[] x = trajectory.position();
            boolean moves = trajectory.advance() && resting <= RESTING_STEPS;
            if ((!moves || trajectory.chord() < CREEPING)
                    && (probed == null || !moves || drift.distance(probed, x) > CAPTURE)) {
                probed = x;
                roots.from(x, Sliding.fieldAt(drift, x));
            }
            Roots.Root root = captor(x, drift, roots, moves ? HIT : CAPTURE);
            if (root != null) {
                points.add(drift.imageNear(x, root.at()));
                return new Descent(
                        roots.isInside(root) ? Ending.SETTLES : Ending.STOPS,
                        roots.isInside(root) ? root : null,
                        points,
                        slowest,
                        length);
            } else if (!moves || drift.excess(x) > MARGIN) {
                return new Descent(moves ? Ending.LEAVES : Ending.STOPS, null, points, slowest, length);
            }
            if (slowing && trajectory.speed() > lastSpeed) {
                slowest.add(x);
            }
            slowing = trajectory.speed() < lastSpeed;
            lastSpeed = trajectory.speed();
            resting = trajectory.chord() > 100 * drift.grain() ? 0 : resting + 1;
            length += trajectory.chord();
            points.add(trajectory.position());
        }
        return new Descent(Ending.WANDERS, null, points, slowest, length);
    }

    private static Roots.@Nullable Root captor(double[] x, UnitDrift drift, Roots roots, double hit) {
        Roots.Root nearest = null;
        double least = Double.POSITIVE_INFINITY;
        double second = least;
        for (Roots.Root root : roots.all()) {
            double distance = drift.distance(x, root.at());
            second = Math.min(second, Math.max(least, distance));
            nearest = distance < least ? root : nearest;
            least = Math.min(least, distance);
        }
        boolean repels = nearest == null || nearest.point().unstableDirections() > 0;
        return least <= (repels ? hit : Math.min(CAPTURE, second / 100)) ? nearest : null;
    }

    double[] end() {
        return points.get(points.size() - 1);
    }

    Optional<FixedPoint> attractor() {
        return Optional.ofNullable(root).map(Roots.Root::point).filter(FixedPoint::isStable);
    }

    /** Completes a sentence that begins "the flow". */
    String inWords(UnitDrift drift) {
        double[] at = drift.toReported(end(), 1e3 * drift.grain());
        if (root != null) {
            return NoAttractor.endsAt(root.point().type(), at);
        }
        return ending == Ending.WANDERS
                ? "keeps moving on a periodic or chaotic attractor, which passes " + Numbers.point(at)
                        + ". With three or more variables, only stable points can be studied"
                : NoAttractor.strays(drift, end(), ending == Ending.LEAVES);
    }
}
