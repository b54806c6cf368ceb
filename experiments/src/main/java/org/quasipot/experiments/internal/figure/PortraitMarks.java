package org.quasipot.experiments.internal.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.dynamics.Cycle;
import org.quasipot.core.dynamics.Equilibrium;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Vec2;

/** The symbols by which every map shows equilibria and cycles. */
final class PortraitMarks {
    private PortraitMarks() {}

    static void add(PhasePortrait portrait, MapFigure map) {
        for (Equilibrium equilibrium : restingPoints(portrait)) {
            List<Vec2> at = List.of(equilibrium.at());
            if (equilibrium.isStable()) {
                map.points(at, "stable point", Marker.DOT);
            } else if (equilibrium.isSaddle()) {
                map.points(at, "saddle", Marker.CROSS);
            } else if (equilibrium.isRepelling()) {
                map.points(at, "unstable point", Marker.RING);
            } else {
                map.points(at, "non-hyperbolic point", Marker.SQUARE);
            }
        }
        for (Attractor attractor : portrait.attractors()) {
            if (attractor instanceof Cycle cycle) {
                map.line(closed(cycle), "stable cycle", Pen.solid(Pen.WHITE));
            }
        }
        portrait.unstableCycles().forEach(cycle -> map.line(closed(cycle), "unstable cycle", Pen.dashed(Pen.RED)));
    }

    /** Returns the zeros of the drift, and the points at which a wall or a jump holds the flow. */
    static List<Equilibrium> restingPoints(PhasePortrait portrait) {
        return Stream.concat(portrait.equilibria().stream(), portrait.pinned().stream())
                .toList();
    }

    private static List<Vec2> closed(Cycle cycle) {
        List<Vec2> points = new ArrayList<>(cycle.points());
        points.add(points.get(0));
        return points;
    }
}
