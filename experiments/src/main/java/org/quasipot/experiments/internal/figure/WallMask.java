package org.quasipot.experiments.internal.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.Area;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.Arrays;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.MeshSpace;
import org.quasipot.core.geometry.StateSpace;

/** The walls of a map, and the hatching that hides all behind them. */
final class WallMask {
    /** The walls are traced on this many nodes a side, which rounds a corner by about three pixels. */
    private static final int NODES = 401;

    /** The traced mesh overhangs the map by this share, so that its own edge is never seen. */
    private static final double OVERHANG = 0.02;

    private static final Color GROUND = new Color(0xe4e6e9);
    private static final Pen HATCHING = Pen.thin(new Color(0xb4b9c0));
    private static final int HATCH_SPACING = 22;
    private static final BasicStroke WALL = new BasicStroke(7, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);

    private WallMask() {}

    static void draw(StateSpace space, Frame frame, Graphics2D graphics) {
        Path2D walls = new Path2D.Double();
        Contours.trace(clearance(space, frame.domain()), 0).forEach(loop -> walls.append(frame.path(loop), false));
        walls.setWindingRule(Path2D.WIND_EVEN_ODD);
        Rectangle box = frame.box();
        Area behind = new Area(box);
        behind.subtract(new Area(walls));
        graphics.setColor(GROUND);
        graphics.fill(behind);
        if (!behind.isEmpty()) {
            graphics.setClip(behind);
            Path2D hatching = new Path2D.Double();
            for (int x = box.x - box.height; x < box.getMaxX(); x += HATCH_SPACING) {
                hatching.append(new Line2D.Double(x, box.getMaxY(), x + box.height, box.y), false);
            }
            HATCHING.draw(graphics, hatching);
        }
        // A wall along the map's edge shows in its whole width.
        Rectangle wider = new Rectangle(box);
        wider.grow(4, 4);
        graphics.setClip(wider);
        stroke(graphics, walls);
        graphics.setClip(null);
    }

    static void drawSample(Graphics2D graphics, double x, double y) {
        stroke(graphics, new Line2D.Double(x - 21, y, x + 21, y));
    }

    private static void stroke(Graphics2D graphics, Shape wall) {
        graphics.setColor(Sheet.INK);
        graphics.setStroke(WALL);
        graphics.draw(wall);
    }

    /** Returns the distance to the nearest wall, negative behind one. It is negative all round, so contours close. */
    private static MeshField clearance(StateSpace space, Domain view) {
        double x = OVERHANG * view.width();
        double y = OVERHANG * view.height();
        Mesh mesh = Mesh.of(new Domain(view.xMin() - x, view.xMax() + x, view.yMin() - y, view.yMax() + y), NODES);
        double[] values = new double[mesh.size()];
        Arrays.setAll(
                values,
                node -> mesh.isOnEdge(node)
                        ? -1
                        : clearance(space, mesh.position(node).toArray()));
        return new MeshField(mesh, node -> values[node]);
    }

    private static double clearance(StateSpace space, double[] at) {
        double least = 1;
        for (int wall = 0; wall < space.walls().size(); wall++) {
            least = Math.min(least, space.clearance(wall, at));
        }
        return least >= -1 ? least : -1;
    }

    /**
     * Returns a field in which each node just behind a wall has the mean of its neighbours in front, and the others behind
     * it have no value. Colour then reaches the wall, and not only the last node before it.
     */
    static MeshField extended(MeshField field, StateSpace space) {
        Mesh mesh = field.mesh();
        MeshSpace nodes = space.on(mesh);
        double[] values = new double[mesh.size()];
        Arrays.setAll(values, node -> nodes.isAllowed(node) ? field.at(node) : meanAround(node, field, nodes));
        return new MeshField(mesh, node -> values[node]);
    }

    private static double meanAround(int node, MeshField field, MeshSpace nodes) {
        Mesh mesh = field.mesh();
        double sum = 0;
        int count = 0;
        for (int k = 0; k < 9; k++) {
            int other = nodes.node(mesh.column(node) + k % 3 - 1, mesh.row(node) + k / 3 - 1);
            if (other != MeshSpace.NONE && Double.isFinite(field.at(other))) {
                sum += field.at(other);
                count++;
            }
        }
        return sum / count;
    }
}
