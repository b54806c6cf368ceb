package org.quasipot.experiments.internal.escape;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.escape.Escape;
import org.quasipot.core.study.EscapeTime;
import org.quasipot.experiments.internal.output.Fields;
import org.quasipot.experiments.internal.output.QuotedTimes;
import org.quasipot.experiments.internal.output.Summarized;
import org.quasipot.tpt.WindingTime;
import org.quasipot.tpt.study.EscapeStudy;
import org.quasipot.tpt.study.TptComparison;

/** One row of the summary's {@code times}. A number that does not exist or overflows is written as null. */
record Times(
        EscapeTime quoted,
        Escape escape,
        Optional<TptComparison.Level> tpt,
        List<WindingTime> windings,
        boolean checked)
        implements Summarized {
    static List<Times> of(EscapeStudy study) {
        return study.times().stream()
                .map(time -> new Times(
                        time,
                        study.escape(),
                        study.comparison().flatMap(all -> all.at(time.eps())),
                        study.windings(time.eps()),
                        study.checkSeconds().isPresent()))
                .toList();
    }

    double eps() {
        return quoted.eps();
    }

    @Override
    public Map<String, @Nullable Object> summary() {
        double log10 = escape.log10MeanTime(eps()).orElse(Double.NaN);
        double log10Flux = escape.log10FluxTime(eps()).orElse(Double.NaN);
        Map<String, @Nullable Object> row = Fields.of("eps", eps());
        row.putAll(QuotedTimes.fields(quoted, checked));
        row.putAll(Fields.of(
                "asymptotic", Math.pow(10, log10),
                "log10_asymptotic", log10,
                "log10_flux", log10Flux,
                "tpt", tpt.map(TptComparison.Level::time),
                "tpt_error", tpt.map(level -> level.estimate().error()),
                "ratio", tpt.map(level -> Math.pow(10, level.estimate().log10() - log10Flux)),
                "tpt_prefactor", tpt.map(level -> prefactor(level.estimate())),
                "wkb_distance", tpt.map(TptComparison.Level::wkbDistance),
                "plain_distance", tpt.map(TptComparison.Level::plainDistance)));
        if (!windings.isEmpty()) {
            row.put(
                    "windings",
                    windings.stream()
                            .map(slip -> Fields.of(
                                    "winding",
                                    slip.winding(),
                                    "share",
                                    slip.share(),
                                    "time",
                                    slip.time(),
                                    "time_error",
                                    slip.error()))
                            .toList());
        }
        return row;
    }

    /** Returns the time by transition path theory: that of the comparison if there is one, and else the one quoted. */
    Optional<EscapeTime.Estimate> direct() {
        return tpt.map(TptComparison.Level::estimate)
                .or(() -> quoted.best().filter(best -> best.method() != EscapeTime.Method.ASYMPTOTIC));
    }

    /** Returns a time without its factor exp(barrier / eps). */
    double prefactor(EscapeTime.Estimate time) {
        return Math.exp(time.log10() * Math.log(10) - escape.barrier().orElse(Double.NaN) / eps());
    }
}
