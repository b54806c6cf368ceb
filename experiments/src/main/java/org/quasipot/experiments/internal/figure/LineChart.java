package org.quasipot.experiments.internal.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Vec2;

/**
 * Curves on linear or logarithmic axes. XChart draws the marked series; axes and key are those of the maps, so that all
 * figures look alike. Points that an axis cannot show are skipped, and a series with an empty name stays out of the key.
 */
public final class LineChart implements Figure {
    private static final int MARKER_SIZE = 17;

    /** Markers on more points than this would hide the line. */
    private static final int MOST_MARKERS = 60;

    /** The room around the data, as a share of their range. */
    private static final double MARGIN = 0.05;

    private final String title;
    private final List<Series> curves = new ArrayList<>();
    private Axis xAxis;
    private Axis yAxis;

    private record Series(String name, List<Vec2> points, BasicStroke stroke, boolean hasMarkers) {}

    public LineChart(String title, String xLabel, String yLabel) {
        this.title = title;
        this.xAxis = new Axis(xLabel, false);
        this.yAxis = new Axis(yLabel, false);
    }

    public LineChart logX() {
        xAxis = new Axis(xAxis.label(), true);
        return this;
    }

    public LineChart logY() {
        yAxis = new Axis(yAxis.label(), true);
        return this;
    }

    /** Adds marked points joined by a line. */
    public LineChart series(String name, double[] x, double[] y) {
        return add(name, x, y, Pen.solid(Pen.BLACK).stroke(3.5f), x.length <= MOST_MARKERS);
    }

    public LineChart line(String name, double[] x, double[] y) {
        return add(name, x, y, Pen.solid(Pen.BLACK).stroke(x.length > 1000 ? 1.5f : 3.5f), false);
    }

    public LineChart dashed(String name, double[] x, double[] y) {
        return add(name, x, y, Pen.dashed(Pen.BLACK).stroke(3.5f), false);
    }

    public LineChart points(String name, double[] x, double[] y) {
        return add(name, x, y, SeriesLines.NONE, true);
    }

    private LineChart add(String name, double[] x, double[] y, BasicStroke stroke, boolean hasMarkers) {
        if (x.length != y.length) {
            throw new IllegalArgumentException(name + " has " + x.length + " x and " + y.length + " y values");
        }
        List<Vec2> points =
                IntStream.range(0, x.length).mapToObj(k -> new Vec2(x[k], y[k])).toList();
        curves.add(new Series(name, points, stroke, hasMarkers));
        return this;
    }

    @Override
    public void draw(Page page) {
        Vec2 x = range(Vec2::x);
        Vec2 y = range(Vec2::y);
        Frame frame = Frame.of(new Domain(x.x(), x.y(), y.x(), y.y()), 0.68, xAxis, yAxis);
        Rectangle box = frame.box();
        XYChart chart = bareChart(frame);
        Legend key = new Legend();
        for (int index = 0; index < curves.size(); index++) {
            plot(index, chart, key);
        }
        int width = box.x + box.width + 60;
        int foot = box.y + box.height + Frame.FOOT;
        Sheet sheet = page.sheet(width, foot + key.height(width) + 14);
        frame.drawGrid(sheet.graphics());
        drawLines(sheet, frame);
        if (!chart.getSeriesCollection().isEmpty()) {
            Graphics2D plot = (Graphics2D) sheet.graphics().create(box.x, box.y, box.width, box.height);
            chart.paint(plot, box.width, box.height);
            plot.dispose();
        }
        frame.drawAxes(sheet);
        sheet.title(title, box.getCenterX(), box.y / 2.0);
        key.draw(sheet, foot, Color.WHITE);
    }

    /** A line without markers is one path, with a gap for each absent point. XChart would make a shape of each step. */
    private void drawLines(Sheet sheet, Frame frame) {
        for (int index = 0; index < curves.size(); index++) {
            Series series = curves.get(index);
            if (!isMarked(series)) {
                sheet.graphics().setColor(Pen.color(index));
                sheet.graphics().setStroke(series.stroke());
                sheet.graphics()
                        .draw(frame.path(
                                series.points().stream().map(this::coordinates).toList()));
            }
        }
    }

    private boolean isMarked(Series series) {
        return series.hasMarkers() || coordinates(series).size() == 1;
    }

    private Vec2 coordinates(Vec2 point) {
        return new Vec2(xAxis.coordinate(point.x()), yAxis.coordinate(point.y()));
    }

    private List<Vec2> coordinates(Series series) {
        return series.points().stream()
                .map(this::coordinates)
                .filter(Vec2::isFinite)
                .toList();
    }

    /** Returns the low and the high end of an axis. Data that differ only in their last digits are drawn as equal. */
    private Vec2 range(ToDoubleFunction<Vec2> coordinate) {
        DoubleSummaryStatistics data = curves.stream()
                .flatMap(series -> coordinates(series).stream())
                .mapToDouble(coordinate)
                .summaryStatistics();
        if (data.getCount() == 0) {
            return new Vec2(0, 1);
        }
        double span = data.getMax() - data.getMin();
        double size = Math.abs(data.getMax());
        double margin = MARGIN * (span > 1e-7 * size ? span : size > 0 ? size : 1);
        return new Vec2(data.getMin() - margin, data.getMax() + margin);
    }

    /** Returns a chart that is all plot, and transparent. */
    private static XYChart bareChart(Frame frame) {
        XYChart chart = new XYChart(frame.box().width, frame.box().height);
        XYStyler style = chart.getStyler();
        Color clear = new Color(0, 0, 0, 0);
        style.setChartBackgroundColor(clear).setPlotBackgroundColor(clear).setPlotBorderVisible(false);
        style.setChartTitleVisible(false)
                .setLegendVisible(false)
                .setChartPadding(0)
                .setPlotContentSize(1);
        style.setAxisTitlesVisible(false).setAxisTicksVisible(false).setPlotGridLinesVisible(false);
        style.setPlotTicksMarksVisible(false).setPlotMargin(0).setMarkerSize(MARKER_SIZE);
        style.setXAxisMin(frame.domain().xMin()).setXAxisMax(frame.domain().xMax());
        style.setYAxisMin(frame.domain().yMin()).setYAxisMax(frame.domain().yMax());
        return chart;
    }

    private void plot(int index, XYChart chart, Legend key) {
        Series series = curves.get(index);
        List<Vec2> points = coordinates(series);
        if (points.isEmpty()) {
            return;
        }
        var shapes = List.of(
                SeriesMarkers.CIRCLE,
                SeriesMarkers.SQUARE,
                SeriesMarkers.TRIANGLE_UP,
                SeriesMarkers.DIAMOND,
                SeriesMarkers.TRIANGLE_DOWN);
        var marker = isMarked(series) ? shapes.get(index % shapes.size()) : SeriesMarkers.NONE;
        Color color = Pen.color(index);
        if (isMarked(series)) {
            XYSeries drawn = chart.addSeries(
                    Integer.toString(index),
                    points.stream().mapToDouble(Vec2::x).toArray(),
                    points.stream().mapToDouble(Vec2::y).toArray());
            drawn.setMarker(marker).setMarkerColor(color).setLineColor(color).setLineStyle(series.stroke());
        }
        key.add(series.name(), (graphics, x, y) -> {
            graphics.setColor(color);
            if (!series.stroke().equals(SeriesLines.NONE)) {
                graphics.setStroke(series.stroke());
                graphics.draw(new Line2D.Double(x - 28, y, x + 28, y));
            }
            marker.paint(graphics, x, y, MARKER_SIZE);
        });
    }
}
