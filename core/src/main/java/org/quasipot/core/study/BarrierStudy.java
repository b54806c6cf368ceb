package org.quasipot.core.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.Notice;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.escape.Escape;
import org.quasipot.core.escape.Exit;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.march.Problem;
import org.quasipot.core.march.Solution;
import org.quasipot.core.march.Solver;
import org.quasipot.core.study.internal.Timed;

/**
 * The exits of a basin with all checks of their barriers. A relaxed barrier states its own error; one that is read off
 * the mesh gets that of the {@link ErrorMap}, so the second march runs only for those. Immutable.
 */
public final class BarrierStudy {
    /** The diffusion approximation only has to show its route, so it gets at most this many nodes a side. */
    private static final int LANGEVIN_NODES = 257;

    private final MarchStudy march;
    private final Timed<Escape> escape;

    private final BiFunction<Solution, PhasePortrait, Escape> search;

    private BarrierStudy(MarchStudy march, Timed<Escape> escape, BiFunction<Solution, PhasePortrait, Escape> search) {
        this.search = search;
        this.march = march;
        this.escape = escape;
    }

    /**
     * Solves a problem and finds the exits that the march reaches.
     *
     * @throws InvalidInputException if the portrait is that of another drift, or the solver refuses the problem
     */
    public static BarrierStudy of(Problem problem, PhasePortrait portrait, Solver solver, Effort effort) {
        return of(problem, portrait, solver, effort, Escape::of);
    }

    /** Does the same with another search for exits, such as that for the way to a region. */
    public static BarrierStudy of(
            Problem problem,
            PhasePortrait portrait,
            Solver solver,
            Effort effort,
            BiFunction<Solution, PhasePortrait, Escape> search) {
        MarchStudy march = MarchStudy.of(problem, portrait, solver, effort.withoutChecks());
        Timed<Escape> escape = Timed.of(() -> search.apply(march.solution(), portrait));
        boolean onMesh = escape.result().exits().stream()
                .anyMatch(exit -> exit.barrierError().isEmpty());
        return new BarrierStudy(effort.checks() && onMesh ? march.checked() : march, escape, search);
    }

    /** Finds the exits of a march that is done, and checked if it is to be. */
    public static BarrierStudy of(MarchStudy march) {
        return new BarrierStudy(march, Timed.of(() -> Escape.of(march.solution(), march.portrait())), Escape::of);
    }

    public MarchStudy march() {
        return march;
    }

    public Escape escape() {
        return escape.result();
    }

    /** Returns the estimated absolute error of an exit's barrier, whether that was relaxed or read off the mesh. */
    public OptionalDouble errorOf(Exit exit) {
        return exit.barrierError().isPresent() ? exit.barrierError() : march.errorAt(exit.at());
    }

    /**
     * Computes, for reactions, the lowest barrier of the diffusion with the same drift and covariance. There is none for other models, or if that diffusion has no barrier beyond doubt.
     */
    public OptionalDouble langevinBarrier() {
        Problem own = march.solution().problem();
        if (own.sde().reactions().isEmpty()) {
            return OptionalDouble.empty();
        }
        Domain domain = own.mesh().domain();
        Mesh mesh = new Mesh(
                domain,
                Math.min(LANGEVIN_NODES, own.mesh().nx()),
                Math.min(LANGEVIN_NODES, own.mesh().ny()));
        try {
            Problem diffusion = new Problem(own.sde().system(domain).langevin().toSde(), mesh, own.attractor());
            BarrierStudy study = of(
                    diffusion, march.portrait(), march.solver(), Effort.full().onThreads(1), search);
            return study.notices().stream().anyMatch(Notice::isWarning)
                    ? OptionalDouble.empty()
                    : study.escape().barrier();
        } catch (InvalidInputException hasNone) {
            return OptionalDouble.empty();
        }
    }

    /** Returns the time of the march and the search for exits. */
    public double seconds() {
        return march.seconds() + escape.seconds();
    }

    /** Returns what a reader of the lowest barrier should know. */
    public List<Notice> notices() {
        double barrier = escape().barrier().orElse(Double.POSITIVE_INFINITY);
        List<Notice> notices = new ArrayList<>(
                march.noticesOfMarch(fault -> MarchStudy.levelOf(fault) < (1 - ErrorMap.UNSETTLED) * barrier));
        notices.addAll(escape().notices());
        escape().lowest().flatMap(this::onMeshBarrier).ifPresent(notices::add);
        return Notice.onePerCause(notices);
    }

    /** Returns a warning if an exit's barrier was read off the mesh, and has not settled. */
    public Optional<Notice> onMeshBarrier(Exit exit) {
        return exit.barrierError().isPresent() ? Optional.empty() : march.onBarrier(exit.at(), exit.barrier());
    }
}
