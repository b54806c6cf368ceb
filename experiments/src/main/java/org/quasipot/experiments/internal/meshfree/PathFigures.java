package org.quasipot.experiments.internal.meshfree;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.quasipot.core.dynamics.FixedPoint;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.meshfree.WayOut;
import org.quasipot.core.model.Model;
import org.quasipot.experiments.internal.figure.LineChart;
import org.quasipot.experiments.internal.output.Results;

/** Paths in three or more variables: each variable along a path, and projections. */
final class PathFigures {
    /** More variables than colours are drawn without a key. */
    private static final int MOST_NAMED = 7;

    /** Projections are on pairs of the variables that move most. */
    private static final int PROJECTED = 3;

    private static final int MOST_PATHS = 8;

    /** A path, and its name in the key. */
    record Named(String name, WayOut.Track path) {}

    private final Model model;
    private final StateSpace space;

    PathFigures(Model model) {
        this.model = model;
        space = model.system().space();
    }

    void addProfiles(Results results, WayOut.Track path) {
        double[] along = shares(path);
        String axis = "share of the path's length";
        results.figure("path", "Each variable along the cheapest path, from the attractor to the exit.", () -> {
            LineChart chart = new LineChart(model.name(), axis, "value");
            for (int i = 0; i < model.dimension(); i++) {
                chart.line(model.dimension() <= MOST_NAMED ? model.variables().get(i) : "", along, coordinate(path, i));
            }
            return chart;
        });
        results.figure(
                "action",
                "The quasipotential along the cheapest path.",
                () -> new LineChart(model.name(), axis, "U")
                        .line(
                                "",
                                along,
                                path.actions().stream().mapToDouble(x -> x).toArray()));
    }

    void addProjections(Results results, List<Named> paths, List<FixedPoint> attractors) {
        List<Named> shown = paths.stream().limit(MOST_PATHS).toList();
        int[] axes = IntStream.range(0, model.dimension())
                .boxed()
                .sorted(Comparator.comparingDouble(axis -> -Math.rint(1e6 * extent(shown, axis))))
                .limit(PROJECTED)
                .mapToInt(axis -> axis)
                .sorted()
                .toArray();
        for (int second = 1; second < axes.length; second++) {
            for (int first = 0; first < second; first++) {
                addProjection(results, shown, attractors, axes[first], axes[second]);
            }
        }
    }

    private void addProjection(Results results, List<Named> paths, List<FixedPoint> attractors, int x, int y) {
        String across = model.variables().get(x);
        String up = model.variables().get(y);
        results.figure("paths-" + across + "-" + up, "The paths, projected on " + across + " and " + up + ".", () -> {
            LineChart chart = new LineChart(model.name(), across, up);
            paths.forEach(each -> chart.line(each.name(), coordinate(each.path(), x), coordinate(each.path(), y)));
            List<double[]> ends = paths.stream()
                    .map(each -> each.path().points().get(each.path().points().size() - 1))
                    .toList();
            List<double[]> rests = attractors.stream().map(FixedPoint::at).toList();
            return chart.points("attractors", coordinate(rests, x), coordinate(rests, y))
                    .points("exits", coordinate(ends, x), coordinate(ends, y));
        });
    }

    /** Returns how far some paths range along an axis, as a share of the domain. */
    private double extent(List<Named> paths, int axis) {
        DoubleSummaryStatistics range = paths.stream()
                .flatMapToDouble(each -> Arrays.stream(coordinate(each.path(), axis)))
                .summaryStatistics();
        return (range.getMax() - range.getMin()) / space.width(axis);
    }

    private double[] shares(WayOut.Track path) {
        double[] along = new double[path.points().size()];
        for (int k = 1; k < along.length; k++) {
            along[k] = along[k - 1]
                    + space.relativeDistance(
                            path.points().get(k - 1), path.points().get(k));
        }
        return Places.map(along, length -> length / along[along.length - 1]);
    }

    private double[] coordinate(WayOut.Track path, int axis) {
        return coordinate(path.points(), axis);
    }

    /** Rounds to a millionth of the domain, so that a variable which stays at zero is not drawn as magnified noise. */
    private double[] coordinate(List<double[]> points, int axis) {
        double grain = 1e-6 * space.width(axis);
        return points.stream()
                .mapToDouble(point -> grain * Math.rint(point[axis] / grain))
                .toArray();
    }
}
