package org.quasipot.core.regions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.dynamics.Cycle;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Region;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.geometry.internal.Measures;

/**
 * Small neighbourhoods of some attractors, each well inside its basin: an ellipse around a point, a band along a cycle.
 * Sizes are shares of the domain's sides, rounded to two digits, so units play no other part. Immutable.
 */
public final class Vicinity implements Region {
    /** The largest radius, as a share of the domain's sides. A band along a cycle is half as wide. */
    static final double LARGEST_RADIUS = 0.1;

    /** The largest share of the way to the next equilibrium or cycle. */
    static final double SHARE_OF_CLEARANCE = 0.3;

    /** The flow must return from this many radii away. */
    private static final double MARGIN = 1.5;

    static final int PROBES = 16;
    private static final double SHRINKAGE = 0.7;

    /** This many leave a seventieth of the radius, which few meshes could still show. */
    private static final int MOST_SHRINKS = 12;

    /** The rays, and the points on each, at which a vicinity is tested against a region that it must not touch. */
    private static final int RAYS = 64;

    private static final int POINTS_PER_RAY = 16;

    private final StateSpace space;
    private final Patch[] patches;

    private Vicinity(StateSpace space, List<Patch> patches) {
        this.space = space;
        this.patches = patches.toArray(Patch[]::new);
    }

    /** Returns the union of the neighbourhoods of some attractors. Each stands for the portrait's own in whose basin it lies. */
    public static Vicinity of(PhasePortrait portrait, List<Attractor> attractors) {
        return of(portrait, attractors, Optional.empty());
    }

    /** Returns the same, with each neighbourhood shrunk until it keeps clear of a region. */
    public static Vicinity of(PhasePortrait portrait, List<Attractor> attractors, Optional<Region> avoided) {
        return new Vicinity(
                portrait.space(),
                attractors.stream()
                        .flatMap(attractor -> patches(portrait, own(portrait, attractor), avoided))
                        .toList());
    }

    /** An attractor that was typed in, or found by another portrait, equals none of this portrait's. */
    static Attractor own(PhasePortrait portrait, Attractor attractor) {
        return portrait.attractors().contains(attractor) ? attractor : portrait.attractorFrom(attractor.at());
    }

    private static Stream<Patch> patches(PhasePortrait portrait, Attractor attractor, Optional<Region> avoided) {
        StateSpace space = portrait.space();
        double largest = attractor instanceof Cycle ? LARGEST_RADIUS / 2 : LARGEST_RADIUS;
        double radius = shrunk(
                Math.min(largest, SHARE_OF_CLEARANCE * clearance(portrait, attractor)),
                wider -> avoided.filter(region -> meets(space, attractor, wider, region))
                                .isEmpty()
                        && flowReturns(portrait, attractor, wider));
        Vec2 radii = new Vec2(space.width(0), space.width(1)).times(radius);
        return attractor instanceof Cycle cycle
                ? Stream.of(new Tube(space, cycle.points(), radii))
                : images(space, attractor.at(), radii).map(centre -> new Ellipse(centre, radii));
    }

    /** Shrinks a radius until the wider ring around it passes a test. */
    static double shrunk(double largest, DoublePredicate isClear) {
        double radius = largest;
        for (int k = 0; k < MOST_SHRINKS && !isClear.test(MARGIN * radius); k++) {
            radius *= SHRINKAGE;
        }
        return radius;
    }

    /** Returns a point, and those of its images across the seams that come within some radii of the domain. */
    static Stream<Vec2> images(StateSpace space, Vec2 point, Vec2 radii) {
        return images(space, 0, point.x(), radii.x())
                .flatMap(x -> images(space, 1, point.y(), radii.y()).map(y -> new Vec2(x, y)));
    }

    private static Stream<Double> images(StateSpace space, int axis, double coordinate, double radius) {
        double x = space.wrap(axis, coordinate);
        return space.isPeriodic(axis)
                ? Stream.of(x, x - space.width(axis), x + space.width(axis))
                        .filter(image -> image + radius > space.low(axis) && image - radius < space.high(axis))
                : Stream.of(x);
    }

    private static boolean meets(StateSpace space, Attractor attractor, double radius, Region region) {
        for (Vec2 point : points(attractor)) {
            for (int k = 0; k < RAYS * POINTS_PER_RAY; k++) {
                int ray = k / POINTS_PER_RAY;
                double length = radius * (k % POINTS_PER_RAY + 1) / POINTS_PER_RAY;
                // A region may be no more than an edge, as that of extinct states is.
                Vec2 probe = Measures.nearestIn(space.domain(), probe(space, point, length, 2 * Math.PI * ray / RAYS));
                if (region.contains(probe.x(), probe.y()) && space.contains(probe)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static Vec2 probe(StateSpace space, Vec2 centre, double radius, double angle) {
        Vec2 offset = new Vec2(space.width(0) * Math.cos(angle), space.width(1) * Math.sin(angle));
        return space.wrap(centre.plus(offset.times(radius)));
    }

    static List<Vec2> points(Attractor attractor) {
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
        StateSpace space = portrait.space();
        double least = Double.POSITIVE_INFINITY;
        for (Vec2 point : points(attractor)) {
            for (Vec2 obstacle : obstacles) {
                least = Math.min(least, space.relativeDistance(point, obstacle));
            }
        }
        return least;
    }

    /** Probes a ring of the given radius: a slanted basin boundary can pass much closer than its saddle. */
    private static boolean flowReturns(PhasePortrait portrait, Attractor attractor, double radius) {
        StateSpace space = portrait.space();
        List<Vec2> points = points(attractor);
        for (int k = 0; k < PROBES; k++) {
            // Seven turns to a lap, so that the probes of a cycle fall on both of its sides.
            double angle = 2 * Math.PI * 7 * k / PROBES;
            Vec2 probe = probe(space, points.get(k * points.size() / PROBES), radius, angle);
            Optional<Attractor> end = space.contains(probe) ? portrait.destinationOf(probe) : Optional.empty();
            if (end.isPresent() && !end.get().equals(attractor)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean contains(double x, double y) {
        double wrappedX = space.wrap(0, x);
        double wrappedY = space.wrap(1, y);
        for (Patch patch : patches) {
            if (patch.contains(wrappedX, wrappedY)) {
                return true;
            }
        }
        return false;
    }

    /** Says which points belong, in the given names of the two variables. An ellipse is given as an inequality. */
    public String describe(List<String> variables) {
        return Arrays.stream(patches).map(patch -> patch.describe(variables)).collect(Collectors.joining(" or "));
    }
}
