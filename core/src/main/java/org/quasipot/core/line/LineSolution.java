package org.quasipot.core.line;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.quasipot.core.dynamics.FixedPoint;
import org.quasipot.core.dynamics.LineSurvey;
import org.quasipot.core.march.ErrorNorms;
import org.quasipot.core.sde.SparseMap;

/** The quasipotential of a model of one variable from one attractor, up to a level. Immutable. */
public final class LineSolution {
    private final Line line;
    private final FixedPoint attractor;
    private final double level;

    private LineSolution(Line line, FixedPoint attractor, double level) {
        this.line = line;
        this.attractor = attractor;
        this.level = level;
    }

    public static LineSolution of(Line line, FixedPoint attractor) {
        return new LineSolution(line, attractor, Double.POSITIVE_INFINITY);
    }

    /** Returns the same without the values above a level. */
    public LineSolution upTo(double highest) {
        return new LineSolution(line, attractor, highest);
    }

    public Line line() {
        return line;
    }

    public FixedPoint attractor() {
        return attractor;
    }

    /** Returns U: NaN above the level, behind a wall, and where the noise cannot reach. */
    public double valueAt(double x) {
        double value = line.quasipotential(attractor, x);
        return value <= level ? value : Double.NaN;
    }

    public double gradientAt(double x) {
        return Double.isNaN(valueAt(x)) ? Double.NaN : line.gradient(attractor, x);
    }

    /** Returns an estimate of the absolute error of U. */
    public double errorAt(double x) {
        return Double.isNaN(valueAt(x)) ? Double.NaN : line.quasipotentialError(attractor, x);
    }

    /** Returns the least U at an open edge of the domain. On a line no path that leaves can come back more cheaply. */
    public OptionalDouble boundaryLevel() {
        LineSurvey survey = line.survey();
        return Stream.of(false, true)
                .filter(upper -> !survey.isCircle() && !survey.isWall(upper))
                .mapToDouble(upper -> valueAt(upper ? survey.high() : survey.low()))
                .filter(Double::isFinite)
                .min();
    }

    /** Returns the points that repel, lowest first. One on a wall that reflects leads nowhere, and is left out. */
    public List<FixedPoint> saddles() {
        return line.survey().fixedPoints().stream()
                .filter(FixedPoint::isPass)
                .filter(saddle ->
                        !line.isOnWall(saddle) || line.survey().system().covarianceAt(saddle.at())[0] == 0)
                .sorted(Comparator.comparingDouble(saddle -> valueAt(saddle.at()[0])))
                .toList();
    }

    /** Measures this against an exact U, at those of some points where both have a value. */
    public ErrorNorms errorsAgainst(SparseMap exact, double[] points) {
        List<Double> values = new ArrayList<>();
        List<Double> slopes = new ArrayList<>();
        for (double x : points) {
            double[] jet = new double[2];
            exact.firstOrder(new double[] {x}, jet);
            values.add(valueAt(x) - jet[0]);
            slopes.add(gradientAt(x) - jet[1]);
        }
        return new ErrorNorms(largest(values), rootMeanSquare(values), largest(slopes), rootMeanSquare(slopes));
    }

    private static double largest(List<Double> errors) {
        return errors.stream()
                .filter(Double::isFinite)
                .mapToDouble(Math::abs)
                .max()
                .orElse(Double.NaN);
    }

    private static double rootMeanSquare(List<Double> errors) {
        return Math.sqrt(errors.stream()
                .filter(Double::isFinite)
                .mapToDouble(error -> error * error)
                .average()
                .orElse(Double.NaN));
    }
}
