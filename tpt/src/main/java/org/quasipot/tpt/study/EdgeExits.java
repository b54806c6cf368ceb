package org.quasipot.tpt.study;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.dynamics.Equilibrium;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.MeshSpace;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.geometry.internal.Measures;
import org.quasipot.core.march.Solution;
import org.quasipot.core.sde.Sde;
import org.quasipot.core.study.BarrierStudy;
import org.quasipot.core.study.TimeChoice;

/**
 * Looks for ways out of the basin just beyond the domain's edge. That U is low on the edge shows none, since the flow may
 * bring the system back from there. So the flow is tried from points outside; if it does not return, a wider domain is
 * searched for the saddle.
 */
final class EdgeExits {
    /** A way out this many times eps above the barrier carries under 0.3% of the rate. */
    private static final double NEGLIGIBLE = 6;

    /** The flow is tried from these shares of the domain beyond its edge. */
    private static final double[] REACH = {0.01, 0.03, 0.1, 0.3};

    private static final int MOST_TRIED = 8;

    private final BarrierStudy barriers;
    private final Solution solution;
    private final Mesh mesh;
    private final Domain domain;
    private final Sde sde;

    private EdgeExits(BarrierStudy barriers) {
        this.barriers = barriers;
        solution = barriers.march().solution();
        mesh = solution.mesh();
        domain = mesh.domain();
        sde = solution.problem().sde();
    }

    /** Tells a choice of times about each such exit that matters up to some eps. */
    static void addTo(TimeChoice choice, BarrierStudy barriers, double eps) {
        barriers.escape().barrier().ifPresent(barrier -> {
            EdgeExits search = new EdgeExits(barriers);
            if (search.dips(barrier + NEGLIGIBLE * eps).stream().anyMatch(search::leaks)) {
                search.saddlesOutside()
                        .forEach(saddle -> choice.addExitBeyondEdge(saddle, search.levelAt(saddle), barrier));
            }
        });
    }

    /** Returns the lowest of the places in the basin where U has a minimum along the edge, below a level. */
    private List<Vec2> dips(double level) {
        MeshSpace space = sde.on(mesh);
        MeshField u = solution.u();
        IntPredicate isDip = node -> IntStream.range(0, 9)
                .map(k -> space.neighbor(node, k % 3 - 1, k / 3 - 1))
                .noneMatch(other -> other != MeshSpace.NONE && space.isOnOpenEdge(other) && u.at(other) < u.at(node));
        return IntStream.range(0, mesh.size())
                .filter(node -> u.at(node) < level && space.isOnOpenEdge(node) && isDip.test(node))
                .boxed()
                .sorted(Comparator.comparingDouble(u::at))
                .map(mesh::position)
                .filter(point -> FarSide.flowsHome(point, barriers))
                .limit(MOST_TRIED)
                .toList();
    }

    private boolean leaks(Vec2 onEdge) {
        Vec2 outward = new Vec2(
                domain.width() * (onEdge.x() == domain.xMin() ? -1 : onEdge.x() == domain.xMax() ? 1 : 0),
                domain.height() * (onEdge.y() == domain.yMin() ? -1 : onEdge.y() == domain.yMax() ? 1 : 0));
        return Arrays.stream(REACH)
                .mapToObj(share -> onEdge.plus(outward.times(share)))
                .anyMatch(point -> sde.space(domain).allows(point)
                        && sde.driftAt(point).isFinite()
                        && !FarSide.flowsHome(point, barriers));
    }

    private List<Vec2> saddlesOutside() {
        StateSpace space = sde.space(domain);
        double share = REACH[REACH.length - 1];
        double across = space.isPeriodic(0) ? 0 : share * domain.width();
        double up = space.isPeriodic(1) ? 0 : share * domain.height();
        PhasePortrait wider = PhasePortrait.of(
                sde,
                new Domain(domain.xMin() - across, domain.xMax() + across, domain.yMin() - up, domain.yMax() + up));
        Optional<Attractor> home =
                wider.destinationOf(solution.problem().attractor().at());
        return wider.saddles().stream()
                .filter(saddle -> !domain.contains(saddle.at())
                        && wider.attractorsBeside(saddle).stream()
                                        .filter(end -> home.equals(Optional.of(end)))
                                        .count()
                                == 1)
                .map(Equilibrium::at)
                .toList();
    }

    /** The gradient of U vanishes at a saddle, so the trapezoid rule carries U there from the nearest point of the edge. */
    private double levelAt(Vec2 saddle) {
        Vec2 near = Measures.nearestIn(domain, saddle);
        double level = solution.valueAt(near) + solution.gradientAt(near).dot(saddle.minus(near)) / 2;
        double edge = solution.boundaryLevel().orElseThrow();
        return level > edge ? level : edge;
    }
}
