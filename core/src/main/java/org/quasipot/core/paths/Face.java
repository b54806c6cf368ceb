package org.quasipot.core.paths;

import java.util.Arrays;
import java.util.List;
import org.quasipot.core.geometry.Inequality;

/**
 * A wall, or one side of a region, as a function g that is positive where the path should be. It is scaled so that the
 * noise moves g at unit rate. A path is held to it by a spring whose stiffness grows as 1/dt^2, so that what the spring
 * gives is one more error of second order, which extrapolation removes.
 */
final class Face {
    private final Inequality inequality;
    private final Units units;
    private final double factor;

    /** Takes the points, in the model's units, whose mean gradient sets the scale. */
    Face(Inequality inequality, Units units, double[][] noise, List<double[]> places) {
        this.inequality = inequality;
        this.units = units;
        double[] gradient = new double[units.dimension()];
        double sum = 0;
        for (double[] x : places) {
            inequality.gradient(x, gradient);
            double variance = Dense.form(noise, units.multiplied(gradient));
            sum += Double.isFinite(variance) ? variance : 0;
        }
        factor = sum > 0 ? Math.sqrt(places.size() / sum) : 1;
    }

    double value(double[] z) {
        return factor * inequality.value(units.multiplied(z));
    }

    double[] gradient(double[] z) {
        double[] gradient = new double[z.length];
        inequality.gradient(units.multiplied(z), gradient);
        return Dense.scaled(factor, units.multiplied(gradient));
    }

    /** Adds the derivatives of stiffness g^2 / 2. */
    void addSpring(double[] z, double stiffness, double[] gradient, double[][] hessian) {
        int n = z.length;
        double[] normal = gradient(z);
        double force = stiffness * value(z);
        Dense.add(gradient, force, normal);
        Dense.addOuter(hessian, stiffness, normal, normal);
        if (!inequality.isFlat()) {
            double[] curvature = new double[n * n];
            inequality.hessian(units.multiplied(z), curvature);
            for (int i = 0; i < n; i++) {
                Dense.add(
                        hessian[i],
                        force * factor * units.width(i),
                        units.multiplied(Arrays.copyOfRange(curvature, i * n, (i + 1) * n)));
            }
        }
    }
}
