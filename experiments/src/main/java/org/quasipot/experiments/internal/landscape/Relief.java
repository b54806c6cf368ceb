package org.quasipot.experiments.internal.landscape;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.model.Model;
import org.quasipot.experiments.internal.figure.Figure;
import org.quasipot.experiments.internal.figure.Marker;
import org.quasipot.experiments.internal.figure.Page;
import org.quasipot.experiments.internal.figure.Pen;
import org.quasipot.experiments.internal.figure.Seams;
import org.quasipot.experiments.internal.figure.Sheet;
import org.quasipot.experiments.internal.figure.Ticks;

/** A landscape as a shaded surface over its axes, with lines and balls that lie on it. */
final class Relief implements Figure {
    private static final Pen AXIS = Pen.thin(Pen.BLACK);
    private static final Pen GRID = Pen.thin(new Color(0xd8dce0));
    private static final int TICKS = 6;
    private static final int CONTOURS = 14;

    /** In pixels: a tick's length, and the gaps from its end to its label and from the labels to the axis's name. */
    private static final double TICK = 12;

    private static final double GAP = 20;
    private static final double NAME_GAP = 46;

    private record Line(List<Vec2> points, Pen pen) {}

    private final Model model;
    private final Domain domain;
    private final StateSpace space;
    private final Terrain terrain;
    private final List<Line> lines = new ArrayList<>();
    private final List<Vec2> balls = new ArrayList<>();

    Relief(Model model, Terrain terrain) {
        this.model = model;
        this.terrain = terrain;
        domain = terrain.domain();
        space = model.system().space();
    }

    /** Adds a line. Where the surface hides it, it is drawn thin. */
    void line(List<Vec2> points, Pen pen) {
        lines.add(new Line(Seams.cut(points, space), pen));
    }

    void ball(Vec2 at) {
        Seams.images(at, space).stream().filter(domain::contains).forEach(balls::add);
    }

    @Override
    public void draw(Page page) {
        Sheet sheet = page.sheet(Camera.WIDTH, Camera.HEIGHT);
        Graphics2D graphics = sheet.graphics();
        drawFloor(sheet);
        double[] contours = Arrays.stream(Ticks.within(0, terrain.knee(), CONTOURS))
                .skip(1)
                .map(terrain::heightOf)
                .toArray();
        SurfaceImage surface = new SurfaceImage(terrain, contours);
        sheet.picture(surface.image(), new Rectangle(Camera.WIDTH, Camera.HEIGHT));
        drawVerticalAxis(sheet);
        for (Line line : lines) {
            Pen.thin(line.pen().color()).draw(graphics, path(line.points(), surface, false));
            line.pen().draw(graphics, path(line.points(), surface, true));
        }
        for (Vec2 ball : balls) {
            Vec2 at = shares(ball);
            Vec2 pixel = Camera.pixel(at.x(), at.y(), terrain.heightAt(at.x(), at.y()));
            Marker.DOT.draw(graphics, pixel.x(), pixel.y());
        }
        sheet.title(model.name(), Camera.WIDTH / 2.0, 36);
    }

    private Path2D path(List<Vec2> points, SurfaceImage surface, boolean onlyVisible) {
        Path2D path = new Path2D.Double();
        boolean joined = false;
        for (Vec2 point : points) {
            Vec2 at = shares(point);
            double height = domain.contains(point) ? terrain.heightAt(at.x(), at.y()) : Double.NaN;
            boolean drawn = !Double.isNaN(height) && (!onlyVisible || surface.shows(at.x(), at.y(), height));
            Vec2 pixel = Camera.pixel(at.x(), at.y(), height);
            if (drawn && joined) {
                path.lineTo(pixel.x(), pixel.y());
            } else if (drawn) {
                path.moveTo(pixel.x(), pixel.y());
            }
            joined = drawn;
        }
        return path;
    }

    private void drawFloor(Sheet sheet) {
        stroke(sheet, GRID, Camera.pixel(0, 1, 0), Camera.pixel(0, 0, 0));
        stroke(sheet, GRID, Camera.pixel(0, 1, 0), Camera.pixel(1, 1, 0));
        Vec2 alongX = Camera.pixel(1, 0, 0).minus(Camera.pixel(0, 0, 0));
        Vec2 alongY = Camera.pixel(0, 1, 0).minus(Camera.pixel(0, 0, 0));
        drawFloorAxis(sheet, 0, share -> Camera.pixel(share, 0, 0), alongY);
        drawFloorAxis(sheet, 1, share -> Camera.pixel(1, share, 0), alongX.times(-1));
    }

    /** Draws one variable's axis, with grid lines that run across the floor. */
    private void drawFloorAxis(Sheet sheet, int variable, DoubleFunction<Vec2> pixelAt, Vec2 across) {
        double low = variable == 0 ? domain.xMin() : domain.yMin();
        double high = variable == 0 ? domain.xMax() : domain.yMax();
        Vec2 outward = across.times(-1 / across.norm());
        double anchor = variable == 0 ? 0.7 : 0;
        double widest = 0;
        for (double tick : Ticks.within(low, high, TICKS)) {
            Vec2 at = pixelAt.apply((tick - low) / (high - low));
            if (tick > low && tick < high) {
                stroke(sheet, GRID, at, at.plus(across));
            }
            stroke(sheet, AXIS, at, at.plus(outward.times(TICK)));
            Vec2 label = at.plus(outward.times(TICK + (variable == 0 ? 1.4 : 0.6) * GAP));
            sheet.text(Ticks.label(tick), label.x(), label.y(), anchor);
            widest = Math.max(widest, Sheet.width(Ticks.label(tick)));
        }
        stroke(sheet, AXIS, pixelAt.apply(0), pixelAt.apply(1));
        Vec2 name = pixelAt.apply(0.5).plus(outward.times(TICK + GAP + NAME_GAP + (variable == 0 ? GAP : widest)));
        sheet.text(model.variables().get(variable), name.x(), name.y(), anchor);
    }

    private void drawVerticalAxis(Sheet sheet) {
        Vec2 foot = Camera.pixel(0, 0, 0);
        Vec2 head = Camera.pixel(0, 0, 1);
        stroke(sheet, AXIS, foot, head);
        double widest = 0;
        for (double tick : Ticks.within(0, terrain.knee(), TICKS - 2)) {
            Vec2 at = Camera.pixel(0, 0, terrain.heightOf(tick));
            stroke(sheet, AXIS, at, at.minus(new Vec2(TICK, 0)));
            sheet.text(Ticks.label(tick), at.x() - GAP, at.y(), 1);
            widest = Math.max(widest, Sheet.width(Ticks.label(tick)));
        }
        sheet.verticalText("quasipotential U", Math.max(GAP, foot.x() - widest - NAME_GAP), (foot.y() + head.y()) / 2);
    }

    private static void stroke(Sheet sheet, Pen pen, Vec2 from, Vec2 to) {
        pen.draw(sheet.graphics(), new Line2D.Double(from.x(), from.y(), to.x(), to.y()));
    }

    private Vec2 shares(Vec2 point) {
        return new Vec2((point.x() - domain.xMin()) / domain.width(), (point.y() - domain.yMin()) / domain.height());
    }
}
