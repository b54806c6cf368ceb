package org.quasipot.core.escape;

import java.util.List;
import java.util.Optional;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.paths.Guess;
import org.quasipot.core.paths.Relaxation;
import org.quasipot.core.paths.Routes;

/**
 * A place on the basin's boundary where U has a local minimum, as the flow and the mesh show it.
 *
 * @param level U on the mesh: NaN if the nodes around cannot tell
 * @param approaches where traces towards the attractor start
 * @param aim how paths to it are relaxed, if they can be
 */
record Gate(Exit.Kind kind, Vec2 at, double level, Beyond beyond, List<Approach> approaches, Optional<Aim> aim) {
    /**
     * One way of coming to a gate.
     *
     * @param start a point near it where the gradient of U has a direction
     * @param end where the path ends
     * @param shift the whole periods by which both must be moved for the path to start at the attractor as listed
     */
    record Approach(Vec2 start, Vec2 end, Vec2 shift) {}

    /**
     * What the flow does behind a gate.
     *
     * @param winding the periods gained from the attractor to the destination
     * @param returns whether the flow comes back with none gained
     * @param line the flow from the gate on, not wrapped
     */
    record Beyond(Optional<Attractor> destination, List<Integer> winding, boolean returns, List<Vec2> line) {
        static final Beyond UNKNOWN = to(Optional.empty());

        static Beyond to(Optional<Attractor> destination) {
            return new Beyond(destination, List.of(0, 0), false, List.of());
        }
    }

    /** One of the relaxations, with its goal filled in. */
    interface Aim {
        Routes relax(Relaxation relaxation, List<Guess> guesses);
    }

    /** Tells whether paths cross the gate with momentum to spare, so that the place is theirs to find. */
    boolean isCrossed() {
        return kind == Exit.Kind.REGION || kind == Exit.Kind.JUMP;
    }

    Gate as(Exit.Kind otherKind, Vec2 otherPlace) {
        return new Gate(otherKind, otherPlace, level, beyond, approaches, aim);
    }
}
