package org.quasipot.core.escape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quasipot.core.dynamics.Cycle;
import org.quasipot.core.escape.Gate.Aim;
import org.quasipot.core.escape.Gate.Approach;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.geometry.internal.Measures;
import org.quasipot.core.march.Solution;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.paths.Guess;
import org.quasipot.core.paths.Relaxation;
import org.quasipot.core.paths.Route;
import org.quasipot.core.paths.Routes;
import org.quasipot.core.paths.Station;

/**
 * Finds the paths to a gate. The mesh knows the globally best route, which path methods alone can miss; relaxation then
 * makes it exact.
 */
final class GatePaths {
    /** Where mesh and path differ by more than this share, the mesh may have shown the wrong route, and more are tried. */
    private static final double AGREED = 5e-3;

    /** The further guesses bulge by these shares of the chord. */
    private static final double[] BULGES = {0, 0.3, -0.3};

    /** The points of a path at which the flow is asked whether it is still in the basin. */
    private static final int CHECKPOINTS = 8;

    private final Basin basin;
    private final Backtrace backtrace;

    GatePaths(Basin basin) {
        this.basin = basin;
        backtrace = new Backtrace(basin.solution());
    }

    /**
     * Returns the exit through a gate.
     *
     * @param pastAnExit whether there is a lower one. The mesh's route may then lead through another basin. Such a route
     *     is no way out, so it is dropped; the reversed flow, which stays in the basin, offers another
     */
    Exit through(Gate gate, boolean pastAnExit) {
        boolean broken = crossesJump(gate);
        Routes routes = basin.relaxation().isPresent() && gate.aim().isPresent() && !broken
                ? relaxed(gate, pastAnExit)
                : Routes.NONE;
        Route best = routes.cheapest().orElse(null);
        if (best == null || (best.slides() && !Double.isNaN(gate.level()))) {
            Notice reason = broken
                    ? EscapeNotice.MESH_BARRIER.note("the path crosses a jump of the drift")
                    : whyNotRelaxed(gate, best != null);
            return new Exit(gate, routes.keeping(route -> false), traced(gate), List.of(reason));
        }
        List<List<Vec2>> paths = routes.tied().stream()
                .map(route -> route.stations().stream()
                        .map(station -> Vec2.of(station.at()))
                        .toList())
                .toList();
        boolean detour = pastAnExit
                && gate.level() < (1 - BarrierChecks.COARSE) * best.action()
                && !basin.isNoiseless(gate.at());
        Vec2 end = basin.space().wrap(paths.get(0).get(paths.get(0).size() - 1));
        Gate found = gate.isCrossed() || gate.kind() == Exit.Kind.EXTINCTION ? gate.as(gate.kind(), end) : gate;
        return new Exit(found, routes, paths, detour ? List.of(EscapeNotice.DETOUR.note()) : List.of());
    }

    /** The action of a polygon is not continuous across a jump of the drift, so it has no minimum to find. */
    private boolean crossesJump(Gate gate) {
        return gate.aim().isPresent()
                && !basin.sde().switches().isEmpty()
                && gate.approaches().stream().anyMatch(approach -> {
                    List<Vec2> path = backtrace.guess(approach.start()).path(Vec2.ZERO);
                    return basin.sde().switches().stream()
                            .anyMatch(surface -> path.stream()
                                            .map(point -> surface.value(point.toArray()) > 0)
                                            .distinct()
                                            .count()
                                    > 1);
                });
    }

    private Notice whyNotRelaxed(Gate gate, boolean slides) {
        if (slides) {
            return EscapeNotice.MESH_BARRIER.note("the path slides along a wall into which the drift pushes");
        }
        if (gate.aim().isPresent()) {
            return basin.relaxation().isPresent()
                    ? EscapeNotice.NOT_RELAXED.note(gate.at())
                    : EscapeNotice.MESH_BARRIER.note(
                            basin.attractor() instanceof Cycle
                                    ? "the attractor is a cycle"
                                    : "a wall or a jump holds the flow at rest at the attractor");
        }
        return EscapeNotice.MESH_BARRIER.note(
                switch (gate.kind()) {
                    case UNSTABLE_CYCLE -> "the basin is bounded by an unstable cycle";
                    case NON_HYPERBOLIC_POINT -> "the exit is a non-hyperbolic equilibrium";
                    default -> "the drift does not vanish at the exit, which lies on a wall or a jump";
                });
    }

    private Routes relaxed(Gate gate, boolean pastAnExit) {
        Aim aim = gate.aim().orElseThrow();
        Relaxation relaxation = basin.relaxation().orElseThrow();
        Routes found = inBasin(aim.relax(relaxation, traces(gate, backtrace::guess)), pastAnExit);
        boolean agreed = found.cheapest()
                .filter(route -> Math.abs(route.action() - gate.level()) < AGREED * route.action())
                .isPresent();
        if (agreed || found.isUnreachable()) {
            return found;
        }
        List<Guess> guesses = new ArrayList<>(traces(gate, backtrace::reversedFlow));
        if (found.all().isEmpty() || !pastAnExit) {
            guesses.addAll(arcs(gate.approaches().get(0)));
        }
        return inBasin(found.and(aim.relax(relaxation, guesses)), pastAnExit);
    }

    /**
     * A trace that ends at another image of the attractor belongs to another exit. One that strays through another basin, as
     * it can where U is flat, is slow to relax and leads nowhere new, so it serves only if all do.
     */
    private List<Guess> traces(Gate gate, Function<Vec2, Trace> tracer) {
        List<Guess> direct = new ArrayList<>();
        List<Guess> straying = new ArrayList<>();
        for (Approach approach : gate.approaches()) {
            Trace trace = tracer.apply(approach.start());
            if (basin.shiftHome(trace.last().plus(approach.shift())).norm() == 0) {
                (strays(trace) ? straying : direct).add(trace.guess(approach.end(), approach.shift()));
            }
        }
        return direct.isEmpty() ? straying : direct;
    }

    private boolean strays(Trace trace) {
        List<Vec2> path = trace.path(Vec2.ZERO);
        return IntStream.range(1, CHECKPOINTS)
                .anyMatch(k -> basin.portrait()
                        .destinationOf(path.get(k * path.size() / CHECKPOINTS))
                        .filter(end -> !end.equals(basin.attractor()))
                        .isPresent());
    }

    private List<Guess> arcs(Approach approach) {
        Vec2 from = basin.attractor().at();
        Vec2 to = approach.end().plus(approach.shift());
        Mesh mesh = basin.mesh();
        Vec2 turned = Measures.inCells(to.minus(from), mesh).perpendicular();
        Vec2 across = new Vec2(turned.x() * mesh.hx(), turned.y() * mesh.hy());
        return Arrays.stream(BULGES)
                .mapToObj(bulge -> Guess.bent(
                        from.toArray(), to.toArray(), across.times(bulge).toArray()))
                .toList();
    }

    /** The cheapest route to the lowest exit cannot leave the basin on the way. Any other might. */
    private Routes inBasin(Routes routes, boolean pastAnExit) {
        return routes.keeping(route -> (!pastAnExit && route.equals(routes.all().get(0))) || staysInBasin(route));
    }

    /** Checks points that are evenly spaced in action, and so keeps clear of the boundary next to the exit. */
    private boolean staysInBasin(Route route) {
        int checked = 0;
        for (Station station : route.stations()) {
            if (checked < CHECKPOINTS && station.action() > (checked + 0.9) / CHECKPOINTS * route.action()) {
                checked++;
                Vec2 at = Vec2.of(station.at());
                if (basin.space().contains(at) && !(basin.contains(at) && flowsToListedImage(at))) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean flowsToListedImage(Vec2 point) {
        return !basin.space().hasPeriodicAxes()
                || basin.shiftHome(backtrace.reversedFlow(point).last()).norm() == 0;
    }

    private List<List<Vec2>> traced(Gate gate) {
        Solution solution = basin.solution();
        return gate.approaches().stream()
                .filter(approach -> !Double.isNaN(solution.valueAt(approach.start())))
                .min(Comparator.comparingDouble(approach -> solution.valueAt(approach.start())))
                .map(approach -> List.of(Stream.concat(
                                backtrace.to(approach.start()).path(approach.shift()).stream(),
                                Stream.of(approach.end().plus(approach.shift())))
                        .toList()))
                .orElse(List.of());
    }
}
