package org.quasipot.experiments.internal.figure;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.RoundRectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.Region;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.model.Model;

/**
 * A map of a domain: one field as colour, lines over it in the order in which they were added, and markers on top.
 * Each {@code legend} argument is the entry in the key; an empty one makes none, and equal ones are merged.
 *
 * <p>A map of a model knows its state space: it hides what lies behind a wall, and carries lines across a seam.
 */
public final class MapFigure implements Figure {
    /**
     * U often meets the domain's edge on a plateau, where the flow leaves at no cost. A contour at just that level would
     * trace rounding noise, so the boundary level is drawn at this share of its value.
     */
    private static final double BELOW_PLATEAU = 0.995;

    /** A region's outline is traced on this many nodes a side, so that its steps are about a pixel high. */
    private static final int REGION_NODES = 1001;

    /** White and black pens both show on it. */
    private static final Color KEY_BACKING = new Color(0xb4bcc4);

    private final Domain domain;
    private final StateSpace space;
    private final @Nullable Model model;
    private final String xLabel;
    private final String yLabel;
    private final List<BiConsumer<Sheet, Frame>> lines = new ArrayList<>();
    private final List<BiConsumer<Sheet, Frame>> marks = new ArrayList<>();
    private final Legend key = new Legend();
    private String title = "";
    private ColorMap colors = ColorMap.VIRIDIS;
    private Shading.@Nullable Layer layer;

    private MapFigure(Domain domain, StateSpace space, @Nullable Model model, String xLabel, String yLabel) {
        this.domain = domain;
        this.space = space;
        this.model = model;
        this.xLabel = xLabel;
        this.yLabel = yLabel;
    }

    public static MapFigure over(Domain domain, String xLabel, String yLabel) {
        return over(StateSpace.of(domain), xLabel, yLabel);
    }

    public static MapFigure over(StateSpace space, String xLabel, String yLabel) {
        return new MapFigure(space.domain(), space, null, xLabel, yLabel);
    }

    /** Returns an empty map with a model's state space, variables and name. */
    public static MapFigure of(Model model) {
        return of(model, model.domain());
    }

    /** Returns the same map of a part of the model's domain. */
    public static MapFigure of(Model model, Domain window) {
        List<String> names = model.variables();
        return new MapFigure(window, model.sde().space(model.domain()), model, names.get(0), names.get(1))
                .title(model.name());
    }

    public MapFigure title(String text) {
        title = text;
        return this;
    }

    public MapFigure colors(ColorMap map) {
        colors = map;
        return this;
    }

    /** Shows a field as filled contours, with a colour bar. */
    public MapFigure filled(MeshField field, String label, Scale scale) {
        layer = new Shading.Layer(upToWalls(field), label, scale, true);
        return this;
    }

    /** Shows a field in continuous colour, with a colour bar. */
    public MapFigure raster(MeshField field, String label, Scale scale) {
        layer = new Shading.Layer(upToWalls(field), label, scale, false);
        return this;
    }

    private MeshField upToWalls(MeshField field) {
        return space.hasWalls() ? WallMask.extended(field, space) : field;
    }

    public MapFigure contour(MeshField field, double level, String legend, Pen pen) {
        Contours.trace(field, level).forEach(points -> stroke(frame -> frame.path(points), legend, pen));
        return this;
    }

    public MapFigure contours(MeshField field, double[] levels, String legend, Pen pen) {
        for (double level : levels) {
            contour(field, level, legend, pen);
        }
        return this;
    }

    /** Draws the level above which U is an upper bound, if there is one. */
    public MapFigure boundaryLevel(MeshField u, OptionalDouble level, Pen pen) {
        level.ifPresent(
                value -> contour(u, BELOW_PLATEAU * value, "boundary level, U = " + Ticks.label(value, 3), pen));
        return this;
    }

    /** Adds a polyline, which breaks at points that are not finite. It may be wrapped at the seams or not. */
    public MapFigure line(List<Vec2> points, String legend, Pen pen) {
        return stroke(frame -> frame.path(Seams.cut(points, space)), legend, pen);
    }

    MapFigure streamlines(UnaryOperator<Vec2> field, String legend, Pen pen) {
        return stroke(frame -> Streamlines.of(field, frame), legend, pen);
    }

    private MapFigure stroke(Function<Frame, Shape> shape, String legend, Pen pen) {
        lines.add((sheet, frame) -> pen.draw(sheet.graphics(), shape.apply(frame)));
        key.add(legend, (graphics, x, y) -> pen.draw(graphics, new Line2D.Double(x - 21, y, x + 21, y)));
        return this;
    }

    /** Adds arrows for a vector field, which may be NaN where it has no value. */
    public MapFigure arrows(UnaryOperator<Vec2> field, String legend, Pen pen) {
        lines.add((sheet, frame) -> pen.draw(sheet.graphics(), Arrows.of(field, frame)));
        key.add(legend, (graphics, x, y) -> pen.draw(graphics, Arrows.shape(new Vec2(x, y), new Vec2(40, 0))));
        return this;
    }

    /** Marks those of the points that lie in the domain. */
    public MapFigure points(List<Vec2> points, String legend, Marker marker) {
        for (Vec2 at : points.stream()
                .flatMap(point -> Seams.images(point, space).stream())
                .toList()) {
            if (domain.contains(at)) {
                marks.add((sheet, frame) -> marker.draw(sheet.graphics(), frame.pixelX(at.x()), frame.pixelY(at.y())));
                key.add(legend, marker::draw);
            }
        }
        return this;
    }

    /** Outlines a region, and writes its name on the highest point of the outline. */
    public MapFigure region(Region region, String name) {
        Mesh mesh = Mesh.of(domain, REGION_NODES);
        boolean[] holds = new boolean[mesh.size()];
        for (int row = 0; row < mesh.ny(); row++) {
            markRow(region, mesh, row, holds);
        }
        MeshField inside = new MeshField(mesh, node -> holds[node] ? 1 : 0);
        List<List<Vec2>> outlines = Contours.trace(inside, 0.5);
        outlines.forEach(outline -> line(outline, "", new Pen(Pen.WHITE, 3, false)));
        outlines.stream()
                .flatMap(List::stream)
                .filter(space::allows)
                .max(Comparator.comparingDouble(Vec2::y))
                .ifPresent(top -> label(top, name));
        return this;
    }

    private static void markRow(Region region, Mesh mesh, int row, boolean[] holds) {
        double y = mesh.y(row);
        for (int column = 0; column < mesh.nx(); column++) {
            holds[mesh.node(column, row)] = region.contains(mesh.x(column), y);
        }
    }

    /** Writes a short text just above a point. */
    public MapFigure label(Vec2 at, String text) {
        marks.add((sheet, frame) -> tag(sheet, frame, text, space.wrap(at)));
        return this;
    }

    private static void tag(Sheet sheet, Frame frame, String name, Vec2 at) {
        double x = frame.pixelX(at.x());
        double y = Math.max(frame.box().y + 26, frame.pixelY(at.y()) - 36);
        double width = Sheet.width(name) + 18;
        sheet.graphics().setColor(new Color(255, 255, 255, 225));
        sheet.graphics().fill(new RoundRectangle2D.Double(x - width / 2, y - 19, width, 38, 10, 10));
        sheet.text(name, x, y, 0.5);
    }

    /** Marks the equilibria by their kind, and draws the stable cycles. */
    public MapFigure equilibria(PhasePortrait portrait) {
        PortraitMarks.add(portrait, this);
        return this;
    }

    @Override
    public void draw(Page page) {
        MapFigure overlays = over(space, "", "");
        if (model != null) {
            FlowOverlays.add(model, domain, page, overlays, layer != null);
        }
        Legend legend = new Legend();
        legend.addAll(key);
        legend.addAll(overlays.key);
        legend.add(space.hasWalls() ? "wall" : "", WallMask::drawSample);
        Frame frame = Frame.ofMap(domain, axisLabel(0, xLabel), axisLabel(1, yLabel));
        Rectangle box = frame.box();
        Shading shading = layer == null ? null : new Shading(layer, colors, frame);
        int width = box.x + box.width + (shading == null ? 70 : shading.barRoom());
        int foot = box.y + box.height + Frame.FOOT;
        Sheet sheet = page.sheet(width, foot + legend.height(width) + 14);
        if (shading != null) {
            shading.paint(sheet);
            shading.drawBar(sheet);
        }
        Graphics2D graphics = sheet.graphics();
        graphics.setClip(box);
        overlays.lines.forEach(line -> line.accept(sheet, frame));
        lines.forEach(line -> line.accept(sheet, frame));
        graphics.setClip(null);
        if (space.hasWalls()) {
            WallMask.draw(space, frame, graphics);
        }
        frame.drawAxes(sheet);
        marks.forEach(mark -> mark.accept(sheet, frame));
        sheet.title(title, box.getCenterX(), box.y / 2.0);
        legend.draw(sheet, foot, shading == null ? Color.WHITE : KEY_BACKING);
    }

    private String axisLabel(int axis, String name) {
        return space.isPeriodic(axis) ? name + " (periodic)" : name;
    }
}
