package org.quasipot.tpt.study;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.special.Erf;
import org.quasipot.core.dynamics.Cycle;
import org.quasipot.core.dynamics.Equilibrium;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.escape.Exit;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Region;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.geometry.internal.Measures;
import org.quasipot.core.march.Problem;
import org.quasipot.core.march.Solution;
import org.quasipot.core.sde.Sde;
import org.quasipot.core.study.BarrierStudy;
import org.quasipot.core.study.ErrorMap;
import org.quasipot.core.study.internal.NoiseWidth;

/**
 * Where a transition ends if no other attractor lies beyond its exit. Behind a saddle that is a half-plane across the
 * flow that leaves it, whether that runs away or comes back. Outside an unstable cycle it is the domain's edge, and for extinction the edge where that count is zero.
 */
record FarSide(Region region, DoubleUnaryOperator returnChance, String words) implements Region {
    /** The half-plane starts at this share of the way from the saddle to the farthest point that the flow reaches. */
    private static final double DEPTH = 0.7;

    /** Entering it from within the basin must cost this many barriers, or that would count as an escape. */
    private static final double BYPASS = 1.6;

    /** The flow is followed from a lattice of this many points a side. */
    private static final int PROBES = 25;

    /** A count or its noise is zero if it is below this share of its usual size. */
    private static final double ZERO = 1e-9;

    /** The edge is this share of the domain wide: two cells of the coarsest mesh. */
    private static final double EDGE = 1 / 64.0;

    @Override
    public boolean contains(double x, double y) {
        return region.contains(x, y);
    }

    /** Returns about how often a path that has come this far would still return. */
    double chanceOfReturn(double eps) {
        return returnChance.applyAsDouble(eps);
    }

    static Optional<FarSide> of(Exit exit, BarrierStudy barriers) {
        PhasePortrait portrait = barriers.march().portrait();
        Optional<FarSide> extinct =
                extinct(exit.at(), barriers.march().solution().problem());
        if (extinct.isPresent()) {
            return extinct;
        }
        Optional<FarSide> side = exit.kind() == Exit.Kind.UNSTABLE_CYCLE
                ? portrait.unstableCycles().stream()
                        .filter(cycle -> cycle.at().equals(exit.at()))
                        .findFirst()
                        .map(cycle -> edge(
                                cycle, barriers.march().solution().problem().sde(), portrait.space()))
                : portrait.saddles().stream()
                        .filter(saddle -> saddle.at().equals(exit.at()))
                        .findFirst()
                        .flatMap(saddle -> behind(saddle, exit, barriers));
        return side.filter(found -> !found.isBypassed(exit, barriers));
    }

    /**
     * An exit is an extinction if a variable is zero there, and has no noise. If both are, one that the other can bring back, as vectors do an infection, does not die out alone.
     */
    private static Optional<FarSide> extinct(Vec2 exit, Problem problem) {
        StateSpace space = problem.sde().space(problem.mesh().domain());
        Vec2 home = problem.attractor().at();
        int[] gone = IntStream.range(0, 2)
                .filter(axis -> isGone(axis, exit, problem))
                .toArray();
        int[] alone = Arrays.stream(gone)
                .filter(axis -> gone.length == 1
                        || isGone(axis, axis == 0 ? new Vec2(0, home.y()) : new Vec2(home.x(), 0), problem))
                .toArray();
        Region region = (x, y) -> {
            IntPredicate isZero = axis -> (axis == 0 ? x : y) <= ZERO * space.width(axis);
            return alone.length == 0
                    ? isZero.test(0) && isZero.test(1)
                    : Arrays.stream(alone).anyMatch(isZero);
        };
        String which = alone.length == 0
                ? "both variables"
                : alone.length == 2 ? "either variable" : alone[0] == 0 ? "the first variable" : "the second variable";
        return gone.length == 0 ? Optional.empty() : Optional.of(new FarSide(region, eps -> 0, "zero in " + which));
    }

    private static boolean isGone(int axis, Vec2 point, Problem problem) {
        Mat2 noise = problem.sde().covarianceAt(point);
        Mat2 usual = problem.sde().covarianceAt(problem.attractor().at());
        double side = problem.sde().space(problem.mesh().domain()).width(axis);
        double scale = axis == 0 ? usual.xx() : usual.yy();
        return Math.abs(point.toArray()[axis]) <= ZERO * side
                && scale > 0
                && (axis == 0 ? noise.xx() : noise.yy()) <= ZERO * scale;
    }

    /** A cycle that repels at the mean rate r is regained from a distance d, across a variance a, at the cost r d^2 / a. */
    private static FarSide edge(Cycle cycle, Sde sde, StateSpace space) {
        List<Vec2> points = cycle.points();
        double rate = 0;
        double nearest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < points.size(); k++) {
            Vec2 point = points.get(k);
            double next = k + 1 < points.size() ? cycle.timeAt(k + 1) : cycle.period();
            rate += sde.jacobianAt(point).trace() * (next - cycle.timeAt(k)) / cycle.period();
            Mat2 noise = sde.covarianceAt(point);
            nearest = Math.min(nearest, Math.pow(Math.max(0, gap(space, 0, point.x())), 2) / noise.xx());
            nearest = Math.min(nearest, Math.pow(Math.max(0, gap(space, 1, point.y())), 2) / noise.yy());
        }
        double cost = rate * nearest;
        return new FarSide(
                (x, y) -> gap(space, 0, x) <= 0 || gap(space, 1, y) <= 0,
                eps -> cost > 0 ? Erf.erfc(Math.sqrt(cost / eps)) : 1,
                "the domain's edge");
    }

    /** Returns how far a coordinate lies inside the edge. */
    private static double gap(StateSpace space, int axis, double x) {
        return space.isPeriodic(axis)
                ? Double.POSITIVE_INFINITY
                : Math.min(x - space.low(axis), space.high(axis) - x) - EDGE * space.width(axis);
    }

    private static Optional<FarSide> behind(Equilibrium saddle, Exit exit, BarrierStudy barriers) {
        PhasePortrait portrait = barriers.march().portrait();
        Problem problem = barriers.march().solution().problem();
        Domain domain = portrait.domain();
        List<Vec2> line = portrait.unstableManifold(saddle);
        int middle = line.indexOf(saddle.at());
        return Stream.of(line.subList(0, Math.max(0, middle)), line.subList(middle + 1, line.size()))
                .filter(branch ->
                        !branch.isEmpty() && (exit.returns() || !flowsHome(branch.get(branch.size() / 2), barriers)))
                .flatMap(List::stream)
                .map(point -> Measures.nearestIn(domain, point))
                .max(Comparator.comparingDouble(point -> domain.relativeDistance(point, saddle.at())))
                .map(far -> {
                    Vec2 way = far.minus(saddle.at());
                    Vec2 normal = new Vec2(
                            way.x() / domain.width() / domain.width(), way.y() / domain.height() / domain.height());
                    double offset = DEPTH * normal.dot(way);
                    NoiseWidth width = new NoiseWidth(
                            problem.sde().system(domain), saddle.at().toArray());
                    return new FarSide(
                            (x, y) -> normal.dot(new Vec2(x, y).minus(saddle.at())) > offset,
                            eps -> 2 * width.beyond(normal.toArray(), offset, eps),
                            "the line across the flow at " + saddle.at().plus(way.times(DEPTH)));
                });
    }

    private boolean isBypassed(Exit exit, BarrierStudy barriers) {
        Solution solution = barriers.march().solution();
        Mesh lattice = Mesh.of(solution.mesh().domain(), PROBES);
        return IntStream.range(0, lattice.size())
                .mapToObj(lattice::position)
                .filter(point -> contains(point.x(), point.y()))
                .anyMatch(point -> exit.returns()
                        ? solution.valueAt(point) < (1 - ErrorMap.UNSETTLED) * exit.barrier()
                        : solution.valueAt(point) < BYPASS * exit.barrier() && flowsHome(point, barriers));
    }

    static boolean flowsHome(Vec2 point, BarrierStudy barriers) {
        return barriers.march()
                .portrait()
                .destinationOf(point)
                .equals(Optional.of(barriers.march().solution().problem().attractor()));
    }
}
