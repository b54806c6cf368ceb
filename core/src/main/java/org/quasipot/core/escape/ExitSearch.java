package org.quasipot.core.escape;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.quasipot.core.dynamics.Cycle;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.Solution;
import org.quasipot.core.paths.Guess;
import org.quasipot.core.paths.Relaxation;
import org.quasipot.core.paths.Route;
import org.quasipot.core.paths.Routes;
import org.quasipot.core.paths.Station;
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
            return new Exit(gate, routes, traced(gate), Remarks.onMeshExit(gate, fromCycle));
        }
        List<List<Vec2>> paths = routes.tied().stream()
                .map(route -> route.stations().stream()
                        .map(station -> Vec2.of(station.at()))
                        .toList())
                .toList();
        return new Exit(gate, routes, paths, Remarks.onRelaxedExit(gate, routes, pastAnExit));
    }
    /**
     * Above the lowest exit, the mesh's route to a saddle may lead through another basin. Such a route is no way out, so
     * it is dropped; the reversed flow, which stays in the basin, offers another.
     */
    private Routes relaxed(Gate gate, boolean pastAnExit) {
        Vec2 along = basin.direction(Linearization.of(sde, gate.at()).stableProjector());
        Relaxation relaxation = Relaxation.from(
                sde.hamiltonian(), sde.space(domain), basin.attractor().at().toArray());
        List<Vec2> starts = gate.inward().stream()
                .map(inward -> gate.at().plus(inward.times(INSET)))
                .toList();
        List<Guess> guesses = new ArrayList<>();
        for (Vec2 start : starts) {
            for (double aside : ASIDE) {
                guesses.add(backtrace.guess(start.plus(along.times(aside))).guess(Vec2.ZERO));
            }
        }
        Routes found = inBasin(relaxation.toSaddle(gate.at().toArray(), guesses), pastAnExit);
        return found.all().isEmpty()
                ? inBasin(
                        relaxation.toSaddle(
                                gate.at().toArray(),
                                starts.stream()
                                        .map(start ->
                                                backtrace.reversedFlow(start).guess(Vec2.ZERO))
                                        .toList()),
                        pastAnExit)
                : found;
    }

    private Routes inBasin(Routes routes, boolean pastAnExit) {
        return routes.keeping(route -> (!pastAnExit && route.equals(routes.all().get(0))) || staysInBasin(route));
    }

    private boolean staysInBasin(Route route) {
        int checked = 0;
        for (Station station : route.stations()) {
            if (checked < CHECKPOINTS && station.action() > (checked + 0.9) / CHECKPOINTS * route.action()) {
                checked++;
                Vec2 at = Vec2.of(station.at());
                if (domain.contains(at) && !basin.contains(at)) {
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
                    List<Vec2> points = new ArrayList<>(backtrace.to(start).path(Vec2.ZERO));
                    points.add(gate.at());
                    return List.of(List.copyOf(points));
                })
                .orElse(List.of());
    }
}
