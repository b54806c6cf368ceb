package org.quasipot.experiments.internal.sweep;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quasipot.experiments.internal.figure.LineChart;
import org.quasipot.experiments.internal.output.Results;

/** The barrier and the prefactor against the parameter. */
record SweepFigures(Sweep sweep, List<SweepPoint> points) {
    void addTo(Results results) {
        double[] barriers = column(SweepPoint::barrier);
        double[] prefactors = column(SweepPoint::prefactor);
        double[] absent = column(point -> point.attractor() == null ? 0.0 : null);
        results.figure(
                "barrier",
                "The lowest barrier out of the attractor's basin.",
                () -> chart("barrier", barriers).points("the attractor is absent", column(SweepPoint::value), absent));
        double[] fromFlux = column(point -> point.prefactor() == null ? point.fluxPrefactor() : null);
        if (Stream.of(prefactors, fromFlux).flatMapToDouble(Arrays::stream).anyMatch(Double::isFinite)) {
            results.figure(
                    "prefactor",
                    "P in the mean escape time P exp(barrier / eps), by the formula of Bouchet and Reygner.",
                    () -> chart("prefactor", prefactors)
                            .points(
                                    "from the flux, where the formula does not apply",
                                    column(SweepPoint::value),
                                    fromFlux)
                            .logY());
        }
    }

    /** Joins the points by a line unless it would bridge a value that has none. */
    private LineChart chart(String quantity, double[] y) {
        LineChart chart = new LineChart(sweep.model().name(), sweep.range().parameter(), quantity);
        if (sweep.range().logarithmic()) {
            chart.logX();
        }
        long stretches = IntStream.range(0, y.length)
                .filter(k -> Double.isFinite(y[k]) && (k == 0 || Double.isNaN(y[k - 1])))
                .count();
        double[] x = column(SweepPoint::value);
        return stretches > 1 ? chart.points("", x, y) : chart.series("", x, y);
    }

    private double[] column(Function<SweepPoint, @Nullable Double> quantity) {
        return points.stream()
                .mapToDouble(point -> Objects.requireNonNullElse(quantity.apply(point), Double.NaN))
                .toArray();
    }
}
