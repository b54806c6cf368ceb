package org.quasipot.core.march;

import java.util.List;
import java.util.function.IntPredicate;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.internal.Counts;

/**
 * Notices when the front reaches a saddle. A saddle on a node is reached with that node. One between nodes is reached
 * when the front rises to the value that its cell's corners predict: waiting for all four corners would let the front
 * run down the flat valley behind the saddle.
 */
final class SaddleWatch implements IntPredicate {
    /** Within this many cells, a saddle is on a node up to the accuracy with which it was located. */
    private static final double ON_NODE = 1e-6;

    private final Front front;
    private final Mesh mesh;
    private final Counts counts;
    private final Vec2[] saddles;
    private double predicted = Double.POSITIVE_INFINITY;
    private double nearest = Double.POSITIVE_INFINITY;

    SaddleWatch(Front front, List<Vec2> saddles) {
        this.front = front;
        this.mesh = front.mesh();
        this.counts = Counts.of(front.problem().sde(), mesh);
        this.saddles = saddles.stream().map(mesh::toMeshUnits).toArray(Vec2[]::new);
    }

    @Override
    public boolean test(int node) {
        int row = mesh.row(node);
        int column = mesh.column(node);
        for (Vec2 saddle : saddles) {
            double dx = front.space().columnOffset(saddle.x() - column);
            double dy = front.space().rowOffset(saddle.y() - row);
            if (Math.abs(dx) >= 1 - ON_NODE || Math.abs(dy) >= 1 - ON_NODE) {
                continue;
            }
            double distance = Math.hypot(dx, dy);
            if (distance < ON_NODE) {
                return true;
            }
            if (distance < nearest) {
                nearest = distance;
                predicted = front.value(node)
                        + counts.changeToEquilibrium(
                                column, row, new Vec2(front.gradientX(node), front.gradientY(node)), new Vec2(dx, dy));
            }
        }
        return front.value(node) >= predicted;
    }
}
