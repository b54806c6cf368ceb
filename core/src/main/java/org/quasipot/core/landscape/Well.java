package org.quasipot.core.landscape;

import java.util.List;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.dynamics.Cycle;
import org.quasipot.core.escape.Exit;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.Solution;

/** The solution from one attractor, and the exits from its basin, lowest first. */
record Well(Solution solution, List<Exit> exits) {
    Attractor attractor() {
        return solution.problem().attractor();
    }

    /** Returns U at another attractor: NaN if the march did not get there. The flow runs round a cycle for free. */
    double levelAt(Attractor other) {
        List<Vec2> points = other instanceof Cycle cycle ? cycle.points() : List.of(other.at());
        double[] levels = points.stream()
                .mapToDouble(solution::valueAt)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return levels.length == 0 ? Double.NaN : levels[levels.length / 2];
    }
}
