package org.quasipot.core.dynamics;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.internal.Bisection;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.sde.StochasticSystem;

/**
 * The survey of a flow in one variable, where the sign of the drift decides everything. A point at which it changes from
 * positive to negative attracts, whether the drift is smooth there, flat, or jumps.
 */
public final class LineSurvey implements FlowSurvey {
    /** Walls are sought at this many points of the domain. */
    private static final int SAMPLES = 4096;

    private final StochasticSystem system;
    private final double low;
    private final double high;
    private final boolean circle;
    private final SignChanges roots;

    private LineSurvey(StochasticSystem system) {
        this.system = system;
        StateSpace space = system.space();
        DoublePredicate allowed = x -> space.walls().stream().allMatch(wall -> wall.value(new double[] {x}) >= 0);
        double inside = space.samples(1).get(0)[0];
        double reach = space.isPeriodic(0) ? space.width(0) : 0;
        double first = end(allowed, inside, space.low(0) - reach);
        double last = end(allowed, inside, space.high(0) + reach);
        circle = space.isPeriodic(0) && last - first >= space.width(0);
        low = circle ? space.low(0) : first;
        high = circle ? space.high(0) : last;
        for (double[] x : space.samples(SAMPLES)) {
            if (!(unroll(x[0]) >= low && unroll(x[0]) <= high)) {
                throw new InvalidInputException("the walls cut the domain into separate intervals, one from "
                        + Numbers.brief(low) + " to " + Numbers.brief(high) + ". Narrow the domain to one of them");
            }
        }
        roots = new SignChanges(system, low, high, circle, isWall(false), isWall(true));
    }

    /**
     * Surveys the flow of a system of one variable.
     *
     * @throws InvalidInputException if it has more, or if its walls leave no single interval
     */
    public static LineSurvey of(StochasticSystem system) {
        if (system.dimension() != 1) {
            throw new InvalidInputException("this method takes one variable, and the system has " + system.dimension());
        }
        NoAttractor.requireDefined(system);
        return new LineSurvey(system);
    }

    private static double end(DoublePredicate allowed, double from, double to) {
        for (int k = 1; k <= SAMPLES; k++) {
            double x = k == SAMPLES ? to : from + (to - from) * k / SAMPLES;
            if (!allowed.test(x)) {
                double wall = Bisection.boundary(allowed, from + (to - from) * (k - 1) / SAMPLES, x);
                return Math.abs(wall) < Math.ulp(to - from) && allowed.test(0) ? 0 : wall;
            }
        }
        return to;
    }

    /** Returns the lower end of the interval that the walls leave of the domain. */
    public double low() {
        return low;
    }

    public double high() {
        return high;
    }

    /** Tells whether the two ends are one point. */
    public boolean isCircle() {
        return circle;
    }

    /** Tells whether the upper or the lower end is a wall. */
    public boolean isWall(boolean upper) {
        double beyond = upper ? high + Roots.SAME * (high - low) : low - Roots.SAME * (high - low);
        return !circle && !system.space().allows(new double[] {beyond});
    }

    /** Returns the image of a point of a periodic axis that lies at or above the lower end. */
    public double unroll(double x) {
        StateSpace space = system.space();
        return space.isPeriodic(0) ? x - space.width(0) * Math.floor((x - low) / space.width(0)) : x;
    }

    /** Returns the points between which the drift keeps its sign. */
    public DoubleStream turningPoints() {
        return roots.turningPoints();
    }

    @Override
    public StochasticSystem system() {
        return system;
    }

    @Override
    public List<FixedPoint> fixedPoints() {
        return roots.fixedPoints();
    }

    @Override
    public FixedPoint firstAttractor() {
        if (attractors().isEmpty()) {
            throw new InvalidInputException(
                    roots.onContinuum().isPresent()
                            ? NoAttractor.ofContinuum(
                                    new double[] {roots.onContinuum().getAsDouble()})
                            : "there is no stable point in the domain: the flow "
                                    + inWords(low + 0.347 * (high - low)));
        }
        return attractors().get(0);
    }

    @Override
    public FixedPoint attractorFrom(double[] start) {
        NoAttractor.requireInside(system.space(), start);
        return destinationOf(start)
                .orElseThrow(() -> new InvalidInputException("no stable point is reached from "
                        + Numbers.brief(start[0]) + ": the flow " + inWords(unroll(start[0]))));
    }

    @Override
    public Optional<FixedPoint> destinationOf(double[] start) {
        return fixedPointAt(restFrom(unroll(start[0]))).filter(FixedPoint::isStable);
    }

    @Override
    public List<double[]> flowLine(double[] start) {
        double x = unroll(start[0]);
        return List.of(start.clone(), new double[] {start[0] + restFrom(x) - x});
    }

    @Override
    public Rim rimOf(FixedPoint attractor) {
        double home = attractor.at()[0];
        List<Pass> passes = new ArrayList<>();
        for (int side = -1; side <= 1; side += 2) {
            boolean upper = side > 0;
            double top = next(home, upper, FixedPoint::isPass);
            Optional<FixedPoint> saddle = fixedPointAt(top).filter(FixedPoint::isPass);
            if (saddle.isPresent()) {
                double end = next(top, upper, FixedPoint::isStable);
                List<double[]> descent = List.of(new double[] {top}, new double[] {home});
                List<double[]> onward = end == top && isWall(upper)
                        ? descent.subList(0, 1)
                        : List.of(descent.get(0), new double[] {end});
                passes.add(Pass.of(
                        system.space(),
                        saddle.get(),
                        List.of(descent),
                        onward,
                        fixedPointAt(end).filter(FixedPoint::isStable)));
            }
        }
        return new Rim(passes, List.of(), List.of());
    }

    @Override
    public List<Notice> notices() {
        List<Notice> notices = new ArrayList<>();
        roots.onContinuum().ifPresent(x -> notices.add(FlowNotice.CONTINUUM.warning(x)));
        Hints.invariantEdge(system).ifPresent(notices::add);
        return List.copyOf(notices);
    }

    /** Returns where the flow from a point stops, or the end by which it leaves, or the point one turn on. */
    private double restFrom(double x) {
        double drift = system.driftAt(new double[] {x})[0];
        return fixedPointAt(x).isPresent() || !(Math.abs(drift) > 0) ? x : next(x, drift > 0, point -> true);
    }

    /** Returns the nearest image of a fixed point of some kind, beyond a point on one side; or else the end. */
    private double next(double x, boolean upper, Predicate<FixedPoint> kind) {
        double period = high - low;
        double sign = upper ? 1 : -1;
        double nearest = circle ? x + sign * period : upper ? high : low;
        for (FixedPoint point : fixedPoints()) {
            for (int turn = circle ? -2 : 0; turn <= (circle ? 2 : 0) && kind.test(point); turn++) {
                double image = point.at()[0] + turn * period;
                nearest = sign * (image - x) > 0 && sign * (image - nearest) < 0 ? image : nearest;
            }
        }
        return nearest;
    }

    private Optional<FixedPoint> fixedPointAt(double x) {
        double rounding = 16 * Math.ulp(Math.abs(x) + high - low);
        return fixedPoints().stream()
                .filter(point -> Math.abs(system.space().offset(0, point.at()[0] - x)) <= rounding)
                .findFirst();
    }

    private String inWords(double start) {
        double end = restFrom(start);
        Optional<FixedPoint> rest = fixedPointAt(end);
        if (rest.isPresent()) {
            return NoAttractor.endsAt(rest.get().type(), rest.get().at());
        }
        if (circle && end != start) {
            return "runs round the circle without rest";
        }
        UnitDrift drift = new UnitDrift(system);
        return NoAttractor.strays(drift, drift.toUnits(new double[] {2 * end - start}), end != start);
    }
}
