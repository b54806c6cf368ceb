package org.quasipot.core.regions;

import java.util.List;
import java.util.Optional;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Inequality;
import org.quasipot.core.geometry.Region;
import org.quasipot.core.geometry.StateRegion;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.geometry.Vec2;

/**
 * What counts as a transition: leaving A and then entering B or, if {@code slipsFrom} is given, slipping by a period.
 *
 * @param slipsFrom the centre of A. A slip ends in another image of A, or a whole period from that centre
 */
public record Transitions(StateRegion a, Optional<StateRegion> b, Optional<List<Double>> slipsFrom) {
    public Transitions {
        if (b.isEmpty() && slipsFrom.isEmpty()) {
            throw new InvalidInputException("a transition needs a region B to enter, or a period to slip by");
        }
        slipsFrom = slipsFrom.map(List::copyOf);
    }

    /** Refuses slips in a space that has no periodic axis. */
    public void requirePossibleIn(StateSpace space) {
        if (slipsFrom.isPresent() && !space.hasPeriodicAxes()) {
            throw new InvalidInputException(
                    "a phase slip needs a periodic axis, and this model has none on its domain");
        }
    }

    public static Transitions between(StateRegion a, StateRegion b) {
        return new Transitions(a, Optional.of(b), Optional.empty());
    }

    /** Returns the transitions between regions of the plane. */
    public static Transitions between(Region a, Region b) {
        return between(planar(a), planar(b));
    }

    /** Returns the slips of a whole period from the point {@code centre} of A, and the transitions to B if there is one. */
    public static Transitions withSlips(Region a, Optional<Region> b, Vec2 centre) {
        return new Transitions(planar(a), b.map(Transitions::planar), Optional.of(List.of(centre.x(), centre.y())));
    }

    /** Returns a region of the plane as one of states. It names no pieces, which methods for the plane do without. */
    public static StateRegion planar(Region region) {
        return new StateRegion() {
            @Override
            public boolean contains(double[] x) {
                return region.contains(x[0], x[1]);
            }

            @Override
            public List<List<Inequality>> pieces() {
                return List.of();
            }
        };
    }
}
