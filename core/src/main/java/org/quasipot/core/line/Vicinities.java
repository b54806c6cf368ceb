package org.quasipot.core.line;

import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quasipot.core.dynamics.FixedPoint;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.internal.Numbers;

/** Small intervals around some attractors on a line: the default regions of transition path theory. Immutable. */
public final class Vicinities implements DoublePredicate {
    /** The largest radius as a share of the domain, and of the way to the next equilibrium; both are as in the plane. */
    private static final double LARGEST_RADIUS = 0.1;

    private static final double SHARE_OF_CLEARANCE = 0.3;

    private final StateSpace space;
    private final double[] centres;
    private final double[] radii;

    /** Creates the intervals, each of which keeps well clear of the next equilibrium and of another region. */
    public Vicinities(Line line, List<FixedPoint> attractors, DoublePredicate other) {
        space = line.survey().system().space();
        centres =
                attractors.stream().mapToDouble(attractor -> attractor.at()[0]).toArray();
        radii = new double[centres.length];
        for (int k = 0; k < centres.length; k++) {
            double centre = centres[k];
            double clearance = Stream.of(
                            line.survey().turningPoints(),
                            line.nearest(other, centre, false).stream(),
                            line.nearest(other, centre, true).stream())
                    .flatMapToDouble(points -> points)
                    .map(x -> Math.abs(space.offset(0, x - centre)))
                    .filter(distance -> distance > 0)
                    .min()
                    .orElse(Double.POSITIVE_INFINITY);
            double radius = Math.min(LARGEST_RADIUS * space.width(0), SHARE_OF_CLEARANCE * clearance);
            radii[k] = Double.parseDouble(Numbers.digits(radius, 2));
        }
    }

    @Override
    public boolean test(double x) {
        return IntStream.range(0, centres.length).anyMatch(k -> Math.abs(space.offset(0, x - centres[k])) < radii[k]);
    }

    /** Returns the intervals as inequalities in the variable's name. */
    public String describe(String variable) {
        return IntStream.range(0, centres.length)
                .mapToObj(k -> "abs(" + variable + (centres[k] < 0 ? " + " : " - ")
                        + Numbers.brief(Math.abs(centres[k])) + ") < " + Numbers.brief(radii[k]))
                .collect(Collectors.joining(" or "));
    }
}
