package org.quasipot.core.dynamics;

import java.util.List;
import java.util.Optional;
import org.quasipot.core.geometry.Vec2;

/**
 * One of the two trajectories that leave a saddle in the plane.
 *
 * @param line its points from the saddle on, never wrapped, so it may end at an image of its destination
 * @param destination the attractor that it reaches, if any
 * @param winding along each variable, the periods by which that image lies beyond the destination as it is listed; zeros
 *     if there is none, or if it is a cycle that winds
 */
public record Branch(List<Vec2> line, Optional<Attractor> destination, List<Integer> winding) {
    public Branch {
        line = List.copyOf(line);
        winding = List.copyOf(winding);
    }
}
