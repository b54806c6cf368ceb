package org.quasipot.experiments.internal.figure;

import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.quasipot.core.geometry.Vec2;

/**
 * A vector field as arrows on a grid. Length grows as the square root of size, up to that of the ninth decile, so
 * that weak parts stay visible beside strong ones.
 */
final class Arrows {
    private static final double SPACING = 48;
    private static final double LONGEST = 40;
    private static final double SHORTEST = 7;

    /** In pixels. */
    private record Arrow(Vec2 centre, Vec2 vector) {}

    private Arrows() {}

    static Path2D of(UnaryOperator<Vec2> field, Frame frame) {
        List<Arrow> arrows = sample(field, frame);
        double[] sizes =
                arrows.stream().mapToDouble(a -> a.vector().norm()).sorted().toArray();
        Path2D path = new Path2D.Double();
        for (Arrow arrow : arrows) {
            // A field that is negligible nearly everywhere, as a reactive current is, is measured by its peak.
            double full = Math.max(sizes[sizes.length * 9 / 10], sizes[sizes.length - 1] / 20);
            double size = arrow.vector().norm();
            double length = LONGEST * Math.sqrt(Math.min(1, size / full));
            if (length >= SHORTEST) {
                Vec2 direction =
                        new Vec2(arrow.vector().x() / size, arrow.vector().y() / size);
                path.append(shape(arrow.centre(), direction.times(length)), false);
            }
        }
        return path;
    }

    private static List<Arrow> sample(UnaryOperator<Vec2> field, Frame frame) {
        double width = frame.box().width;
        double height = frame.box().height;
        int columns = (int) (width / SPACING) | 1;
        int rows = (int) (height / SPACING) | 1;
        List<Arrow> arrows = new ArrayList<>();
        for (int k = 0; k < columns * rows; k++) {
            int row = k / columns;
            Vec2 at = frame.point((k % columns + 0.5) * width / columns, (row + 0.5) * height / rows);
            Vec2 inPixels = frame.inPixels(field.apply(at));
            if (inPixels.isFinite() && inPixels.norm() > 0) {
                arrows.add(new Arrow(new Vec2(frame.pixelX(at.x()), frame.pixelY(at.y())), inPixels));
            }
        }
        return arrows;
    }

    /** Returns one arrow, given in pixels. */
    static Path2D shape(Vec2 centre, Vec2 vector) {
        Vec2 tail = centre.minus(vector.times(0.5));
        Vec2 tip = centre.plus(vector.times(0.5));
        Path2D path = head(tip, vector.times(Math.min(0.45, 11 / vector.norm())));
        path.moveTo(tail.x(), tail.y());
        path.lineTo(tip.x(), tip.y());
        return path;
    }

    /** Returns an arrowhead, given by its tip and its own length and direction in pixels. */
    static Path2D head(Vec2 tip, Vec2 head) {
        Vec2 left = tip.minus(head).plus(head.perpendicular().times(0.45));
        Vec2 right = tip.minus(head).minus(head.perpendicular().times(0.45));
        Path2D path = new Path2D.Double();
        path.moveTo(left.x(), left.y());
        path.lineTo(tip.x(), tip.y());
        path.lineTo(right.x(), right.y());
        return path;
    }
}
