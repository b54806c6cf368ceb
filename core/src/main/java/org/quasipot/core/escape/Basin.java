package org.quasipot.core.escape;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.dynamics.PointAttractor;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.Solution;
import org.quasipot.core.march.internal.SingularNoise;
import org.quasipot.core.paths.Relaxation;
import org.quasipot.core.sde.Sde;

/** The basin of a solution's attractor, with what every search for its exits needs. */
final class Basin {
    private final Solution solution;
    private final PhasePortrait portrait;
    private final Attractor home;
    private final Optional<Relaxation> relaxation;

    Basin(Solution solution, PhasePortrait portrait) {
        this.solution = solution;
        this.portrait = portrait;
        home = portrait.attractorFrom(solution.problem().attractor().at());
        relaxation = home instanceof PointAttractor && !isPinned(home.at())
                ? Optional.of(
                        Relaxation.from(sde().hamiltonian(), space(), home.at().toArray()))
                : Optional.empty();
    }

    Solution solution() {
        return solution;
    }

    PhasePortrait portrait() {
        return portrait;
    }

    Sde sde() {
        return solution.problem().sde();
    }

    Mesh mesh() {
        return solution.mesh();
    }

    StateSpace space() {
        return solution.space().space();
    }

    Attractor attractor() {
        return home;
    }

    /** Returns the means to relax paths, unless the attractor is a cycle or is pinned. */
    Optional<Relaxation> relaxation() {
        return relaxation;
    }

    boolean contains(Vec2 point) {
        return portrait.destinationOf(point).filter(home::equals).isPresent();
    }

    /** Tells whether a wall or a jump holds the flow at rest at a listed point. */
    boolean isPinned(Vec2 at) {
        return portrait.pinned().stream().anyMatch(point -> point.at().equals(at));
    }

    /** Tells whether the noise vanishes at a point in a direction in which it acts elsewhere. */
    boolean isNoiseless(Vec2 point) {
        return sde().singularNoise() ? !(sde().covarianceAt(point).trace() > 0) : SingularNoise.isAt(sde(), point);
    }

    /** Returns the vector of so many periods along each axis. */
    Vec2 periods(List<Integer> winding) {
        return new Vec2(winding.get(0) * space().width(0), winding.get(1) * space().width(1));
    }

    /** Returns the periods by which a point lies beyond its image nearest to another. */
    List<Integer> winding(Vec2 from, Vec2 to) {
        return Arrays.stream(space().winding(from.toArray(), to.toArray()))
                .boxed()
                .toList();
    }

    /** Returns the whole periods that bring a point closest to the attractor as it is listed. */
    Vec2 shiftHome(Vec2 point) {
        return periods(winding(point, home.at()));
    }
}
