package org.quasipot.core.sde;

import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.geometry.Vec2;

/**
 * Makes an {@link Sde} of Java functions: the planar form of {@link SystemBuilder}. Builders are immutable.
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
    private final SystemBuilder system;

    private SdeBuilder(SystemBuilder system) {
        this.system = system;
    }

    /**
     * Starts with a drift, and sigma = I.
     *
     * @param domain where the equation will be used; it sets the steps of the differences
     */
    public static SdeBuilder drift(Domain domain, PlaneFunction<Vec2> drift) {
        return drift(StateSpace.of(domain), drift);
    }

    /** Starts in the same way in a planar space, whose walls and periodic axes the equation takes on. */
    public static SdeBuilder drift(StateSpace space, PlaneFunction<Vec2> drift) {
        return new SdeBuilder(SystemBuilder.drift(space.boundary().on(space.domain()), (x, out) -> {
            Vec2 b = drift.at(x[0], x[1]);
            out[0] = b.x();
            out[1] = b.y();
        }));
    }

    /**
     * Gives the drift's Jacobian, whose entry {@code xy} is the derivative of the first component along y.
     *
     * @throws InvalidInputException if it disagrees with differences of the drift over most of the domain
     */
    public SdeBuilder jacobian(PlaneFunction<Mat2> jacobian) {
        return new SdeBuilder(system.jacobian(byRows(jacobian)));
    }

    /** Gives the constant matrix that multiplies dW. */
    public SdeBuilder sigma(Mat2 sigma) {
        return covariance(sigma.times(sigma.transpose()));
    }

    /** Gives the state-dependent matrix that multiplies dW, in the Ito sense. */
    public SdeBuilder sigma(PlaneFunction<Mat2> sigma) {
        return new SdeBuilder(system.sigma(2, byRows(sigma)));
    }

    /** Gives a constant covariance sigma sigma^T, which must be symmetric. */
    public SdeBuilder covariance(Mat2 constant) {
        return new SdeBuilder(system.covariance(
                new double[][] {{constant.xx(), constant.xy()}, {constant.yx(), constant.yy()}}));
    }

    /** Gives a state-dependent covariance sigma sigma^T, which must be symmetric. */
    public SdeBuilder covariance(PlaneFunction<Mat2> function) {
        return new SdeBuilder(system.covariance(byRows(function)));
    }

    public Sde build() {
        return system.build().toSde();
    }

    private static StateFunction byRows(PlaneFunction<Mat2> function) {
        return (x, out) -> {
            Mat2 matrix = function.at(x[0], x[1]);
            out[0] = matrix.xx();
            out[1] = matrix.xy();
            out[2] = matrix.yx();
            out[3] = matrix.yy();
        };
    }
}
