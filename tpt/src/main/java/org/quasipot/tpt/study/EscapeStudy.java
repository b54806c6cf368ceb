package org.quasipot.tpt.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.dynamics.PointAttractor;
import org.quasipot.core.escape.Escape;
import org.quasipot.core.escape.WkbDensity;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Region;
import org.quasipot.core.internal.Workers;
import org.quasipot.core.march.Problem;
import org.quasipot.core.march.Solution;
import org.quasipot.core.march.Solver;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.sde.Sde;
import org.quasipot.core.sde.internal.NoiseLevel;
import org.quasipot.core.study.BarrierStudy;
import org.quasipot.core.study.Effort;
import org.quasipot.core.study.EscapeTime;
import org.quasipot.core.study.TimeChoice;
import org.quasipot.core.study.WeakNoise;
import org.quasipot.tpt.WindingTime;

/**
 * The exits of a basin and the mean times to quote, with all checks: what the {@code escape} command computes. Immutable.
 *
 * <pre>{@code
 * EscapeStudy study = EscapeStudy.of(sde, mesh, GuidedMarcher.solver(), 0.1, 0.01);
 * }</pre>
 */
public final class EscapeStudy {
    /** A way out this many times eps above the barrier carries under 0.3% of the rate. */
    private static final double NEGLIGIBLE = 6;

    /** Without noise levels of the caller's, the barrier is about so many times eps. */
    private static final int[] USUAL_RATIOS = {5, 10, 20};

    private final BarrierStudy barriers;
    private final Optional<WkbDensity> density;
    private final Optional<TptComparison> comparison;
    private final List<EscapeTime> times;
    private final Map<Double, List<WindingTime>> windings;
    private final OptionalDouble langevinBarrier;
    private final Optional<Ends> usedEnds;
    private final double seconds;
    private final OptionalDouble checkSeconds;

    /**
     * What is asked of a study.
     *
     * @param levels the values of eps; if there are none, a fifth, a tenth and a twentieth of the barrier
     * @param a the region that transitions leave; by default the vicinity of the start
     * @param b the region that they enter; by default what lies beyond the exits
     * @param compares whether to solve transition path theory on the march's mesh at every level, needed or not
     */
    public record Request(List<Double> levels, Optional<Region> a, Optional<Region> b, boolean compares) {
        public Request {
            levels = levels.stream().distinct().toList();
            levels.forEach(NoiseLevel::require);
        }

        /** Asks for the times at these noise levels, and nothing more. */
        public static Request at(double... eps) {
            return new Request(Arrays.stream(eps).boxed().toList(), Optional.empty(), Optional.empty(), false);
        }
    }

    private EscapeStudy(BarrierStudy barriers, Request request, Effort effort) {
        long start = System.nanoTime();
        this.barriers = barriers;
        List<Double> levels =
                request.levels().isEmpty() ? usualLevels(barriers.escape().barrier()) : request.levels();
        Ends ends = new Ends(barriers, request);
        TptLadder ladder = new TptLadder(barriers.march().solution().problem(), ends, effort);
        TimeChoice choice =
                new TimeChoice(ends.followsExits() ? formula(barriers) : Optional.empty(), ladder, effort.checks());
        if (ends.followsExits()) {
            double largest = levels.stream().mapToDouble(eps -> eps).max().orElse(0);
            barriers.escape()
                    .barrier()
                    .ifPresent(barrier -> barriers.escape()
                            .exitsOutside(barrier + NEGLIGIBLE * largest)
                            .forEach(exit -> choice.addExitBeyondEdge(exit.at(), exit.barrier(), barrier)));
        }
        try (Workers second = new Workers(1)) {
            Supplier<Optional<WkbDensity>> wkb =
                    effort.threads() > 1 ? second.start(() -> density(barriers)) : Optional.of(density(barriers))::get;
            comparison = request.compares()
                    ? Optional.of(TptComparison.of(
                            barriers.march().solution().problem(), ends.transitions(), levels, wkb.get(), effort))
                    : Optional.empty();
            comparison.ifPresent(tpt -> levels.forEach(eps -> tpt.at(eps)
                    .ifPresent(level -> choice.offer(eps, level.estimate().widenedBy(ends.error(eps))))));
            times = levels.stream().map(choice::at).toList();
            density = wkb.get();
        }
        windings = ladder.windings();
        langevinBarrier = barriers.langevinBarrier();
        boolean direct = times.stream()
                .flatMap(time -> time.best().stream())
                .anyMatch(best -> best.method() != EscapeTime.Method.ASYMPTOTIC);
        usedEnds = Optional.of(ends).filter(any -> direct || comparison.isPresent());
        double measuring = ladder.secondsExceptAt(times);
        seconds = barriers.seconds() + (System.nanoTime() - start) / 1e9 - measuring;
        checkSeconds = effort.checks()
                ? OptionalDouble.of(measuring + barriers.march().checkSeconds().orElse(0))
                : OptionalDouble.empty();
    }

    /**
     * Studies the escape from the first attractor by x and then y, with {@link Effort#full}.
     *
     * @throws org.quasipot.core.InvalidInputException if there is no attractor, the solver refuses the model, or an eps is not positive
     */
    public static EscapeStudy of(Sde sde, Mesh mesh, Solver solver, double... eps) {
        Request request = Request.at(eps);
        PhasePortrait portrait = PhasePortrait.of(sde, mesh.domain());
        Problem problem = new Problem(sde, mesh, portrait.firstAttractor());
        return of(BarrierStudy.of(problem, portrait, solver, Effort.full()), request, Effort.full());
    }

    /**
     * Adds the times to a study of barriers.
     *
     * @throws org.quasipot.core.InvalidInputException if a comparison is asked for, and transition path theory gives none at any level
     */
    public static EscapeStudy of(BarrierStudy barriers, Request request, Effort effort) {
        return new EscapeStudy(barriers, request, effort);
    }

    private static List<Double> usualLevels(OptionalDouble barrier) {
        return barrier.orElse(0) > 0
                ? Arrays.stream(USUAL_RATIOS)
                        .mapToObj(ratio -> TimeChoice.levelAt(barrier.getAsDouble(), ratio))
                        .toList()
                : List.of();
    }

    private static Optional<WkbDensity> density(BarrierStudy barriers) {
        Solution solution = barriers.march().solution();
        return solution.problem().attractor() instanceof PointAttractor
                ? Optional.of(WkbDensity.of(solution, barriers.escape()))
                : Optional.empty();
    }

    private static Optional<WeakNoise> formula(BarrierStudy barriers) {
        Escape escape = barriers.escape();
        if (escape.fluxPrefactor().isEmpty()) {
            return Optional.empty();
        }
        Problem problem = barriers.march().solution().problem();
        List<WeakNoise.Crossing> crossings = escape.counted().stream()
                .flatMap(exit -> exit.routes().stream()
                        .filter(route -> route.fluxPrefactor().isPresent())
                        .map(route -> new WeakNoise.Crossing(route, exit.at().toArray())))
                .toList();
        return Optional.of(new WeakNoise(
                problem.sde().system(problem.mesh().domain()),
                problem.attractor().at().toArray(),
                crossings,
                eps -> escape.log10FluxTime(eps).orElseThrow(),
                escape::noticesAt,
                escape.prefactor().isPresent()));
    }

    public BarrierStudy barriers() {
        return barriers;
    }

    /** Returns the exits, with their barriers, paths and prefactors. */
    public Escape escape() {
        return barriers.escape();
    }

    /** Returns the time to quote at each noise level, in the order asked for. */
    public List<EscapeTime> times() {
        return times;
    }

    /** Returns the time of phase slips by their winding, if transition path theory ran at that eps. */
    public List<WindingTime> windings(double eps) {
        return windings.getOrDefault(eps, List.of());
    }

    /** Returns, for reactions, the barrier that the diffusion approximation would give, if it has one. */
    public OptionalDouble langevinBarrier() {
        return langevinBarrier;
    }

    /** Returns the regions A and B in words, if a time rests on them. One that the caller gave is empty text. */
    public List<String> describeRegions(List<String> variables) {
        return usedEnds.map(ends -> ends.describe(variables)).orElse(List.of());
    }

    /** Returns the density before the escape, unless the attractor is a cycle. */
    public Optional<WkbDensity> density() {
        return density;
    }

    /** Returns what transition path theory gives on the march's mesh, if that was asked for. */
    public Optional<TptComparison> comparison() {
        return comparison;
    }

    /** Returns what a reader of the barrier and the times should know. */
    public List<Notice> notices() {
        List<Notice> aside = new ArrayList<>();
        comparison.ifPresent(tpt -> aside.addAll(tpt.notices()));
        density.ifPresent(wkb -> wkb.notices().forEach(notice -> aside.add(notice.asNote())));
        List<Notice> notices = new ArrayList<>(barriers.notices());
        notices.addAll(escape().remarks());
        notices.addAll(EscapeTime.noticesOf(times, aside));
        return List.copyOf(notices);
    }

    /** Returns the time of the computation without its checks. */
    public double seconds() {
        return seconds;
    }

    /** Returns the time of the checks: nothing if they were skipped. */
    public OptionalDouble checkSeconds() {
        return checkSeconds;
    }
}
