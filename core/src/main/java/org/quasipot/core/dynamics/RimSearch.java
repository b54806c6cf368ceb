package org.quasipot.core.dynamics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.hipparchus.util.MathArrays;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.internal.Vectors;
import org.quasipot.core.notice.Notice;

/**
 * Seeks the saddles on the boundary of one basin, along rays from the attractor. Newton's method starts where the pull
 * back along a ray gives way. On some rays, bisection also finds the basin's boundary: the flow from there runs into a
 * saddle (edge tracking). A saddle is a pass if one of its two branches descends to the attractor.
 */
final class RimSearch {
    /** Rays times variables: a bisection costs a dozen trajectories or more, so large systems get few. */
    private static final int BISECTION_WORK = 72;

    private static final int FEWEST_RAYS = 2;

    /** The pull back is sampled at this many points of a ray, and the basin at this many. */
    private static final int PULL_SAMPLES = 48;

    private static final int BASIN_SAMPLES = 4;

    /** The trajectory from the boundary is examined after each round of halvings. The last leaves 1e-10 of a ray. */
    private static final int HALVINGS = 6;

    private static final int ROUNDS = 5;

    /** A trajectory that passes this near a saddle is guided by it. */
    private static final double GUIDED = 0.02;

    /** Newton's method starts from at most this many slow points of a trajectory. */
    private static final int MOST_SLOW_POINTS = 4;

    /** Nearer to a stable manifold a trajectory waits longer, but gets no longer. One that does by this much circles. */
    private static final double CIRCLING = 1;

    /** A branch starts this far from its saddle, or at a hundredth of the way to the next fixed point. */
    private static final double OFF_SADDLE = 1e-4;

    /** Saddles are also sought this many widths outside the box. */
    private static final double OUTSIDE = 0.25;

    /** A trajectory wanders once it has this many times the steps of the longest that settled. */
    private static final int PATIENCE = 4;

    private final UnitDrift drift;
    private final Roots roots;
    private final FixedPoint attractor;
    private final double[] home;
    private final int n;
    private final List<Notice> notices = new ArrayList<>();
    private int longest;

    RimSearch(UnitDrift drift, Roots roots, FixedPoint attractor) {
        this.drift = drift;
        this.roots = roots;
        this.attractor = attractor;
        home = drift.toUnits(attractor.at());
        n = home.length;
        roots.reachOut(OUTSIDE);
        roots.from(home, Sliding.fieldAt(drift, home));
    }

    FlowSurvey.Rim run() {
        // The way home from nearby sets the patience for trajectories that never settle.
        follow(drift.allowed(Vectors.plus(home, GUIDED, Dense.unit(Dense.generic(n, 0)))));
        int count = Math.max(FEWEST_RAYS, BISECTION_WORK / n);
        List<double[]> ends = new ArrayList<>();
        roots.all().stream()
                .filter(root -> root.point().isStable() && roots.isInside(root) && !isHome(root.at()))
                .map(root -> drift.imageNear(home, root.at()))
                .sorted(Comparator.comparingDouble(at -> drift.distance(home, at)))
                .limit(count / 2)
                .forEach(ends::add);
        for (int k = 0; k < count; k++) {
            ends.add(farEnd(MathArrays.scale(k % 2 == 0 ? 1 : -1, softDirection(k / 2))));
        }
        ends.forEach(this::tryWherePullYields);
        for (int k = 0; k < 2 * n; k++) {
            double[] axis = new double[n];
            axis[k / 2] = k % 2 == 0 ? 1 : -1;
            tryWherePullYields(farEnd(axis));
        }
        for (int k = 0; k < ends.size() && notices.isEmpty(); k++) {
            bisect(ends.get(k));
        }
        List<Pass> passes = new ArrayList<>();
        List<Pass> beyondEdge = new ArrayList<>();
        for (int k = 0; k < roots.all().size(); k++) {
            Roots.Root root = roots.all().get(k);
            if (root.point().isPass()) {
                (roots.isInside(root) ? passes : beyondEdge).addAll(passesAt(root));
            }
        }
        return new FlowSurvey.Rim(
                Ordering.of(passes, Pass::point, drift.space()), beyondEdge, Notice.onePerCause(notices));
    }

    /** Returns the attractor's response to a generic push, in which its slow modes stand out. */
    private double[] softDirection(int seed) {
        double[] direction = Dense.generic(n, seed);
        LinearSolver solver = new LinearSolver(n);
        solver.factor(attractor.jacobian(), 0);
        for (int k = 0; k < (seed + 2) % 3; k++) {
            direction = drift.toModel(direction);
            solver.solve(direction);
            direction = Dense.unit(drift.toUnits(direction));
        }
        return direction;
    }

    /** Returns where a ray leaves the box, or has gone once round a periodic axis. */
    private double[] farEnd(double[] direction) {
        StateSpace space = drift.space();
        double reach = Double.POSITIVE_INFINITY;
        for (int i = 0; i < n; i++) {
            double face = (direction[i] > 0 ? space.high(i) : space.low(i)) / space.width(i);
            double room = space.isPeriodic(i) ? 1 : Math.abs(face - home[i]);
            // From an attractor on a face, the ray is bent onto that face.
            reach = room > Roots.ON_EDGE && direction[i] != 0 ? Math.min(reach, room / Math.abs(direction[i])) : reach;
        }
        return Double.isFinite(reach) ? Vectors.plus(home, reach, direction) : home;
    }

    private double[] onRay(double[] end, double share) {
        return drift.allowed(Vectors.between(home, end, share));
    }

    /** Starts Newton's method where the pull back along a ray, having been greatest, first vanishes or is least. */
    private void tryWherePullYields(double[] end) {
        Field field = drift.field();
        double[] back = Vectors.plus(home, -1, end);
        double last = 0;
        boolean yielding = false;
        for (int k = 1; k <= PULL_SAMPLES; k++) {
            // Squared shares, since a saddle near the attractor is the likeliest exit.
            double[] x = onRay(end, Math.pow((double) k / PULL_SAMPLES, 2));
            double pull = Vectors.dot(back, field.at(x));
            if (pull < 0 || (yielding && pull > last)) {
                roots.from(x);
                return;
            }
            yielding = pull < last;
            last = pull;
        }
        if (yielding) {
            roots.from(onRay(end, 1));
        }
    }

    private void bisect(double[] end) {
        double inside = 0;
        double outside = 1.0 / BASIN_SAMPLES;
        Descent within = null;
        for (Descent next = follow(onRay(end, outside)); endsAt(next, home); next = follow(onRay(end, outside))) {
            if (outside >= 1) {
                return;
            }
            within = next;
            inside = outside;
            outside += 1.0 / BASIN_SAMPLES;
        }
        double firstLength = Double.NaN;
        for (int round = 0; round < ROUNDS; round++) {
            for (int k = 0; k < HALVINGS; k++) {
                double middle = (inside + outside) / 2;
                Descent descent = follow(onRay(end, middle));
                if (endsAt(descent, home)) {
                    inside = middle;
                    within = descent;
                } else {
                    outside = middle;
                }
            }
            if (within != null && isGuidedBySaddle(within)) {
                return;
            }
            firstLength = within != null && Double.isNaN(firstLength) ? within.length() : firstLength;
        }
        if (within != null && within.length() > firstLength + CIRCLING) {
            notices.add(FlowNotice.MOVING_BOUNDARY.warning(Numbers.point(drift.toReported(onRay(end, inside), 0))));
        }
    }

    private boolean isGuidedBySaddle(Descent descent) {
        List<double[]> slow = new ArrayList<>(
                descent.slowest().stream().limit(MOST_SLOW_POINTS).toList());
        if (!drift.surfaces().isEmpty()) {
            // The flow leaves a jump at full speed, so a boundary there shows in no slow point.
            slow.add(descent.points().get(0));
        }
        for (double[] x : slow) {
            roots.from(x, Sliding.fieldAt(drift, x));
            for (Surface surface : drift.surfaces()) {
                if (surface.distance(x) < GUIDED) {
                    roots.from(x, new Sliding(drift, List.of(surface), x, false));
                }
            }
        }
        return roots.all().stream()
                .filter(root -> root.point().isPass())
                .anyMatch(root -> descent.points().stream().anyMatch(x -> drift.distance(x, root.at()) < GUIDED));
    }

    private List<Pass> passesAt(Roots.Root saddle) {
        double offset = OFF_SADDLE;
        for (Roots.Root other : roots.all()) {
            double distance = drift.distance(saddle.at(), other.at());
            offset = distance > 0 ? Math.min(offset, distance / 100) : offset;
        }
        List<Descent> branches = new ArrayList<>();
        for (int side = -1; side <= 1; side += 2) {
            double[] start =
                    Vectors.plus(saddle.at(), side * offset, saddle.point().leaving(drift));
            if (!drift.leadsBehindWall(saddle.at(), start)) {
                branches.add(Descent.from(start, drift, roots));
            }
        }
        List<Pass> passes = new ArrayList<>();
        for (int k = 0; k < branches.size(); k++) {
            Descent down = branches.get(k);
            if (down.attractor().isEmpty() || !isHome(down.end())) {
                continue;
            }
            double[] shift = Vectors.plus(down.end(), -1, drift.imageNear(home, down.end()));
            List<double[]> descent = line(saddle, down, shift);
            if (branches.size() == 1) {
                return List.of(Pass.of(
                        drift.space(), saddle.point(), List.of(descent), descent.subList(0, 1), Optional.empty()));
            }
            Descent beyond = branches.get(1 - k);
            List<double[]> onward = line(saddle, beyond, shift);
            boolean returns = endsAt(beyond, down.end());
            passes.add(Pass.of(
                    drift.space(),
                    saddle.point(),
                    returns ? List.of(descent, onward) : List.of(descent),
                    onward,
                    beyond.attractor()));
            if (returns) {
                break;
            }
        }
        return passes;
    }

    /** Returns a branch from its saddle on, less some whole periods, in the model's units. */
    private List<double[]> line(Roots.Root saddle, Descent branch, double[] shift) {
        double[] first = drift.imageNear(
                Vectors.plus(saddle.at(), -1, shift),
                drift.toUnits(saddle.point().at()));
        List<double[]> line = new ArrayList<>();
        line.add(
                drift.space().hasPeriodicAxes()
                        ? drift.toModel(first)
                        : saddle.point().at());
        branch.points().forEach(x -> line.add(drift.toModel(Vectors.plus(x, -1, shift))));
        return line;
    }

    private Descent follow(double[] start) {
        Descent descent = Descent.from(start, drift, roots, longest == 0 ? Integer.MAX_VALUE : PATIENCE * longest);
        longest = Math.max(
                longest,
                descent.ending() == Descent.Ending.SETTLES ? descent.points().size() : 0);
        return descent;
    }

    private boolean isHome(double[] x) {
        return drift.distance(x, home) < 10 * Roots.SAME;
    }

    /** Tells whether a trajectory ends at this very image of a stable point. */
    private static boolean endsAt(Descent descent, double[] image) {
        return descent.attractor().isPresent()
                && UnitDrift.length(Vectors.plus(descent.end(), -1, image)) < 10 * Roots.SAME;
    }
}
