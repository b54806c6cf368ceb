package org.quasipot.core.regions;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.geometry.internal.Measures;

/** The points that an ellipse covers as its centre runs round a closed line. */
final class Tube implements Patch {
    private final Vec2 origin;
    private final Vec2 radii;

    /** In units of the radii: the segments that come within 1 of each unit square. */
    private final Map<Square, List<Segment>> nearby = new HashMap<>();

    private record Square(long column, long row) {}

    private record Segment(Vec2 start, Vec2 step) {
        boolean isWithinOneOf(Vec2 point) {
            return Measures.squaredDistanceToSegment(point.x() - start.x(), point.y() - start.y(), step.x(), step.y())
                    < 1;
        }
    }

    Tube(StateSpace space, List<Vec2> loop, Vec2 radii) {
        origin = loop.get(0);
        this.radii = new Vec2(
                Patch.rounded(radii.x()).doubleValue(), Patch.rounded(radii.y()).doubleValue());
        Vec2 start = loop.get(loop.size() - 1);
        for (Vec2 end : loop) {
            Vec2 step = space.displacement(start, end);
            Vec2 reach = this.radii.plus(new Vec2(Math.abs(step.x()), Math.abs(step.y())));
            Vicinity.images(space, start, reach).forEach(image -> file(scaled(image), scaled(image.plus(step))));
            start = end;
        }
    }

    private void file(Vec2 start, Vec2 end) {
        Segment segment = new Segment(start, end.minus(start));
        Square low = square(Math.min(start.x(), end.x()) - 1, Math.min(start.y(), end.y()) - 1);
        Square high = square(Math.max(start.x(), end.x()) + 1, Math.max(start.y(), end.y()) + 1);
        for (long column = low.column; column <= high.column; column++) {
            for (long row = low.row; row <= high.row; row++) {
                nearby.computeIfAbsent(new Square(column, row), square -> new ArrayList<>())
                        .add(segment);
            }
        }
    }

    private Vec2 scaled(Vec2 point) {
        return new Vec2((point.x() - origin.x()) / radii.x(), (point.y() - origin.y()) / radii.y());
    }

    private static Square square(double u, double v) {
        return new Square((long) Math.floor(u), (long) Math.floor(v));
    }

    @Override
    public boolean contains(double x, double y) {
        Vec2 point = scaled(new Vec2(x, y));
        for (Segment segment : nearby.getOrDefault(square(point.x(), point.y()), List.of())) {
            if (segment.isWithinOneOf(point)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public String describe(List<String> variables) {
        return "the band of half-widths " + Patch.text(BigDecimal.valueOf(radii.x())) + " in " + variables.get(0)
                + " and " + Patch.text(BigDecimal.valueOf(radii.y())) + " in " + variables.get(1)
                + " along the cycle through " + origin;
    }
}
