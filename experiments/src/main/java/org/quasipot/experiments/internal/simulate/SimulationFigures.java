package org.quasipot.experiments.internal.simulate;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.model.Model;
import org.quasipot.core.simulation.SamplePaths;
import org.quasipot.experiments.internal.figure.LineChart;
import org.quasipot.experiments.internal.figure.MapFigure;
import org.quasipot.experiments.internal.figure.Scale;
import org.quasipot.experiments.internal.output.Results;
import org.quasipot.experiments.internal.tpt.ChosenTransitions;

/** The figures of the {@code simulate} command. The portrait is there for a planar model. */
record SimulationFigures(
        Model model,
        Optional<PhasePortrait> portrait,
        Optional<ChosenTransitions> chosen,
        double eps,
        SamplePaths sample) {
    /** The figure of the time series ends after this many transitions, so that each can be seen. */
    private static final int SHOWN_TRANSITIONS = 8;

    /** It shows at least this many samples, and only this many if there is no transition to wait for. */
    private static final int SHOWN_SAMPLES = 400;

    /** The time series of this many variables get a figure. The table has them all. */
    private static final int SHOWN_VARIABLES = 4;

    Results addTo(Results results) {
        IntStream.range(0, Math.min(SHOWN_VARIABLES, model.dimension()))
                .forEach(i -> results.figure(
                        "series-" + (i + 1),
                        "The start of the first path: " + model.variables().get(i)
                                + (model.system().space().isPeriodic(i) ? ", with the periods that it gains." : "."),
                        () -> series(i)));
        return sample.density()
                .map(density -> results.figure(
                        "density",
                        "The density of all paths" + (portrait.isEmpty() ? " in the first two variables" : "")
                                + ". Blank cells were never visited.",
                        () -> map(density)))
                .orElseGet(() -> results.figure("density", "The density of all paths.", this::profile));
    }

    static double[] array(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }

    private LineChart series(int index) {
        List<SamplePaths.Sample> series = sample.series();
        long early = chosen.isEmpty()
                ? 0
                : series.stream()
                        .filter(point -> point.transitions() < SHOWN_TRANSITIONS)
                        .count();
        List<SamplePaths.Sample> shown =
                series.subList(0, (int) Math.min(series.size(), Math.max(SHOWN_SAMPLES, early)));
        return new LineChart(title(), "time", model.variables().get(index))
                .line(
                        "",
                        shown.stream().mapToDouble(SamplePaths.Sample::time).toArray(),
                        shown.stream()
                                .mapToDouble(point -> point.state().get(index))
                                .toArray());
    }

    private LineChart profile() {
        SamplePaths.Marginal marginal = sample.marginals().get(0);
        return new LineChart(title(), model.variables().get(0), "density")
                .line("", array(marginal.values()), array(marginal.density()));
    }

    private MapFigure map(MeshField density) {
        Domain domain = density.mesh().domain();
        MapFigure map = portrait.isPresent()
                ? MapFigure.of(model, domain)
                : MapFigure.over(
                        domain, model.variables().get(0), model.variables().get(1));
        map.title(title()).raster(density.map(value -> value > 0 ? value : Double.NaN), "density", Scale.log());
        portrait.ifPresent(
                plane -> chosen.map(each -> each.drawOn(map)).orElse(map).equilibria(plane));
        return map;
    }

    private String title() {
        return model.name() + ", eps = " + Numbers.brief(eps);
    }
}
