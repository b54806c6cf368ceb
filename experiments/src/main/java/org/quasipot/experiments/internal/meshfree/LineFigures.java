package org.quasipot.experiments.internal.meshfree;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quasipot.core.dynamics.FlowSurvey;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.model.Model;
import org.quasipot.experiments.internal.figure.LineChart;

/** Curves over the one variable of a model. */
final class LineFigures {
    private static final int POINTS = 801;

    /** The curve is cut off at this many times its height at the highest equilibrium, so that the wells show. */
    private static final double HEADROOM = 2;

    private LineFigures() {}

    /** Draws a quasipotential with the equilibria on it. */
    static LineChart potential(Model model, FlowSurvey survey, DoubleUnaryOperator height, String label) {
        StateSpace space = survey.system().space();
        double[] rests = survey.fixedPoints().stream()
                .mapToDouble(point -> point.at()[0])
                .toArray();
        double top = Arrays.stream(rests)
                .map(height)
                .filter(value -> value > 0)
                .max()
                .orElse(Double.POSITIVE_INFINITY);
        double[] x = DoubleStream.concat(
                        Arrays.stream(rests),
                        IntStream.range(0, POINTS).mapToDouble(k -> space.low(0) + space.width(0) * k / (POINTS - 1)))
                .sorted()
                .toArray();
        double[] y = Places.map(Places.map(x, height), value -> value <= HEADROOM * top ? value : Double.NaN);
        LineChart chart = chart(model, label).line("", x, y);
        for (boolean stable : new boolean[] {true, false}) {
            double[] at = survey.fixedPoints().stream()
                    .filter(point -> point.isStable() == stable)
                    .mapToDouble(point -> point.at()[0])
                    .toArray();
            chart.points(stable ? "stable" : "unstable", at, Places.map(at, height));
        }
        return chart;
    }

    static LineChart chart(Model model, String label) {
        return new LineChart(model.name(), model.variables().get(0), label);
    }
}
