package org.quasipot.core.escape;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quasipot.core.dynamics.Cycle;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.Solution;
import org.quasipot.core.sde.Sde;

/**
 * Finds the paths to each gate of a basin. The mesh knows the globally best route, which path methods alone can miss;
 * relaxation then makes it exact.
 */
final class ExitSearch {
    /** Traces start this many cells inside the basin, where the gradient has a direction. */
    private static final double INSET = 2;

    /** They also start this many cells to either side, which finds both of two mirror images. */
    private static final double[] ASIDE = {1.5, -1.5, 0};

    /** The points of a path at which the flow is asked whether it is still in the basin. */
    private static final int CHECKPOINTS = 8;

    /** A path is handed out with at most about this many points. */
    private static final int MOST_POINTS = 2000;

    private final Solution solution;
    private final Basin basin;
    private final Sde sde;
    private final Domain domain;
    private final Backtrace backtrace;

    ExitSearch(Solution solution, Basin basin) {
        this.solution = solution;
        this.basin = basin;
        sde = solution.problem().sde();
        domain = solution.mesh().domain();
        backtrace = new Backtrace(solution);
    }

    /** Returns the exits, lowest first. */
    List<Exit> exits() {
        List<Exit> exits = new ArrayList<>();
        boolean pastAnExit = false;
        for (Gate gate : basin.gates()) {
            exits.add(through(gate, pastAnExit));
            pastAnExit |= !gate.returns();
        }
        exits.sort(Comparator.comparingDouble(Exit::barrier));
        return List.copyOf(exits);
    }

    private Exit through(Gate gate, boolean pastAnExit) {
        boolean fromCycle = basin.attractor() instanceof Cycle;
        Routes routes = gate.kind() == Exit.Kind.SADDLE && !fromCycle ? relaxed(gate, pastAnExit) : Routes.NONE;
        if (routes.all().isEmpty()) {
            return new Exit(sde, gate, routes, false, traced(gate), Remarks.onMeshExit(gate, fromCycle));
        }
        Optional<String> objection = Smoothness.objection(routes.tied(), Linearization.of(sde, gate.at()));
        List<List<Vec2>> paths =
                routes.tied().stream().map(route -> thinned(route.path())).toList();
        return new Exit(
                sde,
                gate,
                routes,
                objection.isEmpty(),
                paths,
                Remarks.onRelaxedExit(gate, routes, objection, pastAnExit));
    }

    /**
     * Above the lowest exit, the mesh's route to a saddle may lead through another basin. Such a route is no way out, so
     * it is dropped; the reversed flow, which stays in the basin, offers another.
     */
    private Routes relaxed(Gate gate, boolean pastAnExit) {
        Vec2 along = basin.direction(Linearization.of(sde, gate.at()).stableProjector());
        Relaxation relaxation = new Relaxation(sde, domain, basin.attractor().at(), gate.at());
        List<Vec2> starts = gate.inward().stream()
                .map(inward -> gate.at().plus(inward.times(INSET)))
                .toList();
        List<TimedPath> guesses = new ArrayList<>();
        for (Vec2 start : starts) {
            for (double aside : ASIDE) {
                guesses.add(backtrace.guess(start.plus(along.times(aside))));
            }
        }
        List<Route> found = inBasin(relaxation.routes(guesses), pastAnExit);
        if (found.isEmpty()) {
            found = inBasin(
                    relaxation.routes(
                            starts.stream().map(backtrace::reversedFlow).toList()),
                    pastAnExit);
        }
        return new Routes(found);
    }

    /** The cheapest route to the lowest exit cannot leave the basin on the way. Any other might. */
    private List<Route> inBasin(List<Route> routes, boolean pastAnExit) {
        return IntStream.range(0, routes.size())
                .filter(k -> (k == 0 && !pastAnExit) || staysInBasin(routes.get(k)))
                .mapToObj(routes::get)
                .toList();
    }

    /** Checks points that are evenly spaced in action, and so keeps clear of the boundary next to the saddle. */
    private boolean staysInBasin(Route route) {
        TimedPath path = route.path();
        double spent = 0;
        for (int k = 0, checked = 0; k < path.segments() && checked < CHECKPOINTS; k++) {
            spent += path.midpoint(sde, k).power() * path.duration(k);
            if (spent > (checked + 0.9) / CHECKPOINTS * route.action()) {
                checked++;
                if (domain.contains(path.point(k)) && !basin.contains(path.point(k))) {
                    return false;
                }
            }
        }
        return true;
    }

    private List<List<Vec2>> traced(Gate gate) {
        return gate.inward().stream()
                .map(inward -> gate.at().plus(inward.times(INSET)))
                .filter(start -> !Double.isNaN(solution.valueAt(start)))
                .min(Comparator.comparingDouble(solution::valueAt))
                .map(start -> {
                    List<Vec2> points = new ArrayList<>(backtrace.to(start).points());
                    points.add(gate.at());
                    return List.of(List.copyOf(points));
                })
                .orElse(List.of());
    }

    private static List<Vec2> thinned(TimedPath path) {
        int count = Math.min(MOST_POINTS, path.segments());
        return IntStream.rangeClosed(0, count)
                .mapToObj(k -> path.point((int) ((long) k * path.segments() / count)))
                .toList();
    }
}
