package org.quasipot.experiments.internal.reproduce;

import java.util.List;
import org.quasipot.core.Progress;
import org.quasipot.core.escape.MinimumActionPath;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.model.Model;
import org.quasipot.experiments.internal.cli.Stop;
import org.quasipot.experiments.internal.figure.MapFigure;
import org.quasipot.experiments.internal.figure.Pen;
import org.quasipot.experiments.internal.output.Results;
import org.quasipot.experiments.internal.output.Table;
import org.quasipot.experiments.internal.output.WordedNotice;

/** The way down and the way up in the rotational problem, for three strengths of the rotation. */
final class FlowLines {
    /** More would not show in the picture. */
    private static final int MOST_NODES = 513;

    /** Just below the boundary level, which is 1. */
    private static final double LEVEL = 0.95;

    private FlowLines() {}

    static void addTo(Results results, Plan plan) {
        for (String rotation : Plan.ROTATIONS) {
            Model model = Model.example("rotational").with("a", rotation);
            Solved solved = Solved.of(model, Math.min(MOST_NODES, plan.largest()), Stop.BOUNDARY, Progress.NONE);
            // Tight spirals fill the picture by themselves.
            List<Vec2> ends = solved.rim(LEVEL, Double.parseDouble(rotation) > 1 ? 1 : 12);
            MapFigure map = solved.map("Rotational problem, a = " + rotation)
                    .contour(solved.solution().u(), LEVEL, "U = " + LEVEL, Pen.thin(Pen.BLACK));
            Table table = new Table("lines-a-" + rotation, "Lines", "kind", "line", "at");
            for (int k = 0; k < ends.size(); k++) {
                add(map, table, "flow line", k, solved.portrait().flowLine(ends.get(k)), Pen.thin(Pen.BLUE));
                List<Vec2> path = MinimumActionPath.to(solved.solution(), ends.get(k));
                add(map, table, "minimum action path", k, path, Pen.thin(Pen.RED));
            }
            results.notices(WordedNotice.about(
                            "at a = " + rotation, solved.solution().notices()))
                    .csv(table)
                    .figure(
                            "flow-lines-a-" + rotation,
                            "At a = " + rotation
                                    + ": the flow from points of a level set of U down to the attractor, and"
                                    + " the most likely paths up to the same points.",
                            () -> map);
        }
    }

    private static void add(MapFigure map, Table table, String kind, int number, List<Vec2> line, Pen pen) {
        map.line(line, kind, pen);
        line.forEach(point -> table.row(kind, number, point));
    }
}
