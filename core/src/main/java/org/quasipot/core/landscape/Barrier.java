package org.quasipot.core.landscape;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.quasipot.core.geometry.Vec2;

/**
 * The least action that takes the system from one attractor to the basin of another without a stop at a third.
 *
 * @param from the index of the first attractor in {@link Landscape#attractors}
 * @param to the index of the second
 * @param height the action of the relaxed path where there is one, and otherwise the mesh's value
 * @param meshHeight the value that the solver found
 * @param at the saddle, or a point of the unstable cycle, between the basins; absent if the way leads over no such
 *     pass, but along the domain's edge or through a third basin
 * @param paths the cheapest paths: more than one if they cost the same, and none if the mesh does not resolve them
 * @param error the estimated absolute error of the height, unless it is the mesh's and was not checked
 */
public record Barrier(
        int from,
        int to,
        double height,
        double meshHeight,
        Optional<Vec2> at,
        List<List<Vec2>> paths,
        OptionalDouble error) {
    public Barrier {
        paths = List.copyOf(paths);
    }

    /** Creates a barrier whose error is not known. */
    public Barrier(int from, int to, double height, double meshHeight, Optional<Vec2> at, List<List<Vec2>> paths) {
        this(from, to, height, meshHeight, at, paths, OptionalDouble.empty());
    }
}
