package org.quasipot.core.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.paths.Route;
import org.quasipot.core.paths.Station;
import org.quasipot.core.sde.StochasticSystem;
import org.quasipot.core.study.internal.Doubt;
import org.quasipot.core.study.internal.NoiseWidth;

/**
 * The weak-noise time P exp(barrier / eps) with the ways in which it fails at a given eps, for any number of variables:
 * the drift is not linear across the noise's width at the attractor or a saddle; the path gains little action on its last
 * turn (Kramers' turnover); or a wall lies within that width. {@link TimeChoice} adds the fourth way, a rival exit that
 * is not counted. Immutable.
 */
public final class WeakNoise {
    /** Routes within this many times eps of the cheapest carry over 1% of the rate, and are tested too. */
    private static final double RIVAL = 4.6;

    /** The Riccati equation gives the prefactor to this share, or withholds it. */
    private static final double PREFACTOR_ERROR = 1e-3;

    /** An equilibrium within this share of the space from a wall is on it, which its prefactor allows for. */
    private static final double ON_WALL = 1e-7;

    private final StateSpace space;
    private final NoiseWidth home;
    private final List<Way> ways = new ArrayList<>();
    private final DoubleUnaryOperator log10Time;
    private final DoubleFunction<List<Notice>> objections;
    private final boolean smooth;

    /**
     * A relaxed path, and the saddle at which it ends.
     */
    public record Crossing(Route route, List<Double> saddle) {
        public Crossing(Route route, double[] saddle) {
            this(route, Arrays.stream(saddle).boxed().toList());
        }
    }

    private record Way(Route route, NoiseWidth saddle, double lastTurn) {}

    /**
     * Takes the formula and what it rests on.
     *
     * @param crossings the routes whose rates it adds, at least one
     * @param log10Time the decimal logarithm of the time at an eps
     * @param objections any other notices at an eps; a warning among them rules the formula out
     * @param smooth whether U is smooth at the saddle, so that the formula's error is of the order of eps
     */
    public WeakNoise(
            StochasticSystem system,
            double[] attractor,
            List<Crossing> crossings,
            DoubleUnaryOperator log10Time,
            DoubleFunction<List<Notice>> objections,
            boolean smooth) {
        space = system.space();
        home = new NoiseWidth(system, attractor);
        for (Crossing crossing : crossings) {
            double[] saddle =
                    crossing.saddle().stream().mapToDouble(Double::doubleValue).toArray();
            ways.add(new Way(crossing.route(), new NoiseWidth(system, saddle), lastTurn(crossing.route())));
        }
        ways.sort(Comparator.comparingDouble(way -> way.route().action()));
        this.log10Time = log10Time;
        this.objections = objections;
        this.smooth = smooth;
    }

    double barrier() {
        return ways.get(0).route().action();
    }

    double log10Time(double eps) {
        return log10Time.applyAsDouble(eps);
    }

    /** Returns the power of eps with which the formula's error falls. Without a Hessian it may be that of a width. */
    double order() {
        return smooth ? 1 : 0.5;
    }

    /** Returns the relative error that the barrier and the prefactor themselves bring. */
    double numericalError(double eps) {
        return PREFACTOR_ERROR + Math.expm1(ways.get(0).route().error() / eps);
    }

    /** Returns what each test finds at a noise level. */
    List<Doubt> doubts(double eps) {
        List<Doubt> doubts = new ArrayList<>(near(home, 1, eps));
        List<Way> rivals = ways.stream()
                .filter(way -> way.route().action() - barrier() < RIVAL * eps)
                .toList();
        double total = rivals.stream().mapToDouble(way -> weight(way, eps)).sum();
        for (Way way : rivals) {
            double share = weight(way, eps) / total;
            doubts.addAll(near(way.saddle(), share, eps));
            double gain = way.lastTurn() / eps;
            doubts.add(new Doubt(share * turnover(gain), StudyNotice.WEAK_DAMPING.note(eps, Numbers.digits(gain, 2))));
        }
        objections.apply(eps).stream()
                .filter(Notice::isWarning)
                .forEach(objection -> doubts.add(new Doubt(Double.POSITIVE_INFINITY, objection.asNote())));
        return doubts;
    }

    private double weight(Way way, double eps) {
        return Math.exp((barrier() - way.route().action()) / eps);
    }

    private List<Doubt> near(NoiseWidth place, double share, double eps) {
        double[] at = place.centre();
        List<Doubt> doubts = new ArrayList<>();
        doubts.add(
                new Doubt(share * place.nonlinearity(eps), StudyNotice.NONLINEAR_DRIFT.note(eps, Numbers.point(at))));
        int[] touched = space.wallsWithin(at, ON_WALL);
        for (int k = 0; k < space.walls().size(); k++) {
            int wall = k;
            if (Arrays.stream(touched).noneMatch(each -> each == wall)) {
                double[] normal = new double[at.length];
                double cut = place.beyond(normal, space.walls().get(k).gradient(at, normal), eps);
                doubts.add(
                        new Doubt(share * cut / (1 - cut), StudyNotice.WALL_WITHIN_NOISE.note(eps, Numbers.point(at))));
            }
        }
        return doubts;
    }

    /**
     * Returns by what share the time exceeds the formula's when a turn gains d times eps. Mel'nikov and Meshkov's factor
     * gives 1 / d for small d, and 2 exp(-d / 4) / sqrt(pi d) for large d. This joins the two, and is below neither.
     */
    private static double turnover(double d) {
        return (1 / d + 2 / Math.sqrt(Math.PI * d)) * Math.exp(-d / 4);
    }

    /** Returns the action gained since the path last passed between the attractor and the saddle: infinity if it never did. */
    private double lastTurn(Route route) {
        List<Station> stations = route.stations();
        ToDoubleFunction<double[]> outward =
                home.towards(stations.get(stations.size() - 1).at());
        boolean hasBeenBehind = false;
        double later = 0;
        for (int k = stations.size() - 1; k >= 0; k--) {
            double position = outward.applyAsDouble(stations.get(k).at());
            if (hasBeenBehind && later > 0 && position < later) {
                return route.action() - stations.get(k).action();
            }
            hasBeenBehind |= position < 0;
            later = position;
        }
        return Double.POSITIVE_INFINITY;
    }
}
