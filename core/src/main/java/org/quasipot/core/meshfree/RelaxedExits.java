package org.quasipot.core.meshfree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.Progress;
import org.quasipot.core.dynamics.FixedPoint;
import org.quasipot.core.dynamics.FlowSurvey;
import org.quasipot.core.geometry.StateRegion;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.internal.Workers;
import org.quasipot.core.meshfree.Candidates.Candidate;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.paths.Route;
import org.quasipot.core.paths.Routes;
import org.quasipot.core.paths.Station;
import org.quasipot.core.study.Effort;
import org.quasipot.core.study.EscapeTime;
import org.quasipot.core.study.TimeChoice;
import org.quasipot.core.study.WeakNoise;

/** The exits of a basin in several variables, from relaxed paths. */
final class RelaxedExits implements Exits {
    /** A route to a region that passes a saddle within this share of its distance, and is cheaper by less, leads over it. */
    private static final double BESIDE = 0.05;

    private static final double SAME_WAY = 1e-4;

    private record Found(WayOut exit, Routes routes, Optional<double[]> saddle) {}

    private final FlowSurvey survey;
    private final FixedPoint attractor;
    private final List<Candidates.Outsider> outsiders;
    private final List<Found> found = new ArrayList<>();
    private final List<Notice> notices = new ArrayList<>();

    RelaxedExits(FlowSurvey survey, FixedPoint attractor, Optional<StateRegion> region, Effort effort) {
        this.survey = survey;
        this.attractor = attractor;
        Candidates candidates = new Candidates(survey, attractor);
        List<Candidate> all = region.map(candidates::of).orElseGet(candidates::ofBasin);
        notices.add(MeshFreeNotice.NO_MESH.note());
        notices.addAll(candidates.notices());
        Progress progress = effort.progress().apply("relaxing paths");
        try (Workers workers = new Workers(effort.threads())) {
            List<Supplier<Routes>> results =
                    all.stream().map(each -> workers.start(each.search())).toList();
            for (int k = 0; k < all.size(); k++) {
                Routes routes = results.get(k).get();
                // Where the flow runs into a region from a saddle, no path to its edge is a minimum of its own.
                if (routes.cheapest().isPresent() || region.isEmpty() || found.isEmpty()) {
                    add(all.get(k), routes);
                }
                progress.report((k + 1.0) / all.size());
            }
        }
        found.sort(Comparator.comparingDouble(each -> each.exit().barrier()));
        outsiders = region.isPresent() ? List.of() : candidates.outsiders();
        for (Candidates.Outsider outsider : outsiders) {
            if (found.isEmpty() || outsider.level() < counted().get(0).barrier()) {
                notices.add(MeshFreeNotice.SADDLE_BEYOND_EDGE.warning(
                        outsider.place(), Numbers.digits(outsider.level(), 3)));
            }
        }
    }

    private void add(Candidate candidate, Routes routes) {
        WayOut.Gate gate = candidate.gate();
        if (routes.cheapest().isEmpty()) {
            String place = gate.kind() == WayOut.Kind.REGION && candidate.freeEnd()
                    ? "the region"
                    : Numbers.point(gate.point());
            notices.add(
                    routes.isUnreachable()
                            ? MeshFreeNotice.UNREACHABLE_EXIT.note(place)
                            : MeshFreeNotice.UNRELAXED_EXIT.warning(place));
            return;
        }
        Route best = routes.cheapest().orElseThrow();
        if (candidate.freeEnd() && found.stream().anyMatch(other -> leadsOver(best, other))) {
            return;
        }
        List<WayOut.Track> paths = routes.tied().stream()
                .map(route -> track(route, candidate.onward()))
                .toList();
        if (candidate.freeEnd()) {
            List<double[]> points = paths.get(0).points();
            List<Double> end =
                    Arrays.stream(points.get(points.size() - 1)).boxed().toList();
            gate = new WayOut.Gate(gate.kind(), end, gate.destination(), gate.winding(), gate.returns());
        }
        String place = Numbers.point(gate.point());
        if (best.slides()) {
            notices.add(MeshFreeNotice.SLIDING_PATH.warning(place));
        }
        if (gate.kind() != WayOut.Kind.REGION || !candidate.freeEnd()) {
            MeshFreeNotice code = routes.fluxPrefactor().isPresent()
                    ? MeshFreeNotice.FLUX_PREFACTOR_ONLY
                    : MeshFreeNotice.NO_PREFACTOR;
            routes.objection().ifPresent(reason -> notices.add(code.note(place, reason)));
        }
        found.add(new Found(
                new WayOut(gate, best.action(), best.error(), routes.prefactor(), routes.fluxPrefactor(), paths),
                routes,
                candidate.saddle()));
    }

    /** Tells whether a route to a region is only the way over a saddle again, which has been found with its prefactor. */
    private boolean leadsOver(Route route, Found other) {
        StateSpace space = survey.system().space();
        return other.exit().gate().kind() == WayOut.Kind.REGION
                && route.action() + route.error()
                        >= (1 - SAME_WAY) * other.exit().barrier()
                && other.saddle().stream()
                        .anyMatch(saddle -> route.stations().stream()
                                .anyMatch(station -> space.relativeDistance(station.at(), saddle)
                                        < BESIDE * space.relativeDistance(attractor.at(), saddle)));
    }

    private static WayOut.Track track(Route route, List<double[]> onward) {
        List<double[]> points = new ArrayList<>();
        List<Double> actions = new ArrayList<>();
        for (Station station : route.stations()) {
            points.add(station.at());
            actions.add(station.action());
        }
        points.addAll(onward);
        actions.addAll(Collections.nCopies(onward.size(), route.action()));
        return new WayOut.Track(points, actions);
    }

    @Override
    public List<WayOut> all() {
        return found.stream().map(Found::exit).toList();
    }

    @Override
    public List<Notice> notices() {
        return notices;
    }

    private List<Found> rivals() {
        List<WayOut> counted = counted();
        return found.stream().filter(each -> counted.contains(each.exit())).toList();
    }

    private Routes routes() {
        return Routes.together(rivals().stream().map(Found::routes).toList());
    }

    @Override
    public OptionalDouble logTime(double eps) {
        return routes().logTime(eps);
    }

    @Override
    public List<EscapeTime> times(List<Double> levels, Effort effort, HittingTimes jumps) {
        Routes routes = routes();
        List<WeakNoise.Crossing> crossings = new ArrayList<>();
        for (Found each : rivals()) {
            each.saddle()
                    .ifPresent(saddle -> each.routes().all().stream()
                            .filter(route -> route.fluxPrefactor().isPresent())
                            .forEach(route -> crossings.add(new WeakNoise.Crossing(route, saddle))));
        }
        Optional<WeakNoise> formula = routes.fluxPrefactor().isEmpty() || crossings.isEmpty()
                ? Optional.empty()
                : Optional.of(new WeakNoise(
                        survey.system(),
                        attractor.at(),
                        crossings,
                        eps -> routes.logTime(eps).orElseThrow() / Math.log(10),
                        eps -> objections(routes, eps),
                        routes.prefactor().isPresent()));
        TimeChoice choice = new TimeChoice(
                formula,
                (eps, useful) -> {
                    throw new InvalidInputException(
                            "with three or more variables there is no mesh for a direct method");
                },
                effort.checks());
        outsiders.forEach(outsider -> choice.addExitBeyondEdge(
                outsider.place(), outsider.level(), counted().get(0).barrier()));
        if (effort.checks() && formula.isPresent()) {
            new SimulatedCheck(survey, attractor, counted()).measure(choice, effort);
        }
        return levels.stream().map(choice::at).toList();
    }

    private List<Notice> objections(Routes routes, double eps) {
        double least = routes.cheapest().orElseThrow().action();
        List<Notice> objections = new ArrayList<>(notices);
        if (routes.all().stream()
                .anyMatch(route -> route.fluxPrefactor().isEmpty() && route.action() - least < RIVAL * eps)) {
            objections.add(MeshFreeNotice.ROUTE_WITHOUT_RATE.warning(eps));
        }
        return objections;
    }
}
