package org.quasipot.core.regions;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.FixedPoint;
import org.quasipot.core.dynamics.FlowSurvey;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.internal.Numbers;

/**
 * The default regions in any number of variables: an ellipsoid around each of some attractors, sized as a {@link Vicinity}
 * is. They are given as an inequality, from which a model makes a region that knows its own outline.
 */
public final class Ellipsoids {
    /** A path is tested against each ellipsoid at every step. */
    private static final int MOST_ATTRACTORS = 200;

    /** The nearest state is at most half a spacing away along each axis. The rest allows for the rounding of the radii. */
    private static final double BEYOND_HALF = 0.55;

    private Ellipsoids() {}

    /**
     * Returns the inequality that holds near some attractors and keeps clear of a region.
     *
     * @param spacing the distance between states, for reactions, and else 0. Each ellipsoid holds the nearest state
     * @throws InvalidInputException if they are too many
     */
    public static String around(
            FlowSurvey survey,
            List<FixedPoint> attractors,
            Predicate<double[]> avoided,
            double spacing,
            List<String> variables) {
        if (attractors.size() > MOST_ATTRACTORS) {
            throw new InvalidInputException("there are " + attractors.size()
                    + " other attractors, too many for a default region. Give the region B");
        }
        StateSpace space = survey.system().space();
        return attractors.stream()
                .map(attractor ->
                        describe(space, attractor.at(), radius(survey, attractor, avoided), spacing, variables))
                .collect(Collectors.joining(" or "));
    }

    private static double radius(FlowSurvey survey, FixedPoint attractor, Predicate<double[]> avoided) {
        StateSpace space = survey.system().space();
        double clearance = survey.fixedPoints().stream()
                .filter(other -> !survey.isSame(other, attractor))
                .mapToDouble(other -> space.relativeDistance(other.at(), attractor.at()))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        // Noise in n variables keeps a path sqrt(n) standard deviations from the centre.
        double largest = Vicinity.LARGEST_RADIUS * Math.sqrt(Math.max(1, space.dimension() / 2.0));
        return Vicinity.shrunk(
                Math.min(largest, Vicinity.SHARE_OF_CLEARANCE * clearance),
                radius -> probes(space, attractor.at(), radius)
                        .allMatch(probe -> !avoided.test(probe)
                                && survey.destinationOf(probe)
                                        .map(end -> survey.isSame(end, attractor))
                                        .orElse(true)));
    }

    /** Returns points at a relative distance from a centre, in directions that are always the same. */
    private static Stream<double[]> probes(StateSpace space, double[] centre, double radius) {
        SplittableRandom random = new SplittableRandom(0);
        return Stream.generate(() -> DoubleStream.generate(() -> random.nextDouble(-1, 1))
                        .limit(centre.length)
                        .toArray())
                .limit(Vicinity.PROBES)
                .map(direction -> {
                    double scale = radius / MathArrays.safeNorm(direction);
                    return IntStream.range(0, centre.length)
                            .mapToDouble(i -> space.wrap(i, centre[i] + scale * direction[i] * space.width(i)))
                            .toArray();
                })
                .filter(space::contains);
    }

    /** Along a periodic axis the chord of the circle stands for the arc, so that the seam plays no part. */
    private static String describe(
            StateSpace space, double[] centre, double share, double spacing, List<String> variables) {
        List<String> terms = new ArrayList<>();
        for (int i = 0; i < centre.length; i++) {
            BigDecimal radius =
                    Patch.rounded(Math.max(share * space.width(i), BEYOND_HALF * spacing * Math.sqrt(centre.length)));
            String offset = Ellipse.offset(variables.get(i), Ellipse.roundedFor(radius, centre[i]));
            String diameter = Numbers.digits(space.width(i) / Math.PI, 12);
            terms.add("(" + (space.isPeriodic(i) ? diameter + "*sin(" + offset + "/" + diameter + ")" : offset) + "/"
                    + Patch.text(radius) + ")^2");
        }
        return String.join(" + ", terms) + " < 1";
    }
}
