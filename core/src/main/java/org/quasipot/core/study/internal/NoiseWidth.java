package org.quasipot.core.study.internal;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.special.Erf;
import org.quasipot.core.sde.StochasticSystem;

/**
 * How far the noise spreads the state around a hyperbolic equilibrium. At an attractor the covariance is eps S, with S
 * from the Lyapunov equation. At a saddle the unstable direction adds what it would with time reversed, which is the
 * width over which the committor rises. Both are the limit of Newton's iteration for the matrix sign function (Roberts).
 * All is in shares of the space's sides, so units drop out.
 */
public final class NoiseWidth {
    /** The iteration converges quadratically, after about log2 of the ratio of the extreme rates. */
    private static final int MOST_STEPS = 60;

    private static final double CONVERGED = 1e-8;

    private final StochasticSystem system;
    private final double[] centre;
    private final RealMatrix inverse;
    private final RealMatrix spread;
    private final EigenDecompositionSymmetric axes;

    public NoiseWidth(StochasticSystem system, double[] centre) {
        this.system = system;
        this.centre = centre.clone();
        int n = centre.length;
        double[] j = system.jacobianAt(centre);
        double[] a = system.covarianceAt(centre);
        RealMatrix jacobian = MatrixUtils.createRealMatrix(n, n);
        RealMatrix noise = MatrixUtils.createRealMatrix(n, n);
        for (int k = 0; k < n * n; k++) {
            jacobian.setEntry(k / n, k % n, j[k] * side(k % n) / side(k / n));
            noise.setEntry(k / n, k % n, a[k] / side(k % n) / side(k / n));
        }
        inverse = inverse(jacobian);
        spread = gramian(jacobian, noise);
        axes = new EigenDecompositionSymmetric(spread);
    }

    private static RealMatrix gramian(RealMatrix jacobian, RealMatrix noise) {
        RealMatrix sign = jacobian;
        RealMatrix sum = noise;
        double change = 1;
        for (int step = 0; step < MOST_STEPS && change > CONVERGED; step++) {
            RealMatrix back = inverse(sign);
            double scale = Math.sqrt(back.getFrobeniusNorm() / sign.getFrobeniusNorm());
            sum = sum.scalarMultiply(scale / 2)
                    .add(back.multiply(sum).multiplyTransposed(back).scalarMultiply(0.5 / scale));
            RealMatrix next = sign.scalarMultiply(scale / 2).add(back.scalarMultiply(0.5 / scale));
            change = next.subtract(sign).getFrobeniusNorm() / next.getFrobeniusNorm();
            sign = next;
        }
        return sum.add(sum.transpose()).scalarMultiply(0.25);
    }

    private static RealMatrix inverse(RealMatrix matrix) {
        return new LUDecomposition(matrix, 0).getSolver().getInverse();
    }

    /**
     * Returns the relative error that the drift's nonlinearity brings to the weak-noise time. In one variable the next
     * term of Laplace's method is 3/4 c + 5/6 q^2, where q and c are the drift's quadratic and cubic terms over its linear
     * one, a standard deviation away. This adds |c| + q^2 over the principal axes of the spread. They are measured one and
     * two deviations out, and not expanded, so a kink or a steep switch within reach shows.
     */
    public double nonlinearity(double eps) {
        double sum = 0;
        for (int axis = 0; axis < centre.length; axis++) {
            double deviation = Math.sqrt(eps * axes.getEigenvalue(axis));
            double worst = 0;
            for (int reach = 1; reach <= 2; reach++) {
                RealVector step = axes.getEigenvector(axis).mapMultiply(reach * deviation);
                double ahead = departure(step);
                double behind = departure(step.mapMultiply(-1));
                // Beyond a wall there is no drift, and the other side stands for both.
                double cubic = Double.isNaN(ahead + behind) ? 0 : (ahead + behind) / 2;
                double quadratic = Double.isNaN(ahead) ? behind : Double.isNaN(behind) ? ahead : (ahead - behind) / 2;
                double size = (Math.abs(cubic) + quadratic * quadratic) / (reach * reach);
                worst = size > worst ? size : worst;
            }
            sum += worst;
        }
        return sum;
    }

    /** Returns by what share of a step the drift there differs from the linear one, along the step. */
    private double departure(RealVector step) {
        double[] point = new double[centre.length];
        Arrays.setAll(point, i -> centre[i] + step.getEntry(i) * side(i));
        if (!system.space().allows(point)) {
            return Double.NaN;
        }
        double[] drift = system.driftAt(point);
        Arrays.setAll(drift, i -> drift[i] / side(i));
        return inverse.operate(MatrixUtils.createRealVector(drift))
                        .subtract(step)
                        .dotProduct(step)
                / step.dotProduct(step);
    }

    /** Returns the chance that the noise carries the state beyond the plane where {@code normal . (x - centre) = offset}. */
    public double beyond(double[] normal, double offset, double eps) {
        double[] scaled = new double[normal.length];
        Arrays.setAll(scaled, i -> normal[i] * side(i));
        RealVector across = MatrixUtils.createRealVector(scaled);
        return Erf.erfc(offset / Math.sqrt(2 * eps * spread.operate(across).dotProduct(across))) / 2;
    }

    /** Returns a linear function of the state that is greatest, on a level set of the spread, in the direction of a point. */
    public ToDoubleFunction<double[]> towards(double[] point) {
        double[] gap = new double[point.length];
        Arrays.setAll(gap, i -> (point[i] - centre[i]) / side(i));
        double[] weights = inverse(spread).operate(gap);
        return x -> IntStream.range(0, x.length)
                .mapToDouble(i -> weights[i] * (x[i] - centre[i]) / side(i))
                .sum();
    }

    public double[] centre() {
        return centre.clone();
    }

    private double side(int axis) {
        return system.space().width(axis);
    }
}
