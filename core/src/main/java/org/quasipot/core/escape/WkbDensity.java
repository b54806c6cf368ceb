package org.quasipot.core.escape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.PointAttractor;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.internal.HeapLimit;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.march.Solution;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.paths.Route;
import org.quasipot.core.paths.Station;
import org.quasipot.core.sde.internal.NoiseLevel;

/**
 * The density C exp(-U / eps) of a system that has not yet left the basin of a point attractor. C is given where U is
 * below the lowest barrier; beyond that, paths from other basins take over. Immutable.
 */
public final class WkbDensity {
    /** Behind a saddle U is flat at the barrier. This share of it is left out, so that the mesh's error lets none in. */
    private static final double MARGIN = 1e-3;

    /** C on the mesh is checked against the Riccati equation up to this share of the barrier. */
    private static final double CHECKED = 0.8;

    /** An error of log C beyond this shows in a figure. */
    private static final double VISIBLE = 0.05;

    /** Within this many cells of a wall, the differences that give Hess U feel it. */
    private static final double AT_WALL = 3;

    private static final int BYTES_PER_NODE = 3 * Double.BYTES + PrefactorField.BYTES_PER_NODE;

    private final Solution solution;
    private final MeshField logC;
    private final List<Notice> notices = new ArrayList<>();

    private WkbDensity(Solution solution, Escape escape) {
        this.solution = solution;
        double level =
                escape.exits().stream().mapToDouble(this::levelBehind).min().orElse(Double.POSITIVE_INFINITY);
        logC = PrefactorField.logarithm(solution, (1 - MARGIN) * level);
        escape.exits().stream()
                .flatMap(exit -> exit.routes().stream())
                .findFirst()
                .flatMap(this::check)
                .or(() -> Optional.of(EscapeNotice.FIELD_C_AT_WALL.warning()).filter(any -> escape.startsPinned()))
                .ifPresent(notices::add);
    }

    /**
     * Computes C, in about the time of a fast march.
     *
     * @param escape the exits of the same solution
     * @throws InvalidInputException if the attractor is a cycle, the exits are those of another problem, or the mesh does not fit the heap
     */
    public static WkbDensity of(Solution solution, Escape escape) {
        if (!(solution.problem().attractor() instanceof PointAttractor)) {
            throw new InvalidInputException("the WKB prefactor is computed only around a point attractor, not a cycle");
        }
        if (!escape.problem().equals(solution.problem())) {
            throw new InvalidInputException("the exits belong to another solution. Pass Escape.of(solution, portrait)");
        }
        HeapLimit.require(solution.mesh().nx(), solution.mesh().ny(), (nx, ny) -> nx * ny * BYTES_PER_NODE);
        return new WkbDensity(solution, escape);
    }

    /** Returns C, which is 1 at the attractor. It grows without bound where minimum action paths begin to cross. */
    public MeshField prefactor() {
        return logC.map(Math::exp);
    }

    /** Returns C exp(-U / eps), scaled so that its integral over the nodes that have a C is 1. */
    public MeshField density(double eps) {
        NoiseLevel.require(eps);
        MeshField u = solution.u();
        return normalized(new MeshField(solution.mesh(), node -> logC.at(node) - u.at(node) / eps));
    }

    /** Returns exp(-U / eps) on the same nodes, scaled in the same way: what is left without the prefactor. */
    public MeshField plainDensity(double eps) {
        NoiseLevel.require(eps);
        MeshField u = solution.u();
        return normalized(
                new MeshField(solution.mesh(), node -> Double.isNaN(logC.at(node)) ? Double.NaN : -u.at(node) / eps));
    }

    /** Returns the reasons, if any, to doubt C. */
    public List<String> warnings() {
        return Notice.warningsOf(notices);
    }

    /** Returns the same with their causes. They bear on C alone, and on neither the barrier nor the time. */
    public List<Notice> notices() {
        return List.copyOf(notices);
    }

    /** On a coarse mesh U sinks along the flat valley behind an exit, and is lowest at its end, unless that is the start again. */
    private double levelBehind(Exit exit) {
        double atEnd = exit.destination()
                .filter(end -> solution.valueAt(end.at()) > exit.level() / 2)
                .map(end -> solution.valueAt(end.at()))
                .orElse(Double.NaN);
        double level = Double.isNaN(exit.meshBarrier()) ? exit.barrier() : exit.meshBarrier();
        return atEnd < level ? atEnd : level;
    }

    private MeshField normalized(MeshField logarithm) {
        Mesh mesh = logarithm.mesh();
        double[] logs = IntStream.range(0, mesh.size())
                .filter(node -> !solution.space().isDuplicate(node))
                .mapToDouble(logarithm::at)
                .filter(Double::isFinite)
                .toArray();
        double peak = Arrays.stream(logs).max().orElse(0);
        double mass = Arrays.stream(logs).map(log -> Math.exp(log - peak)).sum() * mesh.hx() * mesh.hy();
        return logarithm.map(log -> Math.exp(log - peak) / mass);
    }

    private Optional<Notice> check(Route route) {
        double error = errorAlong(route);
        double near = AT_WALL / Math.min(solution.mesh().nx(), solution.mesh().ny());
        if (!(error > VISIBLE)) {
            return Optional.empty();
        }
        return Optional.of(
                route.stations().stream()
                                .anyMatch(station -> station.action() < CHECKED * route.action()
                                        && solution.space().space().wallsWithin(station.at(), near).length > 0)
                        ? EscapeNotice.FIELD_C_AT_WALL.warning()
                        : EscapeNotice.FIELD_C_UNRESOLVED.warning(Numbers.digits(Math.exp(error), 3)));
    }

    /** Returns the largest difference of log C on the mesh from its value by the Riccati equation. */
    private double errorAlong(Route route) {
        double worst = 0;
        for (Station station : route.stations()) {
            double error = Math.abs(logC.at(
                            solution.mesh().nearestNode(solution.space().space().wrap(Vec2.of(station.at()))))
                    - station.logC());
            worst = station.action() < CHECKED * route.action() && error > worst ? error : worst;
        }
        return worst;
    }
}
