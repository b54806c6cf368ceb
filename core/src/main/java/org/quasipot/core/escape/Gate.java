package org.quasipot.core.escape;

import java.util.List;
import java.util.Optional;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.geometry.Vec2;

/**
 * A place on the basin's boundary where U has a local minimum, as the flow and the mesh show it.
 *
 * @param inward the directions, each one cell long, in which the basin lies
 * @param destination the attractor on the far side, if the flow reaches one there
 * @param returns whether that is the attractor of this basin
 * @param level U on the mesh
 */
record Gate(
        Exit.Kind kind, Vec2 at, List<Vec2> inward, Optional<Attractor> destination, boolean returns, double level) {}
