package org.quasipot.core.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.sde.internal.NoiseLevel;
import org.quasipot.core.study.EscapeTime.Estimate;
import org.quasipot.core.study.EscapeTime.Method;
import org.quasipot.core.study.internal.Doubt;

/**
 * Chooses the time to quote. The weak-noise formula is taken where its error is small; elsewhere a direct method runs,
 * and the better of the two is taken if it is good enough.
 *
 * <p>The formula's error is what its {@linkplain WeakNoise tests} find, plus what a direct method measures at a moderate
 * eps, scaled down in proportion to eps. They add, since a wall's effect can hide the other where it is measured. A time does not depend on which others are asked for. One
 * instance serves one thread.
 */
public final class TimeChoice {
    /** No time with a larger relative error is given. */
    public static final double GOOD_ENOUGH = 0.25;

    /** Above this error the formula is doubtful, and the direct method runs. */
    private static final double DOUBTFUL = 0.1;

    /** The formula is measured at the barrier over the first of these, and then at the next, until it is nearly right. */
    private static final int[] RATIOS = {10, 20, 40};

    /** Below this error the first term of its series dominates. */
    private static final double NEARLY_RIGHT = 0.2;

    /** The error is only nearly proportional to eps: the next term changes it by about a quarter at those ratios. */
    private static final double MARGIN = 1.25;

    /** Where nothing measures it, the error along the path is taken as this many times eps over the barrier. */
    private static final double UNMEASURED = 2;

    private final Optional<WeakNoise> formula;
    private final DirectMethod direct;
    private final boolean checks;
    private final List<Rival> rivals = new ArrayList<>();
    private final Map<Double, Attempt> attempts = new HashMap<>();
    private final Map<Double, Estimate> offers = new HashMap<>();
    private Optional<Measurement> given = Optional.empty();

    /** What the direct method gave at one eps. */
    private record Attempt(Optional<Estimate> estimate, String failure) {}

    /** The size of the formula's relative error at one eps, and the power of eps with which it falls from there. */
    private record Measurement(double eps, double error, double order) {}

    /** A way out that no method counts. */
    private record Rival(Object place, double level, double barrier) {}

    /** Takes whether to measure the formula's error. A direct method that does not exist throws, with the reason. */
    public TimeChoice(Optional<WeakNoise> formula, DirectMethod direct, boolean checks) {
        this.formula = formula;
        this.direct = direct;
        this.checks = checks;
    }

    /** Returns the eps, to two digits, at which a barrier is so many times eps. */
    public static double levelAt(double barrier, double ratio) {
        return new BigDecimal(barrier / ratio, new MathContext(2)).doubleValue();
    }

    /** Adds a way out beyond the domain's edge, at about a level of U, whose rate is missing from every method. */
    public void addExitBeyondEdge(Object place, double level, double barrier) {
        rivals.add(new Rival(place, level, barrier));
    }

    /** Measures the formula by a time from elsewhere, such as a simulation, if the direct method cannot. A second call, at a smaller eps, also shows how fast the error falls. */
    public void measureBy(double eps, double log10Time, double error) {
        given = formula.map(theory -> measurement(theory, eps, log10Time, error, given));
    }

    /** Adds a time that is known already. It is quoted if it is the best, and spares the direct method if it is good. */
    public void offer(double eps, Estimate time) {
        offers.put(eps, time);
        if (time.error() <= DOUBTFUL) {
            attempts.put(eps, new Attempt(Optional.of(time), ""));
        }
    }

    public EscapeTime at(double eps) {
        NoiseLevel.require(eps);
        List<Doubt> shared = rivals.stream()
                .map(rival -> new Doubt(
                        Math.exp((rival.barrier() - rival.level()) / eps),
                        StudyNotice.EXIT_BEYOND_EDGE.note(
                                eps, rival.place(), Numbers.digits(rival.level(), 3), rival.barrier())))
                .toList();
        double floor = sizeOf(shared);
        if (floor > GOOD_ENOUGH) {
            return absent(eps, Stream.of(worst(shared)));
        }
        List<Doubt> doubts = formula.map(theory -> theory.doubts(eps)).orElse(List.of());
        boolean settled = direct.isExact()
                && attempt(eps, GOOD_ENOUGH)
                        .estimate()
                        .filter(exact -> exact.error() <= DOUBTFUL && !exact.isWarnedOf())
                        .isPresent();
        if (settled) {
            Estimate exact = attempt(eps, GOOD_ENOUGH).estimate().orElseThrow();
            return new EscapeTime(eps, Optional.of(exact.widenedBy(floor)), exact.notices());
        }
        Optional<Estimate> asymptotic = formula.map(theory -> asymptotic(theory, eps, sizeOf(doubts)));
        double error = asymptotic.map(Estimate::error).orElse(Double.POSITIVE_INFINITY);
        Optional<Attempt> attempt =
                error > DOUBTFUL ? Optional.of(attempt(eps, Math.min(error, GOOD_ENOUGH))) : Optional.empty();
        Optional<Notice> objection = formula.map(any -> sizeOf(doubts) >= error / 2
                ? worst(doubts)
                : StudyNotice.FORMULA_OFF.note(eps, Numbers.digits(100 * error, 2)));
        return Stream.of(Optional.ofNullable(offers.get(eps)), attempt.flatMap(Attempt::estimate), asymptotic)
                .flatMap(Optional::stream)
                .map(each -> each.widenedBy(floor))
                .filter(each -> each.error() <= GOOD_ENOUGH)
                .min(Comparator.comparing(Estimate::isWarnedOf).thenComparingDouble(Estimate::error))
                .map(best -> quoted(eps, best, objection))
                .orElseGet(() -> attempt.isEmpty() || floor > DOUBTFUL
                        ? absent(eps, Stream.of(worst(shared)))
                        : absent(
                                eps,
                                Stream.concat(
                                        objection.stream(),
                                        Stream.of(StudyNotice.NO_TIME.note(
                                                eps, attempt.get().failure())))));
    }

    private static EscapeTime quoted(double eps, Estimate best, Optional<Notice> objection) {
        List<Notice> notices = new ArrayList<>(best.notices());
        objection
                .filter(cause -> best.method() != Method.ASYMPTOTIC && cause.code() != StudyNotice.FORMULA_OFF)
                .ifPresent(notices::add);
        return new EscapeTime(eps, Optional.of(best), notices);
    }

    private static EscapeTime absent(double eps, Stream<Notice> causes) {
        return new EscapeTime(
                eps,
                Optional.empty(),
                causes.map(cause -> new Notice(cause.code(), Notice.Severity.WARNING, cause.values()))
                        .toList());
    }

    private Estimate asymptotic(WeakNoise theory, double eps, double tested) {
        Optional<Measurement> measured = checks && tested <= GOOD_ENOUGH ? measured(theory, eps) : Optional.empty();
        double error = measured.map(at -> tested + MARGIN * at.error() * Math.pow(eps / at.eps(), at.order()))
                .orElse(tested + UNMEASURED * Math.pow(eps / theory.barrier(), theory.order()));
        List<Notice> notices =
                checks && measured.isEmpty() ? List.of(StudyNotice.TIME_ERROR_UNMEASURED.note()) : List.of();
        return new Estimate(Method.ASYMPTOTIC, theory.log10Time(eps), error + theory.numericalError(eps), notices);
    }

    /** A measurement is scaled down only, so at a larger eps than the usual one it is made at that eps itself. */
    private Optional<Measurement> measured(WeakNoise theory, double eps) {
        Optional<Measurement> last = Optional.empty();
        for (int ratio : RATIOS) {
            double level = Math.max(eps, levelAt(theory.barrier(), ratio));
            Optional<Estimate> time =
                    attempt(level, GOOD_ENOUGH).estimate().filter(each -> each.error() <= GOOD_ENOUGH);
            if (time.isEmpty()) {
                break;
            }
            last = Optional.of(
                    measurement(theory, level, time.get().log10(), time.get().error(), last));
            if (level == eps
                    || (last.orElseThrow().error() < NEARLY_RIGHT
                            && !time.orElseThrow().isWarnedOf())) {
                break;
            }
        }
        return last.or(() -> given);
    }

    /** A large error may fall more slowly at first, as near a bifurcation of the path. Two measurements show how fast. */
    private static Measurement measurement(
            WeakNoise theory, double eps, double log10Time, double error, Optional<Measurement> previous) {
        double size = Math.pow(10, Math.abs(log10Time - theory.log10Time(eps))) * (1 + error) - 1;
        double order = size < NEARLY_RIGHT
                ? theory.order()
                : previous.map(at -> Math.log(at.error() / size) / Math.log(at.eps() / eps))
                        .orElse(theory.order() / 2);
        return new Measurement(eps, size, Math.max(theory.order() / 2, Math.min(theory.order(), order)));
    }

    private Attempt attempt(double eps, double useful) {
        return attempts.computeIfAbsent(eps, unused -> {
            try {
                Estimate estimate = direct.at(eps, useful);
                String name = estimate.method() == Method.TPT ? "transition path theory" : "the master equation";
                return new Attempt(
                        Optional.of(estimate),
                        estimate.error() < 1
                                ? name + " may be off by " + Numbers.digits(100 * estimate.error(), 2) + "%"
                                : name + " does not converge on the meshes tried");
            } catch (InvalidInputException refusal) {
                return new Attempt(Optional.empty(), String.valueOf(refusal.getMessage()));
            }
        });
    }

    private static double sizeOf(List<Doubt> doubts) {
        return doubts.stream().mapToDouble(Doubt::size).sum();
    }

    private static Notice worst(List<Doubt> doubts) {
        return Collections.max(doubts, Comparator.comparingDouble(Doubt::size)).cause();
    }
}
