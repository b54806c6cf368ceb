package org.quasipot.experiments.internal.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.List;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Vec2;

/** The rectangle of pixels in which a domain is drawn, with its axes. */
record Frame(Domain domain, Rectangle box, Axis xAxis, Axis yAxis) {
    static final int TICK = 10;

    /** The room under the box that the labels of the first axis take. */
    static final int FOOT = 105;

    private static final int LONG_SIDE = 1200;
    private static final int TALLEST = 1080;
    private static final int TOP = 85;
    private static final int PARTS = 8;
    private static final Color GRID = new Color(0xe3e6ea);

    /** In pixels: less than the width of any line. Shorter steps would only swell a vector file. */
    private static final double SHORTEST_STEP = 1.5;

    /** Returns the frame of a map: true to its shape, unless the sides differ so much that the units must too. */
    static Frame ofMap(Domain domain, String xLabel, String yLabel) {
        double shape = domain.height() / domain.width();
        return of(domain, shape >= 0.4 && shape <= 1.5 ? shape : 0.8, new Axis(xLabel, false), new Axis(yLabel, false));
    }

    /** Returns a frame whose height is {@code aspect} times its width. */
    static Frame of(Domain domain, double aspect, Axis xAxis, Axis yAxis) {
        int height = (int) Math.min(TALLEST, LONG_SIDE * aspect);
        int left = 85 + (int) widest(yAxis.ticks(domain.yMin(), domain.yMax(), PARTS));
        return new Frame(domain, new Rectangle(left, TOP, (int) Math.round(height / aspect), height), xAxis, yAxis);
    }

    private static double widest(List<Axis.Tick> ticks) {
        return ticks.stream()
                .mapToDouble(tick -> Sheet.width(tick.text()))
                .max()
                .orElse(0);
    }

    double pixelX(double x) {
        return box.x + (x - domain.xMin()) / domain.width() * box.width;
    }

    double pixelY(double y) {
        return box.y + (domain.yMax() - y) / domain.height() * box.height;
    }

    /** Returns the point at a distance in pixels from the box's top left corner. */
    Vec2 point(double right, double down) {
        return new Vec2(
                domain.xMin() + right / box.width * domain.width(),
                domain.yMax() - down / box.height * domain.height());
    }

    /** Returns a vector of the domain as it looks on the sheet. */
    Vec2 inPixels(Vec2 vector) {
        return new Vec2(vector.x() * box.width / domain.width(), -vector.y() * box.height / domain.height());
    }

    /** Returns a polyline in pixels. It breaks at points that are not finite, and skips those too near to be seen. */
    Path2D path(List<Vec2> points) {
        Path2D path = new Path2D.Double();
        Vec2 last = null;
        for (int k = 0; k < points.size(); k++) {
            Vec2 point = points.get(k);
            boolean isEnd = k + 1 == points.size() || !points.get(k + 1).isFinite();
            if (!point.isFinite()) {
                last = null;
            } else if (last == null) {
                path.moveTo(pixelX(point.x()), pixelY(point.y()));
                last = point;
            } else if (isEnd || inPixels(point.minus(last)).norm() >= SHORTEST_STEP) {
                path.lineTo(pixelX(point.x()), pixelY(point.y()));
                last = point;
            }
        }
        return path;
    }

    void drawGrid(Graphics2D graphics) {
        graphics.setColor(GRID);
        graphics.setStroke(new BasicStroke(1.5f));
        for (Axis.Tick tick : xTicks()) {
            double x = pixelX(tick.coordinate());
            graphics.draw(new Line2D.Double(x, box.y, x, box.getMaxY()));
        }
        for (Axis.Tick tick : yTicks()) {
            double y = pixelY(tick.coordinate());
            graphics.draw(new Line2D.Double(box.x, y, box.getMaxX(), y));
        }
    }

    void drawAxes(Sheet sheet) {
        Graphics2D graphics = sheet.graphics();
        graphics.setColor(Sheet.INK);
        graphics.setStroke(new BasicStroke(2));
        graphics.draw(box);
        double bottom = box.getMaxY();
        for (Axis.Tick tick : xTicks()) {
            double x = pixelX(tick.coordinate());
            graphics.draw(new Line2D.Double(x, bottom, x, bottom + TICK));
            sheet.text(tick.text(), x, bottom + 32, 0.5);
        }
        for (Axis.Tick tick : yTicks()) {
            double y = pixelY(tick.coordinate());
            graphics.draw(new Line2D.Double(box.x - TICK, y, box.x, y));
            sheet.text(tick.text(), box.x - TICK - 8, y, 1);
        }
        sheet.text(xAxis.label(), box.getCenterX(), bottom + 76, 0.5);
        sheet.verticalText(yAxis.label(), 34, box.getCenterY());
    }

    /** Returns as many ticks as have room for their labels. */
    private List<Axis.Tick> xTicks() {
        for (int parts = PARTS; ; parts--) {
            List<Axis.Tick> ticks = xAxis.ticks(domain.xMin(), domain.xMax(), parts);
            if (parts == 2 || (widest(ticks) + 40) * ticks.size() < box.width) {
                return ticks;
            }
        }
    }

    private List<Axis.Tick> yTicks() {
        return yAxis.ticks(domain.yMin(), domain.yMax(), PARTS);
    }
}
