package org.quasipot.experiments.internal.output;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.study.EscapeTime;

/** The times to quote, as every form of {@code escape} reports them. */
public final class QuotedTimes {
    /** The keys of {@link #fields}, in order. */
    public static final List<String> KEYS = List.of("time", "time_error", "method", "log10_time");

    private static final int DIGITS = 5;

    private QuotedTimes() {}

    /** Returns the fields that a row of the summary has for its time. Errors are null if the checks were skipped. */
    public static Map<String, @Nullable Object> fields(EscapeTime time, boolean checked) {
        Optional<EscapeTime.Estimate> best = time.best();
        return Fields.of(
                "time", best.map(EscapeTime.Estimate::time),
                "time_error", best.filter(any -> checked).map(EscapeTime.Estimate::error),
                "method", best.map(each -> each.method().name().toLowerCase(Locale.ROOT)),
                "log10_time", best.map(EscapeTime.Estimate::log10));
    }

    /**
     * Adds a sentence for each time.
     *
     * @param event what is waited for, such as "to escape"
     */
    public static void report(Results results, List<EscapeTime> times, String event, boolean checked) {
        for (EscapeTime time : times) {
            results.finding("At eps = " + Numbers.brief(time.eps()) + " "
                    + time.best()
                            .map(best -> "the mean time " + event + " is " + number(best)
                                    + (checked ? " ± " + Numbers.digits(100 * best.error(), 2) + "%" : "") + ", by "
                                    + name(best.method()) + ".")
                            .orElse("no method gives the mean time; see the warning."));
        }
    }

    private static String number(EscapeTime.Estimate estimate) {
        return Double.isFinite(estimate.time())
                ? Numbers.digits(estimate.time(), DIGITS)
                : "10^" + String.format(Locale.ROOT, "%.3f", estimate.log10());
    }

    private static String name(EscapeTime.Method method) {
        return switch (method) {
            case ASYMPTOTIC -> "the weak-noise formula";
            case TPT -> "transition path theory";
            case MASTER_EQUATION -> "the master equation";
        };
    }
}
