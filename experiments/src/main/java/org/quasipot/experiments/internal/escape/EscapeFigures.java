package org.quasipot.experiments.internal.escape;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quasipot.core.escape.Escape;
import org.quasipot.core.escape.Exit;
import org.quasipot.core.escape.WkbDensity;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.model.Model;
import org.quasipot.core.study.EscapeTime;
import org.quasipot.core.study.MarchStudy;
import org.quasipot.experiments.internal.figure.LineChart;
import org.quasipot.experiments.internal.figure.MapFigure;
import org.quasipot.experiments.internal.figure.Pen;
import org.quasipot.experiments.internal.figure.QuasipotentialMap;
import org.quasipot.experiments.internal.figure.Scale;
import org.quasipot.experiments.internal.output.Results;
import org.quasipot.tpt.study.EscapeStudy;
import org.quasipot.tpt.study.TptComparison;

/** The figures of an escape study. */
final class EscapeFigures {
    /** Densities are drawn at these shares of the peak. */
    private static final double[] DENSITY_LEVELS = {0.01, 0.03, 0.1, 0.3, 0.6, 0.9};

    /** C is unbounded where paths cross, so this share of the nodes at each end does not count for the colours. */
    private static final double OUTLIERS = 0.003;

    /** The margin around the nodes that have a C, as a share of their extent. */
    private static final double MARGIN = 0.06;

    private static final int CURVE_POINTS = 100;

    private final Model model;
    private final MarchStudy march;
    private final EscapeStudy study;
    private final Escape escape;
    private final Optional<TptComparison> check;

    EscapeFigures(Model model, EscapeStudy study) {
        this.model = model;
        march = study.barriers().march();
        this.study = study;
        check = study.comparison();
        escape = study.escape();
    }

    /** Adds those of the figures for which there are data. */
    void addTo(Results results) {
        results.figure("paths", "The most likely escape paths, over the quasipotential.", this::paths);
        study.density()
                .ifPresent(wkb -> results.figure(
                        "wkb-prefactor",
                        "The prefactor C of the density C exp(-U / eps), where U is below the barrier.",
                        () -> prefactorField(wkb)));
        if (study.times().size() > 1
                && (hasDirectTimes() || escape.fluxPrefactor().isPresent())) {
            results.figure("times", "The mean transition time against the noise level.", this::times);
        }
        if (check.isPresent() && escape.barrier().isPresent()) {
            results.figure("prefactors", "The mean transition time without its exponential factor.", this::prefactors);
        }
        check.flatMap(TptComparison::densities).ifPresent(all -> {
            results.figure(
                    "density-wkb",
                    "Level sets of the WKB density and of that from transition path theory.",
                    () -> densities(all, all.wkb(), "C exp(-U/eps)"));
            results.figure(
                    "density-plain",
                    "The same level sets without the prefactor C.",
                    () -> densities(all, all.plain(), "exp(-U/eps)"));
        });
    }

    private MapFigure paths() {
        return withPaths(QuasipotentialMap.of(model, march.solution(), march.portrait()));
    }

    private MapFigure withPaths(MapFigure map) {
        double lowest = escape.barrier().orElse(Double.NaN);
        for (Exit exit : escape.exits()) {
            String barrier = Numbers.digits(exit.barrier(), 4);
            Pen pen = barrier.equals(Numbers.digits(lowest, 4)) ? Pen.solid(Pen.RED) : Pen.dashed(Pen.ORANGE);
            for (List<Vec2> path : exit.paths()) {
                map.line(path, "path, barrier " + barrier, pen);
            }
        }
        return map;
    }

    private MapFigure prefactorField(WkbDensity wkb) {
        double[] sorted =
                finite(wkb.prefactor()).filter(value -> value > 0).sorted().toArray();
        int skipped = (int) (OUTLIERS * sorted.length);
        Scale scale =
                sorted.length == 0 ? Scale.linear() : Scale.log(sorted[skipped], sorted[sorted.length - 1 - skipped]);
        return withPaths(around(wkb.prefactor()).filled(wkb.prefactor(), "WKB prefactor C", scale))
                .equilibria(march.portrait());
    }

    private MapFigure densities(TptComparison.Densities all, MeshField theory, String name) {
        double peak = finite(all.tpt()).max().orElse(1);
        double[] levels =
                Arrays.stream(DENSITY_LEVELS).map(share -> share * peak).toArray();
        return around(theory)
                .title(model.name() + ", density at eps = " + Numbers.brief(all.eps()))
                .contours(theory, levels, name, Pen.solid(Pen.BLUE))
                .contours(all.tpt(), levels, "TPT", Pen.dashed(Pen.RED))
                .equilibria(march.portrait());
    }

    /** The logarithm is drawn, because the time itself may overflow. */
    private LineChart times() {
        LineChart chart = new LineChart(model.name(), "eps", "log10 of the mean transition time");
        return fill(
                chart,
                eps -> escape.log10FluxTime(eps).orElse(Double.NaN),
                row -> row.direct().map(EscapeTime.Estimate::log10).orElse(Double.NaN),
                least());
    }

    private LineChart prefactors() {
        double barrier = escape.barrier().orElseThrow();
        LineChart chart = new LineChart(model.name(), "eps", "mean time × exp(-barrier/eps)");
        DoubleUnaryOperator theory =
                eps -> Math.exp(escape.log10FluxTime(eps).orElse(Double.NaN) * Math.log(10) - barrier / eps);
        // The curve runs on towards eps = 0, where the two should meet.
        return fill(chart, theory, row -> row.direct().map(row::prefactor).orElse(Double.NaN), least() / CURVE_POINTS);
    }

    private LineChart fill(LineChart chart, DoubleUnaryOperator theory, ToDoubleFunction<Times> tpt, double from) {
        List<Times> rows = Times.of(study).stream()
                .sorted(Comparator.comparingDouble(Times::eps))
                .toList();
        if (escape.fluxPrefactor().isPresent()) {
            double span = rows.get(rows.size() - 1).eps() / from;
            double[] eps = IntStream.rangeClosed(0, CURVE_POINTS)
                    .mapToDouble(k -> from * Math.pow(span, (double) k / CURVE_POINTS))
                    .toArray();
            String name = escape.prefactor().isPresent() ? "Bouchet-Reygner" : "flux of escaping paths";
            chart.line(name, eps, Arrays.stream(eps).map(theory).toArray());
        }
        if (hasDirectTimes()) {
            chart.points(
                    "TPT",
                    rows.stream().mapToDouble(Times::eps).toArray(),
                    rows.stream().mapToDouble(tpt).toArray());
        }
        return chart;
    }

    private boolean hasDirectTimes() {
        return Times.of(study).stream().anyMatch(row -> row.direct().isPresent());
    }

    private double least() {
        return study.times().stream().map(EscapeTime::eps).min(Double::compare).orElseThrow();
    }

    /** Returns an empty map of the part of the domain where a field has values. */
    private MapFigure around(MeshField field) {
        Mesh mesh = field.mesh();
        DoubleSummaryStatistics columns = new DoubleSummaryStatistics();
        DoubleSummaryStatistics rows = new DoubleSummaryStatistics();
        for (int node = 0; node < mesh.size(); node++) {
            if (!Double.isNaN(field.at(node))) {
                columns.accept(mesh.column(node));
                rows.accept(mesh.row(node));
            }
        }
        if (columns.getCount() == 0) {
            return MapFigure.of(model);
        }
        double across = 1 + MARGIN * (columns.getMax() - columns.getMin());
        double up = 1 + MARGIN * (rows.getMax() - rows.getMin());
        Domain window = new Domain(
                mesh.x(Math.max(0, columns.getMin() - across)),
                mesh.x(Math.min(mesh.nx() - 1, columns.getMax() + across)),
                mesh.y(Math.max(0, rows.getMin() - up)),
                mesh.y(Math.min(mesh.ny() - 1, rows.getMax() + up)));

        return MapFigure.of(model, window);
    }

    private static DoubleStream finite(MeshField field) {
        return IntStream.range(0, field.mesh().size()).mapToDouble(field::at).filter(Double::isFinite);
    }
}
