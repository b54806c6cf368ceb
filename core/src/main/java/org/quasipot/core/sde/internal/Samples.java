package org.quasipot.core.sde.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.internal.Numbers;

/** Tests a function at points spread over a domain. */
public final class Samples {
    /** Multiples of these, modulo 1, fill a square evenly and miss the lines on which a formula may vanish. */
    private static final Vec2 STRIDE = new Vec2(0.7548776662466927, 0.5698402909980532);

    private static final int SYMMETRY_SAMPLES = 1000;
    private static final int DRIFT_SAMPLES = 64;

    /** Two ways of writing one formula agree far better than this, relative to the size of what they describe. */
    private static final double ROUNDING = 1e-9;

    private Samples() {}

    public static List<Vec2> over(Domain domain, int count) {
        List<Vec2> points = new ArrayList<>();
        for (int k = 1; k <= count; k++) {
            points.add(new Vec2(
                    domain.xMin() + domain.width() * ((k * STRIDE.x()) % 1),
                    domain.yMin() + domain.height() * ((k * STRIDE.y()) % 1)));
        }
        return points;
    }

    /** Returns the message that refuses an n x n covariance, if it is found not to be symmetric. */
    public static Optional<String> asymmetryOf(BiConsumer<double[], double[]> covariance, int n, StateSpace space) {
        double[] a = new double[n * n];
        for (double[] x : space.samples(SYMMETRY_SAMPLES)) {
            covariance.accept(x, a);
            for (int i = 0; i < n; i++) {
                for (int j = i + 1; j < n; j++) {
                    double upper = a[i * n + j];
                    double lower = a[j * n + i];
                    double size = Math.sqrt(Math.abs(a[i * n + i])) * Math.sqrt(Math.abs(a[j * n + j]));
                    if (Math.abs(upper - lower) > ROUNDING * size || Double.isNaN(upper) != Double.isNaN(lower)) {
                        return Optional.of("a covariance must be symmetric, but at " + Numbers.point(x)
                                + " its off-diagonal entries are " + new Vec2(upper, lower)
                                + ". If this matrix multiplies dW, call it sigma");
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** Refuses a phase portrait that was made for another drift, such as one with another value of a parameter. */
    public static void requireSameDrift(UnaryOperator<Vec2> drift, UnaryOperator<Vec2> portrayed, Domain domain) {
        for (Vec2 point : over(domain, DRIFT_SAMPLES)) {
            Vec2 b = drift.apply(point);
            if (domain.relativeDistance(b, portrayed.apply(point)) > ROUNDING * domain.relativeDistance(b, Vec2.ZERO)) {
                throw new InvalidInputException(
                        "the phase portrait belongs to another equation: their drifts differ at " + point
                                + ". Make a new portrait whenever a parameter changes");
            }
        }
    }
}
