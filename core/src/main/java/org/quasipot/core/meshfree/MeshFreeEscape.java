package org.quasipot.core.meshfree;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.FixedPoint;
import org.quasipot.core.dynamics.FlowNotice;
import org.quasipot.core.dynamics.FlowSurvey;
import org.quasipot.core.dynamics.LineSurvey;
import org.quasipot.core.geometry.StateRegion;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.line.Line;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.sde.Reactions;
import org.quasipot.core.sde.StochasticSystem;
import org.quasipot.core.sde.internal.NoiseLevel;
import org.quasipot.core.study.Effort;
import org.quasipot.core.study.EscapeTime;
import org.quasipot.core.study.TimeChoice;

/**
 * The ways out of a stable point's basin, with their barriers, paths, prefactors and mean times. For one variable these
 * are integrals, exact to near rounding. For more, paths are relaxed from several guesses to each saddle that a search
 * finds, so a cheaper route may be missed, and a note says so. Immutable.
 */
public final class MeshFreeEscape {
    /** The usual noise levels are the barrier over three of these: the first if times are exact, else the first with a time. */
    private static final List<Integer> RATIOS = List.of(5, 10, 20, 40, 80, 160, 320, 640);

    private static final int USUAL_LEVELS = 3;

    /** This finds a stretch of one count on a path of up to so many. */
    private static final int DEAD_END_SAMPLES = 100_000;

    private final FlowSurvey survey;
    private final FixedPoint attractor;
    private final Exits exits;

    MeshFreeEscape(FlowSurvey survey, FixedPoint attractor, Exits exits) {
        this.survey = survey;
        this.attractor = attractor;
        this.exits = exits;
    }

    /**
     * Finds the exits of the stable point that the flow reaches from a start.
     *
     * @throws InvalidInputException if it reaches none, or the noise can reach none of the exits
     */
    public static MeshFreeEscape of(StochasticSystem system, double[] start) {
        FlowSurvey survey = FlowSurvey.of(system);
        return of(survey, survey.attractorFrom(start), Effort.full());
    }

    /** Does the same for one of a survey's attractors. */
    public static MeshFreeEscape of(FlowSurvey survey, FixedPoint attractor, Effort effort) {
        return find(survey, attractor, Optional.empty(), effort);
    }

    /**
     * Finds the cheapest ways into a region, in place of the basin's exits.
     *
     * @throws InvalidInputException if the region holds the attractor, or no point of the domain
     */
    public static MeshFreeEscape toRegion(FlowSurvey survey, FixedPoint attractor, StateRegion region, Effort effort) {
        if (region.contains(attractor.at())) {
            throw new InvalidInputException("the region holds the attractor " + Numbers.point(attractor.at())
                    + ", so it costs nothing to reach");
        }
        return find(survey, attractor, Optional.of(region), effort);
    }

    private static MeshFreeEscape find(
            FlowSurvey survey, FixedPoint attractor, Optional<StateRegion> region, Effort effort) {
        if (!attractor.isStable()) {
            throw new InvalidInputException("an escape starts at a stable point, and the " + attractor + " is none");
        }
        Exits exits = survey instanceof LineSurvey line
                ? new LineExits(Line.of(line), attractor, region)
                : new RelaxedExits(survey, attractor, region, effort);
        for (Notice notice : exits.notices()) {
            if (notice.code() == MeshFreeNotice.UNREACHABLE_EXIT
                    && exits.all().isEmpty()
                    && exits.notices().stream().noneMatch(Notice::isWarning)) {
                throw new InvalidInputException("the noise cannot take the system from " + Numbers.point(attractor.at())
                        + " to " + notice.values().get(0) + ", nor to any other exit"
                        + (survey.system().dimension() == 1
                                ? ": it vanishes on the way, so the barrier is infinite. Give a threshold short of there as the region to reach"
                                : ". Add noise to a variable that leads there"));
            }
        }
        return new MeshFreeEscape(survey, attractor, exits);
    }

    static InvalidInputException emptyRegion() {
        return new InvalidInputException("no point of the region was found in the domain. Widen the domain");
    }

    public FlowSurvey survey() {
        return survey;
    }

    public FixedPoint attractor() {
        return attractor;
    }

    /** Returns the exits, lowest first. */
    public List<WayOut> exits() {
        return exits.all();
    }

    /** Returns the lowest exit that leads away, or if none does the lowest excursion. */
    public Optional<WayOut> lowest() {
        return exits.counted().stream().findFirst();
    }

    public OptionalDouble barrier() {
        return lowest().stream().mapToDouble(WayOut::barrier).findFirst();
    }

    /** Returns P in the mean time P exp(barrier / eps), with the rates of equally low exits added. */
    public OptionalDouble prefactor() {
        return together(WayOut::prefactor);
    }

    /** Returns the same from the exits' {@linkplain WayOut#fluxPrefactor flux prefactors}. */
    public OptionalDouble fluxPrefactor() {
        return together(WayOut::fluxPrefactor);
    }

    private OptionalDouble together(Function<WayOut, OptionalDouble> prefactor) {
        double rate = exits.tied().stream()
                .mapToDouble(exit -> 1 / prefactor.apply(exit).orElse(Double.NaN))
                .sum();
        return rate > 0 ? OptionalDouble.of(1 / rate) : OptionalDouble.empty();
    }

    /** Returns the decimal logarithm of the weak-noise time, over all exits, if there is a flux prefactor. */
    public OptionalDouble log10FluxTime(double eps) {
        NoiseLevel.require(eps);
        return fluxPrefactor().isEmpty()
                ? OptionalDouble.empty()
                : exits.logTime(eps).stream().map(log -> log / Math.log(10)).findFirst();
    }

    /** Returns the {@link #times} at up to three noise levels that suit the barrier; none if no method could give one. */
    public List<EscapeTime> usualTimes(Effort effort, HittingTimes jumps) {
        boolean exact = survey.system().dimension() == 1;
        if (!(barrier().orElse(0) > 0) || !(exact || fluxPrefactor().isPresent())) {
            return List.of();
        }
        List<Double> levels = RATIOS.stream()
                .limit(exact ? USUAL_LEVELS : RATIOS.size())
                .map(ratio -> TimeChoice.levelAt(barrier().orElseThrow(), ratio))
                .toList();
        List<EscapeTime> all = times(levels, effort, jumps);
        int absent = (int) all.stream().takeWhile(time -> time.best().isEmpty()).count();
        int first = absent < all.size() ? absent : all.size() - USUAL_LEVELS;
        return all.subList(first, Math.min(all.size(), first + USUAL_LEVELS));
    }

    /**
     * Returns the mean time to quote at each noise level; none if there is no exit. For a diffusion of one variable it is
     * exact: the time from the attractor to the next one on either side, or to the region.
     */
    public List<EscapeTime> times(List<Double> levels, Effort effort) {
        return times(levels, effort, HittingTimes.NONE);
    }

    /** Does the same, with the master equation for reactions of one species. */
    public List<EscapeTime> times(List<Double> levels, Effort effort, HittingTimes jumps) {
        levels.forEach(NoiseLevel::require);
        return exits().isEmpty() || levels.isEmpty() ? List.of() : exits.times(levels, effort, jumps);
    }

    /** Returns, for reactions, the barrier that the diffusion approximation would give, if it has one. */
    public OptionalDouble langevinBarrier(Optional<StateRegion> region, Effort effort) {
        if (survey.system().reactions().isEmpty()) {
            return OptionalDouble.empty();
        }
        try {
            return find(FlowSurvey.of(survey.system().langevin()), attractor, region, effort)
                    .barrier();
        } catch (InvalidInputException none) {
            return OptionalDouble.empty();
        }
    }

    /** Returns what bears on the exits. Those of the times are with each time. */
    public List<Notice> notices() {
        List<Notice> notices = new ArrayList<>(exits.notices());
        // What lies in other basins changes no number here, but a continuum may be a way out.
        survey.notices()
                .forEach(notice -> notices.add(notice.code() == FlowNotice.CONTINUUM ? notice : notice.asNote()));
        deadEnd().ifPresent(place -> notices.add(MeshFreeNotice.NO_REACTION_LEADS_ON.warning(Numbers.point(place))));
        if (exits().isEmpty() && notices.stream().noneMatch(Notice::isWarning)) {
            notices.add(MeshFreeNotice.NO_EXIT.note(Numbers.point(attractor.at())));
        }
        return Notice.onePerCause(notices);
    }

    /** Returns a place on the lowest path of one species at which every reaction in the path's direction has the rate 0. */
    private Optional<double[]> deadEnd() {
        if (survey.system().dimension() > 1 || survey.system().reactions().isEmpty() || lowest().isEmpty()) {
            return Optional.empty();
        }
        Reactions reactions = survey.system().reactions().orElseThrow();
        WayOut exit = lowest().orElseThrow();
        double start = attractor.at()[0];
        double way = exit.gate().point()[0] - start;
        double[] rates = new double[reactions.count()];
        return IntStream.range(1, DEAD_END_SAMPLES)
                .mapToObj(k -> new double[] {start + way * k / DEAD_END_SAMPLES})
                .filter(x -> {
                    reactions.rates().values(x, rates);
                    return IntStream.range(0, rates.length)
                            .noneMatch(r -> rates[r] > 0 && reactions.change(r, 0) * way > 0);
                })
                .findFirst();
    }
}
