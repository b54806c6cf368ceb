package org.quasipot.core.regions;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.dynamics.Cycle;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Region;
import org.quasipot.core.geometry.Vec2;

/**
 * Small neighbourhoods of some attractors, each well inside its basin: an ellipse around a point, a band along a cycle.
 * Sizes are shares of the domain's sides, rounded to two digits, so units play no other part. Immutable.
 */
public final class Vicinity implements Region {
    /** The largest radius, as a share of the domain's sides. A band along a cycle is half as wide. */
    private static final double LARGEST_RADIUS = 0.1;

    /** The largest share of the way to the next equilibrium or cycle. */
    private static final double SHARE_OF_CLEARANCE = 0.3;

    /** The flow must return from this many radii away. */
    private static final double MARGIN = 1.5;

    private static final int PROBES = 16;
    private static final double SHRINKAGE = 0.7;

    /** This many leave a seventieth of the radius, which few meshes could still show. */
    private static final int MOST_SHRINKS = 12;

    private final List<Patch> patches;

    private Vicinity(List<Patch> patches) {
        this.patches = patches;
    }

    /** Returns the union of the neighbourhoods of some attractors. Each stands for the portrait's own in whose basin it lies. */
    public static Vicinity of(PhasePortrait portrait, List<Attractor> attractors) {
        return new Vicinity(attractors.stream()
                .map(attractor -> patch(portrait, own(portrait, attractor)))
                .toList());
    }

    /** An attractor that was typed in, or found by another portrait, equals none of this portrait's. */
    static Attractor own(PhasePortrait portrait, Attractor attractor) {
        return portrait.attractors().contains(attractor) ? attractor : portrait.attractorFrom(attractor.at());
    }

    private static Patch patch(PhasePortrait portrait, Attractor attractor) {
        double largest = attractor instanceof Cycle ? LARGEST_RADIUS / 2 : LARGEST_RADIUS;
        double radius = Math.min(largest, SHARE_OF_CLEARANCE * clearance(portrait, attractor));
        for (int k = 0; k < MOST_SHRINKS && !flowReturns(portrait, attractor, MARGIN * radius); k++) {
            radius *= SHRINKAGE;
        }
        Vec2 radii = new Vec2(portrait.domain().width(), portrait.domain().height()).times(radius);
        return attractor instanceof Cycle cycle ? new Tube(cycle.points(), radii) : new Ellipse(attractor.at(), radii);
    }

    private static List<Vec2> points(Attractor attractor) {
        return attractor instanceof Cycle cycle ? cycle.points() : List.of(attractor.at());
    }

    /** Returns the distance to the nearest other equilibrium or cycle. */
    private static double clearance(PhasePortrait portrait, Attractor attractor) {
        List<Vec2> obstacles = new ArrayList<>();
        portrait.equilibria().stream()
                .filter(equilibrium -> !equilibrium.isStable())
                .forEach(equilibrium -> obstacles.add(equilibrium.at()));
        portrait.unstableCycles().forEach(cycle -> obstacles.addAll(cycle.points()));
        portrait.attractors().stream()
                .filter(other -> !other.equals(attractor))
                .forEach(other -> obstacles.addAll(points(other)));
        double least = Double.POSITIVE_INFINITY;
        for (Vec2 point : points(attractor)) {
            for (Vec2 obstacle : obstacles) {
                least = Math.min(least, portrait.domain().relativeDistance(point, obstacle));
            }
        }
        return least;
    }

    /** Probes a ring of the given radius: a slanted basin boundary can pass much closer than its saddle. */
    private static boolean flowReturns(PhasePortrait portrait, Attractor attractor, double radius) {
        Domain domain = portrait.domain();
        List<Vec2> points = points(attractor);
        for (int k = 0; k < PROBES; k++) {
            // Seven turns to a lap, so that the probes of a cycle fall on both of its sides.
            double angle = 2 * Math.PI * 7 * k / PROBES;
            Vec2 offset = new Vec2(domain.width() * Math.cos(angle), domain.height() * Math.sin(angle));
            Vec2 probe = points.get(k * points.size() / PROBES).plus(offset.times(radius));
            Optional<Attractor> end = domain.contains(probe) ? portrait.destinationOf(probe) : Optional.empty();
            if (end.isPresent() && !end.get().equals(attractor)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean contains(double x, double y) {
        for (Patch patch : patches) {
            if (patch.contains(x, y)) {
                return true;
            }
        }
        return false;
    }

    /** Says which points belong, in the given names of the two variables. An ellipse is given as an inequality. */
    public String describe(List<String> variables) {
        return patches.stream().map(patch -> patch.describe(variables)).collect(Collectors.joining(" or "));
    }
}
