package org.quasipot.core.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.dynamics.PointAttractor;
import org.quasipot.core.escape.Escape;
import org.quasipot.core.escape.EscapeNotice;
import org.quasipot.core.escape.Exit;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.Problem;
import org.quasipot.core.march.Solution;
import org.quasipot.core.march.Solver;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.paths.Guess;
import org.quasipot.core.paths.Relaxation;
import org.quasipot.core.paths.Route;
import org.quasipot.core.sde.StochasticSystem;
import org.quasipot.core.study.internal.Timed;

/**
 * The exits of a basin with all checks of their barriers. A relaxed barrier states its own error; one that is read off
 * the mesh gets that of the {@link ErrorMap}, so the second march runs only for those. Immutable.
 */
public final class BarrierStudy {

    private final MarchStudy march;
    private final Timed<Escape> escape;

    private BarrierStudy(MarchStudy march, Timed<Escape> escape) {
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
        return new BarrierStudy(effort.checks() && onMesh ? march.checked() : march, escape);
    }

    /** Finds the exits of a march that is done, and checked if it is to be. */
    public static BarrierStudy of(MarchStudy march) {
        return new BarrierStudy(march, Timed.of(() -> Escape.of(march.solution(), march.portrait())));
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
     * Computes, for reactions, the lowest barrier of the diffusion with the same drift and covariance, by relaxing the exits' paths under it. There is none for other models, or if no path relaxes.
     */
    public OptionalDouble langevinBarrier() {
        Problem problem = march.solution().problem();
        if (problem.sde().reactions().isEmpty() || !(problem.attractor() instanceof PointAttractor)) {
            return OptionalDouble.empty();
        }
        StochasticSystem diffusion =
                problem.sde().system(problem.mesh().domain()).langevin();
        Relaxation relaxation = Relaxation.from(
                diffusion.hamiltonian(),
                diffusion.space(),
                problem.attractor().at().toArray());
        return escape().counted().stream()
                .filter(exit -> exit.kind() == Exit.Kind.SADDLE)
                .flatMap(exit -> relaxation.toSaddle(exit.at().toArray(), guesses(exit)).cheapest().stream())
                .mapToDouble(Route::action)
                .min();
    }

    private static List<Guess> guesses(Exit exit) {
        return exit.paths().stream()
                .map(path -> Guess.through(path.stream().map(Vec2::toArray).toList()))
                .toList();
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
        notices.addAll(noticesOfExits());
        escape().lowest().flatMap(this::onMeshBarrier).ifPresent(notices::add);
        return Notice.onePerCause(notices);
    }

    /** Returns those of the search for exits. A barrier that only the mesh gives is as good as its error, if measured. */
    public List<Notice> noticesOfExits() {
        boolean measured =
                escape().lowest().filter(exit -> errorOf(exit).isPresent()).isPresent();
        return escape().notices().stream()
                .map(notice -> measured && notice.code() == EscapeNotice.NOT_RELAXED ? notice.asNote() : notice)
                .toList();
    }

    /** Returns a warning if an exit's barrier was read off the mesh, and has not settled. */
    public Optional<Notice> onMeshBarrier(Exit exit) {
        return exit.barrierError().isPresent() ? Optional.empty() : march.onBarrier(exit.at(), exit.barrier());
    }
}
