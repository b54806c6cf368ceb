package org.quasipot.experiments.internal.figure;

import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.quasipot.core.geometry.Vec2;

/**
 * Flow lines spread evenly over a map, each with an arrowhead. A line starts in every cell of a grid that none has
 * entered, and runs both ways until it meets a cell that another has taken. All is done in pixels.
 */
final class Streamlines {
    private static final int CELL = 36;
    private static final double STEP = 3;

    /** A shorter line, in steps, would be clutter. */
    private static final int SHORTEST = 40;

    /** Ends a line that circles for ever. */
    private static final int LONGEST = 1500;

    private final UnaryOperator<Vec2> field;
    private final Frame frame;
    private final int columns;
    private final boolean[] taken;

    private Streamlines(UnaryOperator<Vec2> field, Frame frame) {
        this.field = field;
        this.frame = frame;
        columns = frame.box().width / CELL + 1;
        taken = new boolean[columns * (frame.box().height / CELL + 1)];
    }

    static Path2D of(UnaryOperator<Vec2> field, Frame frame) {
        Streamlines lines = new Streamlines(field, frame);
        Path2D path = new Path2D.Double();
        for (int cell = 0; cell < lines.taken.length; cell++) {
            int row = cell / lines.columns;
            lines.addThrough(new Vec2(cell % lines.columns + 0.5, row + 0.5).times(CELL), path);
        }
        return path;
    }

    private void addThrough(Vec2 start, Path2D path) {
        Set<Integer> entered = new HashSet<>();
        List<Vec2> line = follow(start, -STEP, entered);
        Collections.reverse(line);
        line.addAll(follow(start, STEP, entered));
        if (line.size() < SHORTEST) {
            return;
        }
        entered.forEach(cell -> taken[cell] = true);
        path.append(
                frame.path(line.stream().map(at -> frame.point(at.x(), at.y())).toList()), false);
        Vec2 middle = line.get(line.size() / 2);
        Vec2 corner = new Vec2(frame.box().x, frame.box().y);
        path.append(Arrows.head(corner.plus(middle), direction(middle).times(14)), false);
    }

    /** Integrates by the midpoint rule. A line ends where the flow turns back, at an equilibrium, or on itself. */
    private List<Vec2> follow(Vec2 start, double step, Set<Integer> entered) {
        List<Vec2> points = new ArrayList<>();
        int current = cellOf(start);
        for (Vec2 at = start; points.size() < LONGEST; ) {
            int cell = cellOf(at);
            if (cell < 0 || taken[cell] || (!entered.add(cell) && cell != current)) {
                break;
            }
            Vec2 first = direction(at);
            Vec2 second = direction(at.plus(first.times(step / 2)));
            if (!(first.dot(second) > 0)) {
                break;
            }
            points.add(at);
            current = cell;
            at = at.plus(second.times(step));
        }
        return points;
    }

    private int cellOf(Vec2 at) {
        boolean isInside = at.x() >= 0 && at.x() < frame.box().width && at.y() >= 0 && at.y() < frame.box().height;
        return isInside ? columns * (int) (at.y() / CELL) + (int) (at.x() / CELL) : -1;
    }

    private Vec2 direction(Vec2 at) {
        Vec2 vector = frame.inPixels(field.apply(frame.point(at.x(), at.y())));
        return vector.times(1 / vector.norm());
    }
}
