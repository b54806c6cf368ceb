package org.quasipot.experiments.internal.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.model.Model;
import org.quasipot.core.regions.WindingShare;
import org.quasipot.core.simulation.SamplePaths;
import org.quasipot.core.simulation.Sampling;
import org.quasipot.core.simulation.TransitionTime;
import org.quasipot.experiments.internal.output.Fields;
import org.quasipot.experiments.internal.output.Results;
import org.quasipot.experiments.internal.output.Table;
import org.quasipot.experiments.internal.tpt.ChosenTransitions;

/** Turns a simulation into the summary and the files. */
record SimulationResults(Model model, Optional<ChosenTransitions> chosen, double eps, SamplePaths sample) {
    Results results(Sampling sampling, SimulationFigures figures) {
        Results results = new Results().notices(sample.notices());
        double[] start = wrapped(sample.series().get(0));
        boolean jumps = model.system().reactions().isPresent();
        results.field("eps", eps)
                .field("start", Arrays.stream(start).boxed().toList())
                .field("method", jumps ? "gillespie" : "heun")
                .field("time_step", jumps ? null : sample.timeStep())
                .field("steps", sample.steps())
                .field("simulated_time", sample.simulatedTime());
        results.finding((sampling.paths() == 1 ? "One path" : sampling.paths() + " paths") + " from "
                + Numbers.point(start)
                + " at eps = " + Numbers.brief(eps) + " covered a time of " + Numbers.digits(sample.simulatedTime(), 3)
                + (jumps
                        ? ", reaction by reaction."
                        : ", in steps of up to " + Numbers.digits(sample.timeStep(), 3) + "."));
        chosen.ifPresentOrElse(each -> each.report(results), () -> results.field("regions", null));
        addTransitions(results, sample.transitionTime());
        results.csv(seriesTable());
        addDensities(results);
        return figures.addTo(results);
    }

    private void addTransitions(Results results, Optional<TransitionTime> time) {
        results.field("transitions", time.map(TransitionTime::transitions))
                .field("mean_transition_time", time.map(TransitionTime::mean))
                .field("confidence_interval", time.map(known -> List.of(known.low(), known.high())))
                .finding(time.map(SimulationResults::inWords)
                        .orElse("There is no second attractor, so no transitions were timed. Give a target with --b."));
        Table table =
                new Table("windings", "Transitions by the periods that they gain", "winding", "share", "transitions");
        List<Object> windings = new ArrayList<>();
        for (WindingShare each : sample.windings()) {
            long count = Math.round(each.share() * (double) time.orElseThrow().transitions());
            table.row(each.winding().toString(), each.share(), count);
            windings.add(Fields.of("winding", each.winding(), "share", each.share(), "transitions", count));
        }
        results.field("windings", windings);
        if (!windings.isEmpty()) {
            results.table(table);
        }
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

    private double[] wrapped(SamplePaths.Sample point) {
        double[] state = SimulationFigures.array(point.state());
        model.system().space().wrap(state);
        return state;
    }

    private Table seriesTable() {
        List<String> variables = model.variables();
        Table table = new Table(
                "series",
                "The first path",
                Stream.concat(Stream.of(variables.contains("t") ? "(time)" : "t"), variables.stream())
                        .toArray(String[]::new));
        for (SamplePaths.Sample point : sample.series()) {
            table.row(DoubleStream.concat(DoubleStream.of(point.time()), Arrays.stream(wrapped(point)))
                    .boxed()
                    .toArray());
        }
        return table;
    }

    private void addDensities(Results results) {
        SamplePaths.Marginal first = sample.marginals().get(0);
        sample.density()
                .ifPresentOrElse(
                        density -> results.arrays("density", density.mesh()).add("density", density),
                        () -> results.arrays("density", SimulationFigures.array(first.values()))
                                .add("density", SimulationFigures.array(first.density())));
        if (model.dimension() > 2) {
            Table table = new Table("marginals", "The density of each variable", "variable", "value", "density");
            for (int i = 0; i < model.dimension(); i++) {
                SamplePaths.Marginal marginal = sample.marginals().get(i);
                for (int k = 0; k < marginal.values().size(); k++) {
                    table.row(
                            model.variables().get(i),
                            marginal.values().get(k),
                            marginal.density().get(k));
                }
            }
            results.csv(table);
        }
    }
}
