package org.quasipot.core.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.LineSurvey;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.notice.Notice;

/**
 * Transition path theory for a diffusion of one variable, by quadrature: the stationary density, the committors, and the
 * rate of transitions from a region A to a region B. Immutable.
 */
public final class LineTransitions {
    /** The fields at one point. The reactive current is positive towards larger x. */
    public record Values(double density, double forward, double backward, double current) {}

    /** A time that a wider domain changes by more than this is in doubt. */
    public static final double EDGE_TOLERANCE = 0.01;

    private final double eps;
    private final double logFlux;
    private final double logRhoA;
    private final LineTime time;
    private final double fluxError;
    private final List<Values> values = new ArrayList<>();
    private final List<Notice> notices = new ArrayList<>();

    private LineTransitions(Line line, double eps, DoublePredicate a, DoublePredicate b, double[] points) {
        this.eps = eps;
        LineSurvey survey = line.survey();
        Potential potential = line.potential();
        List<Stretch> stretches = stretches(line, eps, a, b);
        double from = stretches.get(0).from();
        double to = stretches.get(stretches.size() - 1).to();
        double[] places = Arrays.stream(points)
                .map(x -> survey.isCircle() ? from + survey.unroll(x - from + survey.low()) - survey.low() : x)
                .toArray();
        ScaleGrid grid = ScaleGrid.through(
                        potential,
                        eps,
                        DoubleStream.concat(
                                stretches.stream().flatMapToDouble(part -> DoubleStream.of(part.from(), part.to())),
                                Arrays.stream(places).filter(x -> x > from && x < to)))
                .orElseThrow(() -> new InvalidInputException("at eps = " + Numbers.brief(eps) + " the barriers between "
                        + Numbers.brief(from) + " and " + Numbers.brief(to)
                        + " are too high for quadrature, or the noise"
                        + " vanishes on the way. Use a larger eps, or a narrower domain"));
        ReactiveFields coarse = new ReactiveFields(grid, stretches, survey.isCircle(), eps);
        ReactiveFields fine = new ReactiveFields(grid.halved(potential, eps), stretches, survey.isCircle(), eps);
        logFlux = fine.logFlux();
        logRhoA = fine.logRhoA();
        time = LineTime.of(coarse.logRhoA() - coarse.logFlux(), logRhoA - logFlux);
        if (!Double.isFinite(time.log10())) {
            throw new InvalidInputException(
                    "at eps = " + Numbers.brief(eps)
                            + " paths never reach one of the regions, since the noise vanishes at its edge. Let it begin short of there");
        }
        fluxError = LineTime.of(coarse.logFlux(), logFlux).error();
        for (double x : places) {
            Values near = fine.at(Math.max(from, Math.min(to, x)));
            boolean allowed = survey.isCircle() || (x >= survey.low() && x <= survey.high());
            values.add(
                    !allowed
                            ? new Values(Double.NaN, Double.NaN, Double.NaN, Double.NaN)
                            : x < from || x > to ? new Values(0, near.forward(), near.backward(), 0) : near);
        }
        ZeroEnergyCurve curve = potential.curve();
        DoubleStream.of(from, to)
                .filter(x -> curve.variance(x) == 0 && curve.drift(x) == 0)
                .forEach(x -> notices.add(LineNotice.ABSORBING_EDGE.warning(x)));
    }

    /**
     * Solves for one noise level, and checks the time against a {@linkplain Line#widened wider domain}.
     *
     * @param points where the fields are wanted
     * @throws InvalidInputException if a region is empty, the two overlap, or the model has reactions
     */
    public static LineTransitions of(Line line, double eps, DoublePredicate a, DoublePredicate b, double[] points) {
        line.requireDiffusion(eps);
        LineTransitions transitions = new LineTransitions(line, eps, a, b, points);
        line.widened().ifPresent(wide -> transitions.compareWith(wide, line.survey(), a, b));
        return transitions;
    }

    /** Beyond the old edges, each region goes on as it was there. */
    private void compareWith(Line wide, LineSurvey survey, DoublePredicate a, DoublePredicate b) {
        DoubleUnaryOperator clamp = x -> Math.max(survey.low(), Math.min(survey.high(), x));
        LineTransitions other;
        try {
            other = new LineTransitions(
                    wide, eps, x -> a.test(clamp.applyAsDouble(x)), x -> b.test(clamp.applyAsDouble(x)), new double[0]);
        } catch (InvalidInputException e) {
            // Beyond the edge the flow falls away by more than the quadrature can follow; escape reports such exits.
            return;
        }
        double change = time.differenceFrom(other.time);
        if (change > EDGE_TOLERANCE) {
            notices.add(LineNotice.EDGE_MATTERS.warning(eps, Numbers.digits(100 * change, 2)));
        }
    }

    /** Cuts the line into stretches, without tails where the density underflows. A circle is cut open inside A. */
    private static List<Stretch> stretches(Line line, double eps, DoublePredicate a, DoublePredicate b) {
        LineSurvey survey = line.survey();
        StateSpace space = survey.system().space();
        DoublePredicate inA = x -> a.test(space.wrap(0, x));
        DoublePredicate inB = x -> b.test(space.wrap(0, x));
        List<Stretch> stretches = Stretch.of(survey.low(), survey.high(), survey.turningPoints(), inA, inB);
        Stretch home = first(stretches, Stretch.Owner.A);
        first(stretches, Stretch.Owner.B);
        if (survey.isCircle()) {
            double cut = (home.from() + home.to()) / 2;
            double turn = survey.high() - survey.low();
            return Stretch.of(
                    cut,
                    cut + turn,
                    DoubleStream.concat(
                            survey.turningPoints(), survey.turningPoints().map(x -> x + turn)),
                    inA,
                    inB);
        }
        int last = stretches.size() - 1;
        double height = ScaleGrid.UNDERFLOW * eps;
        Stretch lowest = stretches.get(0);
        Stretch highest = stretches.get(last);
        stretches.set(
                0,
                new Stretch(
                        line.potential().endOfTail(lowest.to(), lowest.from(), height), lowest.to(), lowest.owner()));
        stretches.set(
                last,
                new Stretch(
                        highest.from(),
                        line.potential().endOfTail(highest.from(), highest.to(), height),
                        highest.owner()));
        return stretches;
    }

    private static Stretch first(List<Stretch> stretches, Stretch.Owner region) {
        return stretches.stream()
                .filter(stretch -> stretch.owner() == region)
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("the region " + region + " holds no point of the domain"));
    }

    public double eps() {
        return eps;
    }

    /** Returns the number of transitions from A to B in a unit of time. */
    public double flux() {
        return Math.exp(logFlux);
    }

    /** Returns an estimate of the flux's relative error. */
    public double fluxError() {
        return fluxError;
    }

    /** Returns the share of time for which A was the last region visited. */
    public double rhoA() {
        return Math.exp(logRhoA);
    }

    /** Returns the mean transition time, rho_A over the flux. */
    public LineTime time() {
        return time;
    }

    /** Returns the fields at the points that were asked for: NaN behind a wall. */
    public List<Values> values() {
        return List.copyOf(values);
    }

    public List<Notice> notices() {
        return List.copyOf(notices);
    }
}
