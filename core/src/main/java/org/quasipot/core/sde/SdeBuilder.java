package org.quasipot.core.sde;

import org.jspecify.annotations.Nullable;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.sde.DifferencedMap.Source;
import org.quasipot.core.sde.internal.Samples;

/**
 * Makes an {@link Sde} of Java functions. Builders are immutable.
 *
 * <pre>{@code
 * Sde sde = SdeBuilder.drift(domain, (x, y) -> new Vec2(x - x * x * x, -y))
 *         .sigma((x, y) -> Mat2.diagonal(1, 1 + x * x))
 *         .build();
 * }</pre>
 *
 * <p>Derivatives that are not given come from differences, at 9 calls for first derivatives and 13 for second ones. The
 * steps are 1/5000 of the domain's sides, so the functions are also called just outside it. To supply every derivative,
 * implement {@link SmoothMap} instead.
 */
public final class SdeBuilder {
    /** A given Jacobian is compared with differences at this many points. */
    private static final int SAMPLES = 32;

    /** The relative mismatch that differences of a smooth drift do not reach, and a slip in a Jacobian does. */
    private static final double MISMATCH = 1e-4;

    /** Sums of the same terms in another order agree far better than this. */
    private static final double ROUNDING = 1e-9;

    private final Domain domain;
    private final Source drift;
    private final @Nullable Source slopes;
    private final SmoothMap covariance;

    private SdeBuilder(Domain domain, Source drift, @Nullable Source slopes, SmoothMap covariance) {
        this.domain = domain;
        this.drift = drift;
        this.slopes = slopes;
        this.covariance = covariance;
    }

    /**
     * Starts with a drift, and sigma = I.
     *
     * @param domain where the equation will be used; it sets the steps of the differences
     */
    public static SdeBuilder drift(Domain domain, PlaneFunction<Vec2> drift) {
        Source values = (x, y, out) -> {
            Vec2 b = drift.at(x, y);
            out[0] = b.x();
            out[1] = b.y();
        };
        return new SdeBuilder(domain, values, null, new ConstantMap(1, 0, 1));
    }

    /**
     * Gives the drift's Jacobian, whose entry {@code xy} is the derivative of the first component along y.
     *
     * @throws InvalidInputException if it disagrees with differences of the drift over most of the domain
     */
    public SdeBuilder jacobian(PlaneFunction<Mat2> jacobian) {
        requireConsistent(jacobian);
        Source known = (x, y, out) -> {
            Mat2 j = jacobian.at(x, y);
            out[0] = j.xx();
            out[1] = j.yx();
            out[2] = j.xy();
            out[3] = j.yy();
        };
        return new SdeBuilder(domain, drift, known, covariance);
    }

    /** Gives the constant matrix that multiplies dW. */
    public SdeBuilder sigma(Mat2 sigma) {
        return covariance(sigma.times(sigma.transpose()));
    }

    /** Gives the state-dependent matrix that multiplies dW, in the Ito sense. */
    public SdeBuilder sigma(PlaneFunction<Mat2> sigma) {
        return covariance((x, y) -> {
            Mat2 s = sigma.at(x, y);
            return s.times(s.transpose());
        });
    }

    /** Gives a constant covariance sigma sigma^T, which must be symmetric. */
    public SdeBuilder covariance(Mat2 constant) {
        return new SdeBuilder(
                domain, drift, slopes, Sde.of(driftMap(), constant).covariance());
    }

    /** Gives a state-dependent covariance sigma sigma^T, which must be symmetric. */
    public SdeBuilder covariance(PlaneFunction<Mat2> function) {
        Samples.asymmetryOf(point -> function.at(point.x(), point.y()), domain).ifPresent(cause -> {
            throw new InvalidInputException(cause);
        });
        Source values = (x, y, out) -> {
            Mat2 a = function.at(x, y);
            out[0] = a.xx();
            out[1] = a.xy();
            out[2] = a.yy();
        };
        return new SdeBuilder(domain, drift, slopes, new DifferencedMap(3, domain, values, null));
    }

    public Sde build() {
        return new Sde(driftMap(), covariance);
    }

    private SmoothMap driftMap() {
        return new DifferencedMap(2, domain, drift, slopes);
    }

    /** A few points may disagree, since differences are wrong beside a kink or a steep switch. */
    private void requireConsistent(PlaneFunction<Mat2> jacobian) {
        Sde differenced = Sde.of(new DifferencedMap(2, domain, drift, null));
        Mat2 sides = Mat2.diagonal(domain.width(), domain.height());
        int mismatches = 0;
        for (Vec2 point : Samples.over(domain, SAMPLES)) {
            Mat2 expected = differenced.jacobianAt(point);
            Mat2 given = jacobian.at(point.x(), point.y());
            Mat2 size = expected.times(sides);
            Mat2 error = given.minus(expected).times(sides);
            Vec2 b = differenced.driftAt(point);
            boolean wrong = Math.hypot(error.xx(), error.xy()) > tolerance(size.xx(), size.xy(), b.x())
                    || Math.hypot(error.yx(), error.yy()) > tolerance(size.yx(), size.yy(), b.y());
            if (wrong && ++mismatches > SAMPLES / 4) {
                throw new InvalidInputException("the Jacobian does not belong to the drift: at " + point + " it is "
                        + given + ", and differences give " + expected + ". Correct it, or leave it out");
            }
        }
    }

    private static double tolerance(double changeAlongX, double changeAlongY, double value) {
        return MISMATCH * Math.hypot(changeAlongX, changeAlongY) + ROUNDING * Math.abs(value);
    }
}
