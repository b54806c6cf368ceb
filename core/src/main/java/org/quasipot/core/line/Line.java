package org.quasipot.core.line;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.FixedPoint;
import org.quasipot.core.dynamics.LineSurvey;
import org.quasipot.core.dynamics.Pass;
import org.quasipot.core.geometry.Boundary;
import org.quasipot.core.sde.StochasticSystem;
import org.quasipot.core.sde.internal.NoiseLevel;

/**
 * A model of one variable, solved by quadrature: the quasipotential to about 1e-13 of its size for any Hamiltonian, and
 * for a diffusion the exact mean times. Walls, a periodic axis and jumps of the drift need no special treatment. An open
 * edge of the domain reflects. Immutable.
 */
public final class Line {
    /** To learn what an open edge hides, the domain is widened there by up to this share of its width. */
    private static final double WIDENING = 0.5;

    private static final int WIDENING_SAMPLES = 64;

    private final LineSurvey survey;
    private final Potential potential;

    private Line(LineSurvey survey) {
        this.survey = survey;
        potential = new Potential(
                survey.system().hamiltonian(), survey.low(), survey.high(), survey.isCircle(), survey.turningPoints());
    }

    /**
     * Surveys a system and integrates its momentum.
     *
     * @throws InvalidInputException unless it has one variable
     */
    public static Line of(StochasticSystem system) {
        return of(LineSurvey.of(system));
    }

    public static Line of(LineSurvey survey) {
        return new Line(survey);
    }

    public LineSurvey survey() {
        return survey;
    }

    /**
     * Returns the least action of the direct way between two points: infinite if the noise cannot go it. On a periodic
     * axis they are not wrapped, so the way may go round.
     */
    public double action(double from, double to) {
        return potential.action(from, to);
    }

    /** Returns an estimate of the absolute error of that action. */
    public double actionError(double from, double to) {
        return potential.actionError(from, to);
    }

    /** Returns the quasipotential from an attractor: NaN behind a wall, and where the noise cannot reach. */
    public double quasipotential(FixedPoint attractor, double x) {
        return along(attractor, x, this::action);
    }

    /** Returns an estimate of its absolute error. */
    public double quasipotentialError(FixedPoint attractor, double x) {
        return along(attractor, x, this::actionError);
    }

    /** Returns its slope, which is zero where the cheapest way follows the flow. */
    public double gradient(FixedPoint attractor, double x) {
        return along(attractor, x, (from, to) -> {
            double momentum = potential.curve().momentum(potential.wrap(to));
            return from == to || momentum * (to - from) < 0 ? 0 : momentum;
        });
    }

    /** Applies a function to the ends of the cheapest way from an attractor to a point or one of its images. */
    private double along(FixedPoint attractor, double x, DoubleBinaryOperator function) {
        double from = attractor.at()[0];
        double to = survey.isCircle() || x < survey.low() || x > survey.high() ? survey.unroll(x) : x;
        if (survey.isCircle()) {
            double other = to - Math.signum(to - from) * (survey.high() - survey.low());
            to = action(from, other) < action(from, to) ? other : to;
        } else if (!(to >= survey.low() && to <= survey.high())) {
            return Double.NaN;
        }
        return Double.isFinite(action(from, to)) ? function.applyAsDouble(from, to) : Double.NaN;
    }

    /**
     * Returns P in the mean time P exp(barrier / eps) of escape over one pass, if both its ends are hyperbolic and noisy.
     * For the density C exp(-U / eps) it is 2 pi (C_a / C_s) sqrt(A_a / A_s) / sqrt(|b'_a| b'_s), which is Kramers'
     * formula if the noise is constant. A wall through the attractor halves it.
     */
    public OptionalDouble prefactor(FixedPoint attractor, Pass pass) {
        ZeroEnergyCurve curve = potential.curve();
        double from = attractor.at()[0];
        double to = pass.point()[0];
        double[] cuts = potential.cuts(from, to);
        double variances = curve.variance(from) / curve.variance(potential.wrap(to));
        boolean passesRest = survey.fixedPoints().stream()
                .filter(point -> !point.isStable() && !point.isPass())
                .anyMatch(point ->
                        action(from, point.at()[0]) < action(from, to) && (point.at()[0] - from) * (to - from) > 0);
        if (!attractor.isHyperbolic() || !pass.saddle().isHyperbolic() || pass.isDeadEnd() || passesRest) {
            return OptionalDouble.empty();
        }
        double logAmplitudes = -Math.log(variances);
        if (!survey.system().hamiltonian().isQuadratic()) {
            logAmplitudes = Math.signum(from - to) * amplitudeChange(curve, cuts);
        }
        double prefactor = (isOnWall(attractor) ? 1 : 2)
                * Math.PI
                * Math.exp(logAmplitudes)
                * Math.sqrt(
                        variances / (-attractor.jacobian()[0] * pass.saddle().jacobian()[0]));
        return prefactor > 0 && Double.isFinite(prefactor) ? OptionalDouble.of(prefactor) : OptionalDouble.empty();
    }

    boolean isOnWall(FixedPoint point) {
        double x = point.at()[0];
        return (x == survey.low() && survey.isWall(false)) || (x == survey.high() && survey.isWall(true));
    }

    /** Returns the change of log C from the first of some cuts to the last. */
    private double amplitudeChange(ZeroEnergyCurve curve, double[] cuts) {
        double sum = 0;
        for (int k = 1; k < cuts.length; k++) {
            double[] slopes = GaussRule.sample(x -> curve.amplitudeSlope(potential.wrap(x)), cuts[k - 1], cuts[k]);
            sum += (cuts[k] - cuts[k - 1]) * GaussRule.mean(slopes);
        }
        return sum;
    }

    /** Returns the nearest point of a region on one side of a point, within the domain or one turn. It is not wrapped. */
    public OptionalDouble nearest(DoublePredicate region, double from, boolean upper) {
        double turn = survey.high() - survey.low();
        double low = upper ? from : survey.isCircle() ? from - turn : survey.low();
        double high = !upper ? from : survey.isCircle() ? from + turn : survey.high();
        DoubleStream edges = Stretch.of(
                        low,
                        high,
                        survey.turningPoints(),
                        x -> false,
                        x -> region.test(survey.system().space().wrap(0, x)))
                .stream()
                .filter(stretch -> stretch.owner() == Stretch.Owner.B)
                .mapToDouble(stretch -> upper ? stretch.from() : stretch.to());
        return upper ? edges.min() : edges.max();
    }

    /**
     * Returns the mean time that a diffusion takes from a point to the first of two others, or nothing if the way is
     * blocked or its barriers sum to some 100,000 eps.
     *
     * @param left the target on the left, or negative infinity for none
     * @param right the target on the right, or positive infinity for none
     * @throws InvalidInputException for reactions, whose times come from the master equation
     */
    public Optional<LineTime> meanTime(double start, double left, double right, double eps) {
        requireDiffusion(eps);
        if (!(left < start && start < right) || !(Double.isFinite(left) || Double.isFinite(right))) {
            throw new InvalidInputException("a mean time needs a target to the left of its start, or one to the right");
        }
        return new FirstPassage(potential, start, left, right).at(eps);
    }

    void requireDiffusion(double eps) {
        NoiseLevel.require(eps);
        if (survey.system().reactions().isPresent()) {
            throw new InvalidInputException(
                    "quadrature gives the times of a diffusion. For reactions, solve the master equation");
        }
    }

    /**
     * Returns the same model on a domain that is wider at each open edge beyond which it is defined and noisy; or nothing
     * if there is no such edge. A result that changes there depends on where the domain was cut.
     */
    public Optional<Line> widened() {
        double low = beyond(false);
        double high = beyond(true);
        if (low == survey.low() && high == survey.high()) {
            return Optional.empty();
        }
        StochasticSystem system = survey.system();
        Boundary walls = new Boundary(Map.of(), system.space().walls());
        return Optional.of(of(system.withSpace(walls.on(new double[] {low}, new double[] {high}))));
    }

    private double beyond(boolean upper) {
        double edge = upper ? survey.high() : survey.low();
        double step = (upper ? 1 : -1) * WIDENING * (survey.high() - survey.low()) / WIDENING_SAMPLES;
        ZeroEnergyCurve curve = potential.curve();
        double reached = edge;
        for (int k = 0; k <= WIDENING_SAMPLES && !survey.isCircle() && !survey.isWall(upper); k++) {
            double x = edge + k * step;
            if (!(curve.variance(x) > 0
                    && Double.isFinite(curve.momentum(x))
                    && survey.system().space().allows(new double[] {x}))) {
                break;
            }
            reached = x;
        }
        return reached;
    }

    Potential potential() {
        return potential;
    }
}
