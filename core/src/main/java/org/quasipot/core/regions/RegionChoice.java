package org.quasipot.core.regions;

import java.util.List;
import java.util.Optional;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Region;
import org.quasipot.core.geometry.Vec2;

/** The regions that a transition leaves and enters, with a {@link Vicinity} for each that the user did not give. */
public record RegionChoice(Region a, Region b) {
    /**
     * Fills in the defaults: A around the start, and B around every attractor that does not meet A. A default keeps clear
     * of a region that is given.
     *
     * @param start if empty, the first attractor that does not meet B
     * @throws InvalidInputException if no attractor is left for a default
     */
    public static RegionChoice of(
            PhasePortrait portrait, Optional<Region> a, Optional<Region> b, Optional<Attractor> start) {
        Region from =
                a.orElseGet(() -> Vicinity.of(portrait, List.of(start.orElseGet(() -> firstOutside(portrait, b))), b));
        return new RegionChoice(
                from,
                b.or(() -> othersThan(portrait, from))
                        .orElseThrow(() -> new InvalidInputException("the domain holds no attractor outside A for"
                                + " transitions to reach. Give the region B that they should enter")));
    }

    /** Returns the vicinity of the attractors that do not meet a region, if there are any. */
    public static Optional<Region> othersThan(PhasePortrait portrait, Region a) {
        List<Attractor> others = outside(portrait, a);
        return others.isEmpty() ? Optional.empty() : Optional.of(Vicinity.of(portrait, others, Optional.of(a)));
    }

    /**
     * Returns the first attractor that does not meet B.
     *
     * @throws InvalidInputException if there is none
     */
    public static Attractor firstOutside(PhasePortrait portrait, Optional<Region> b) {
        Attractor first = portrait.firstAttractor();
        return b.isEmpty()
                ? first
                : outside(portrait, b.get()).stream()
                        .findFirst()
                        .orElseThrow(() -> new InvalidInputException(
                                "B meets every attractor, so none is left to start from. Give the region A"));
    }

    private static List<Attractor> outside(PhasePortrait portrait, Region region) {
        return portrait.attractors().stream()
                .filter(attractor -> pointIn(portrait, region, attractor).isEmpty())
                .toList();
    }

    /** Returns a point of an attractor that lies in a region, if there is one. */
    public static Optional<Vec2> pointIn(PhasePortrait portrait, Region region, Attractor attractor) {
        return Vicinity.points(attractor).stream()
                .map(portrait.space()::wrap)
                .filter(at -> region.contains(at.x(), at.y()))
                .findFirst();
    }
}
