package org.quasipot.experiments.internal.tpt;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.quasipot.core.Notice;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.internal.HeapLimit;
import org.quasipot.tpt.TransitionPaths;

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
            double rateAb,
            double meanTransitionTime,
            double timeError,
            String scheme) {}

    static TptStudy of(List<Double> levels, Mesh mesh, DoubleFunction<TransitionPaths> solver) {
        TptStudy study = new TptStudy(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        Shelf shelf = new Shelf(mesh);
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
                paths.rate(),
                paths.meanTransitionTime(),
                paths.timeError().orElse(Double.NaN),
                paths.scheme().label()));
        fields.add(Fieldset.of(paths));
        notices.addAll(paths.notices());
    }
}
