package org.quasipot.core.escape;

import java.util.ArrayList;
import java.util.List;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.PointAttractor;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.Solution;

/** The most likely way in which weak noise takes the system from the attractor to a point. */
public final class MinimumActionPath {
    private MinimumActionPath() {}

    /**
     * Returns the path from the attractor to a point, in steps of at most about half a cell. It is traced back through
     * the solution, and is as accurate as that. A path that leaves the basin passes the saddle within a few cells.
     * On a periodic axis it is not wrapped, so it may start at an image of the attractor.
     *
     * @throws InvalidInputException if the solution has no value at the point, or its gradient does not lead from there
     *     to the attractor
     */
    public static List<Vec2> to(Solution solution, Vec2 point) {
        double value = solution.valueAt(point);
        if (Double.isNaN(value)) {
            throw new InvalidInputException("there is no path to " + point
                    + ": it lies outside the domain or behind a wall, or the march stopped before it");
        }
        Backtrace backtrace = new Backtrace(solution);
        List<Vec2> points = new ArrayList<>(backtrace.to(point).path(Vec2.ZERO));
        if (!backtrace.hasArrived(points.get(0), value)) {
            throw new InvalidInputException("the path to " + point + " cannot be traced back beyond " + points.get(0)
                    + ", where the mesh does not resolve the gradient of U. Use more nodes");
        }
        if (solution.problem().attractor() instanceof PointAttractor attractor) {
            points.add(
                    0,
                    solution.space().isPlain()
                            ? attractor.at()
                            : points.get(0).plus(solution.space().space().displacement(points.get(0), attractor.at())));
        }
        return List.copyOf(points);
    }
}
