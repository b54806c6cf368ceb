package org.quasipot.experiments.internal.tpt;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.internal.HeapLimit;
import org.quasipot.core.notice.Notice;
import org.quasipot.experiments.internal.output.Fields;
import org.quasipot.experiments.internal.output.Summarized;
import org.quasipot.tpt.Scheme;
import org.quasipot.tpt.TransitionPaths;
import org.quasipot.tpt.WindingTime;

/** The rates, arrays and notices of several noise levels, in the order in which these were given. */
record TptStudy(List<Rates> rates, List<Fieldset> fields, List<Notice> notices) {
    /** Arrays stay in memory while later levels are solved up to this many bytes, and a hundredth of the heap. */
    private static final double MOST_HELD = 40e6;

    /** One entry of the summary's {@code results}. */
    record Rates(
            double eps,
            double flux,
            double fluxError,
            double rhoA,
            double meanTransitionTime,
            double timeError,
            Scheme scheme,
            List<WindingTime> windings)
            implements Summarized {
        static final List<String> COLUMNS = List.of(
                "eps", "flux", "flux_error", "rho_a", "rate_ab", "mean_transition_time", "time_error", "scheme");

        Object[] cells() {
            return new Object[] {eps, flux, fluxError, rhoA, flux / rhoA, meanTransitionTime, timeError, scheme.label()
            };
        }

        @Override
        public Object summary() {
            Map<String, @Nullable Object> entry = Fields.of();
            Object[] cells = cells();
            IntStream.range(0, cells.length).forEach(k -> entry.put(COLUMNS.get(k), cells[k]));
            entry.put(
                    "windings",
                    windings.stream()
                            .map(each -> Fields.of(
                                    "winding",
                                    each.winding(),
                                    "share",
                                    each.share(),
                                    "mean_transition_time",
                                    each.time(),
                                    "time_error",
                                    each.error()))
                            .toList());
            return entry;
        }
    }

    static TptStudy of(List<Double> levels, DoubleFunction<TransitionPaths> solver) {
        TptStudy study = new TptStudy(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        Shelf shelf = new Shelf();
        for (double eps : levels) {
            study.shelveLatest(shelf);
            study.add(solver.apply(eps));
        }
        return study;
    }

    private void shelveLatest(Shelf shelf) {
        int latest = fields.size() - 1;
        double room = Math.min(MOST_HELD, HeapLimit.usableBytes() / 100);
        if (latest >= 0 && fields.size() * fields.get(latest).bytes() > room) {
            fields.set(latest, fields.get(latest).on(shelf));
        }
    }

    private void add(TransitionPaths paths) {
        rates.add(new Rates(
                paths.eps(),
                paths.flux(),
                paths.fluxError().orElse(Double.NaN),
                paths.rhoA(),
                paths.meanTransitionTime(),
                paths.timeError().orElse(Double.NaN),
                paths.scheme(),
                paths.windings()));
        fields.add(Fieldset.of(paths));
        notices.addAll(paths.notices());
    }
}
