package org.quasipot.experiments.internal.simulate;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.model.Model;
import org.quasipot.core.simulation.Sampling;
import org.quasipot.core.simulation.Simulation;
import org.quasipot.core.simulation.Simulation.Sample;
import org.quasipot.core.simulation.TransitionTime;
import org.quasipot.experiments.internal.figure.LineChart;
import org.quasipot.experiments.internal.figure.MapFigure;
import org.quasipot.experiments.internal.figure.Scale;
import org.quasipot.experiments.internal.output.Results;
import org.quasipot.experiments.internal.output.Table;
import org.quasipot.experiments.internal.tpt.Regions;

/** Turns a simulation into the summary, the files and the figures. */
record SimulationResults(
        Model model, PhasePortrait portrait, Optional<Regions> regions, double eps, Simulation simulation) {
    /** The figure of the time series ends after this many transitions, so that each can be seen. */
    private static final int SHOWN_TRANSITIONS = 8;

    /** It shows at least this many samples, and only this many if there is no transition to wait for. */
    private static final int SHOWN_SAMPLES = 400;

    Results results(Sampling sampling) {
        Results results = new Results().warnings(simulation.warnings()).warnings(portrait.warnings());
        Vec2 start = simulation.series().get(0).at();
        results.field("eps", eps)
                .field("start", start)
                .field("time_step", simulation.timeStep())
                .field("simulated_time", simulation.simulatedTime());
        results.finding((sampling.paths() == 1 ? "One path" : sampling.paths() + " paths") + " from " + start
                + " at eps = " + Numbers.brief(eps) + " covered a time of "
                + Numbers.digits(simulation.simulatedTime(), 3)
                + ", in steps of up to " + Numbers.digits(simulation.timeStep(), 3) + ".");
        regions.ifPresentOrElse(between -> between.report(results), () -> results.field("regions", null));
        addTransitions(results, simulation.transitionTime());
        results.csv(seriesTable());
        results.arrays("density", simulation.density().mesh()).add("density", simulation.density());
        addSeriesFigure(results, 0, sample -> sample.at().x());
        addSeriesFigure(results, 1, sample -> sample.at().y());
        return results.figure("density", "The density of all paths. Blank cells were never visited.", this::density);
    }

    private static void addTransitions(Results results, Optional<TransitionTime> time) {
        results.field("transitions", time.map(TransitionTime::transitions))
                .field("mean_transition_time", time.map(TransitionTime::mean))
                .field("confidence_interval", time.map(known -> List.of(known.low(), known.high())))
                .finding(time.map(SimulationResults::inWords)
                        .orElse("There is no second attractor, so no transitions were timed. Give a target with --b."));
    }

    private static String inWords(TransitionTime time) {
        if (time.mean().isEmpty()) {
            return "No path went from A to B."
                    + (time.low() > 0 ? " The mean time is probably over " + Numbers.digits(time.low(), 2) + "." : "");
        }
        return "The mean time to go from A to B is "
                + Numbers.digits(time.mean().getAsDouble(), 4)
                + ", with a 95% confidence interval from " + Numbers.digits(time.low(), 4) + " to "
                + Numbers.digits(time.high(), 4) + ". Transitions counted: " + time.transitions() + ".";
    }

    private Table seriesTable() {
        List<String> variables = model.variables();
        Table table = new Table(
                "series",
                "The first path",
                variables.contains("t") ? "(time)" : "t",
                variables.get(0),
                variables.get(1));
        for (Sample sample : simulation.series()) {
            table.row(sample.time(), sample.at().x(), sample.at().y());
        }
        return table;
    }

    private void addSeriesFigure(Results results, int index, ToDoubleFunction<Sample> coordinate) {
        String variable = model.variables().get(index);
        results.figure("series-" + (index + 1), "The start of the first path: " + variable + ".", () -> {
            List<Sample> shown = shownSamples();
            return new LineChart(title(), "time", variable)
                    .line(
                            "",
                            shown.stream().mapToDouble(Sample::time).toArray(),
                            shown.stream().mapToDouble(coordinate).toArray());
        });
    }

    private List<Sample> shownSamples() {
        List<Sample> series = simulation.series();
        long early = regions.isEmpty()
                ? 0
                : series.stream()
                        .filter(sample -> sample.transitions() < SHOWN_TRANSITIONS)
                        .count();
        return series.subList(0, (int) Math.min(series.size(), Math.max(SHOWN_SAMPLES, early)));
    }

    private MapFigure density() {
        MeshField visited = simulation.density().map(value -> value > 0 ? value : Double.NaN);
        MapFigure map = MapFigure.of(model).title(title()).raster(visited, "density", Scale.log());
        regions.ifPresent(between -> between.drawOn(map));
        return map.equilibria(portrait);
    }

    private String title() {
        return model.name() + ", eps = " + Numbers.brief(eps);
    }
}
