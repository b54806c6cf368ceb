package org.quasipot.core.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.Equilibrium;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.escape.Escape;
import org.quasipot.core.escape.EscapeNotice;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.internal.Workers;
import org.quasipot.core.march.MarchNotice;
import org.quasipot.core.march.Problem;
import org.quasipot.core.march.Solution;
import org.quasipot.core.march.Solver;
import org.quasipot.core.march.internal.SingularNoise;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.sde.Feature;
import org.quasipot.core.sde.Sde;
import org.quasipot.core.sde.internal.Samples;
import org.quasipot.core.study.internal.Footprint;
import org.quasipot.core.study.internal.Timed;

/** The quasipotential from one attractor, with its error map and all checks: what the {@code solve} command computes. Immutable. */
public final class MarchStudy {

    /** A saddle on the domain's edge is at the boundary level, up to about this share. */
    private static final double LEVEL_SLACK = 2e-3;

    private final PhasePortrait portrait;
    private final Solver solver;
    private final Timed<Solution> march;
    private final Optional<ErrorMap> errors;
    private final List<Notice> ofCheck;
    private final OptionalDouble checkSeconds;

    private MarchStudy(PhasePortrait portrait, Solver solver, Timed<Solution> march, Optional<SecondMarch> check) {
        this.portrait = portrait;
        this.solver = solver;
        this.march = march;
        Timed<Optional<ErrorMap>> map = Timed.of(() -> check.map(SecondMarch::solutions)
                .filter(others -> !others.isEmpty())
                .map(others -> new ErrorMap(march.result(), others, portrait.equilibria())));
        errors = map.result();
        ofCheck = check.flatMap(SecondMarch::failure).stream().toList();
        checkSeconds = check.stream()
                .mapToDouble(second -> second.seconds() + map.seconds())
                .findFirst();
    }

    /** Marches over the whole mesh from the first attractor by x and then y, with {@link Effort#full}. */
    public static MarchStudy of(Sde sde, Mesh mesh, Solver solver) {
        PhasePortrait portrait = PhasePortrait.of(sde, mesh.domain());
        return of(new Problem(sde, mesh, portrait.firstAttractor()), portrait, solver, Effort.full());
    }

    /**
     * Solves a problem. The check runs on a second thread, if the effort and the heap allow one.
     *
     * @throws InvalidInputException if the portrait is that of another drift, or the solver refuses the problem
     */
    public static MarchStudy of(Problem problem, PhasePortrait portrait, Solver solver, Effort effort) {
        Samples.requireSameDrift(problem.sde()::driftAt, portrait.sde()::driftAt, portrait.domain());
        Supplier<Timed<Solution>> march =
                () -> Timed.of(() -> solver.solve(problem, effort.progress().apply("marching")));
        if (effort.checks()
                && effort.threads() > 1
                && SecondMarch.fits(problem.mesh(), Footprint.ofMarch(solver), solver)) {
            try (Workers second = new Workers(1)) {
                Supplier<SecondMarch> check = second.start(() -> SecondMarch.of(problem, solver));
                return new MarchStudy(portrait, solver, march.get(), Optional.of(check.get()));
            }
        }
        MarchStudy unchecked = new MarchStudy(portrait, solver, march.get(), Optional.empty());
        return effort.checks() ? unchecked.checked() : unchecked;
    }

    MarchStudy checked() {
        return new MarchStudy(portrait, solver, march, Optional.of(SecondMarch.after(solution(), solver)));
    }

    public PhasePortrait portrait() {
        return portrait;
    }

    public Solver solver() {
        return solver;
    }

    public Solution solution() {
        return march.result();
    }

    /** Returns the estimated error of U, unless the check was skipped or failed. */
    public Optional<ErrorMap> errors() {
        return errors;
    }

    /** Returns U at an equilibrium, if the march found it. */
    public OptionalDouble valueAt(Equilibrium point) {
        return isStart(point) ? OptionalDouble.of(0) : solution().valueAtEquilibrium(point.at());
    }

    /** Returns the estimated absolute error of that value. */
    public OptionalDouble errorAt(Equilibrium point) {
        if (errors.isEmpty() || valueAt(point).isEmpty()) {
            return OptionalDouble.empty();
        }
        return isStart(point) ? OptionalDouble.of(0) : errorAt(point.at());
    }

    OptionalDouble errorAt(Vec2 point) {
        return errors.stream()
                .mapToDouble(map -> map.at(point))
                .filter(Double::isFinite)
                .findFirst();
    }

    /** Returns the saddles by their U. Those without a value come last. */
    public List<Equilibrium> saddles() {
        return portrait.saddles().stream()
                .sorted(Comparator.comparingDouble(saddle -> valueAt(saddle).orElse(Double.POSITIVE_INFINITY)))
                .toList();
    }

    /** Returns the time of the march. */
    public double seconds() {
        return march.seconds();
    }

    /** Returns the time of the check, which may have run beside the march: nothing if it was skipped. */
    public OptionalDouble checkSeconds() {
        return checkSeconds;
    }

    /**
     * Returns what a reader of U should know.
     */
    public List<Notice> notices() {
        double edge = solution().boundaryLevel().orElse(Double.POSITIVE_INFINITY);
        List<Notice> notices = new ArrayList<>(
                noticesOfMarch(fault -> fault.code() == MarchNotice.FALSE_WELL || levelOf(fault) < edge));
        Optional<Equilibrium> lowest = saddles().stream().findFirst();
        double barrier =
                lowest.map(this::valueAt).orElse(OptionalDouble.empty()).orElse(Double.POSITIVE_INFINITY);
        if (Double.isFinite(barrier)) {
            notices.addAll(onSaddle(lowest.orElseThrow().at(), barrier));
        }
        portrait.saddles().stream()
                .filter(saddle -> valueAt(saddle).isEmpty() && nodeValue(saddle.at()) < barrier)
                .forEach(saddle -> notices.add(StudyNotice.SADDLE_WITHOUT_VALUE.warning(saddle.at())));
        errors.flatMap(map -> new Surface(solution().u(), map.field(), barrier, edge).unsettled())
                .ifPresent(notices::add);
        return Notice.onePerCause(notices);
    }

    /**
     * Returns the notices of the portrait, the march and the check.
     *
     * @param bears tells whether a false well or a rise along the flow bears on what is reported
     */
    public List<Notice> noticesOfMarch(Predicate<Notice> bears) {
        List<Notice> notices = new ArrayList<>(portrait.notices());
        for (Notice notice : solution().notices()) {
            boolean fault = notice.code() == MarchNotice.FALSE_WELL || notice.code() == MarchNotice.RISE_ALONG_FLOW;
            notices.add(fault && !bears.test(notice) ? notice.asNote() : notice);
        }
        notices.addAll(ofCheck);
        return notices;
    }

    /** Returns the level below which a false well or a rise along the flow leaves U unquestioned. */
    static double levelOf(Notice fault) {
        return (Double) fault.values().get(1);
    }

    private List<Notice> onSaddle(Vec2 saddle, double barrier) {
        List<Notice> notices = new ArrayList<>();
        Sde sde = solution().problem().sde();
        // Noise of rank one is singular everywhere, and the action of jumps stays finite where their rates vanish.
        boolean expected = sde.features().contains(Feature.SINGULAR_NOISE)
                || sde.features().contains(Feature.JUMPS);
        if (!expected && SingularNoise.isAt(sde, saddle)) {
            notices.add(EscapeNotice.NOISELESS_EXIT.warning(saddle));
        } else {
            onEdge(barrier).filter(any -> !isConfirmed(saddle)).ifPresent(notices::add);
        }
        onBarrier(saddle, barrier).ifPresent(notices::add);
        return notices;
    }

    /** Tells whether a search for exits, which looks beyond the edge too, finds a saddle the lowest and has no doubt. */
    private boolean isConfirmed(Vec2 saddle) {
        try {
            Escape escape = Escape.of(solution(), portrait);
            return escape.lowest().filter(exit -> exit.at().equals(saddle)).isPresent()
                    && escape.notices().stream().noneMatch(Notice::isWarning);
        } catch (InvalidInputException unreachable) {
            return false;
        }
    }

    /** Returns a warning if the front touched the domain's edge below a barrier. */
    public Optional<Notice> onEdge(double barrier) {
        double edge = solution().boundaryLevel().orElse(Double.POSITIVE_INFINITY);
        return edge < (1 - LEVEL_SLACK) * barrier
                ? Optional.of(EscapeNotice.EDGE_BELOW_BARRIER.warning(barrier, edge))
                : Optional.empty();
    }

    /** Returns a warning if a barrier that was read off the mesh has not settled. */
    public Optional<Notice> onBarrier(Vec2 exit, double barrier) {
        return errors.map(map -> map.at(exit))
                .filter(error -> !(error <= ErrorMap.UNSETTLED * barrier))
                .map(error -> StudyNotice.UNSETTLED_BARRIER.warning(
                        barrier, exit, Double.isNaN(error) ? "unknown" : Numbers.digits(error, 2)));
    }

    private double nodeValue(Vec2 point) {
        return solution().u().at(solution().mesh().nearestNode(point));
    }

    private boolean isStart(Equilibrium point) {
        return point.at().equals(solution().problem().attractor().at());
    }
}
