package org.quasipot.core.sde;

import java.util.List;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Boundary;
import org.quasipot.core.geometry.Inequality;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.internal.Typography;

/** Refuses equations and walls that do not repeat along an axis that is said to be periodic. */
final class Periodicity {
    private static final int SAMPLES = 200;

    /** Relative to the largest value. It forgives rounding, and pi written to ten digits. */
    private static final double MISMATCH = 1e-8;

    private Periodicity() {}

    static void require(StateSpace space, List<String> names, SparseMap drift, Covariance covariance) {
        if (!space.hasPeriodicAxes()) {
            return;
        }
        List<double[]> allowed = space.samples(SAMPLES);
        List<double[]> anywhere = space.withBoundary(Boundary.NONE).samples(SAMPLES);
        for (int axis = 0; axis < space.dimension(); axis++) {
            if (space.isPeriodic(axis)) {
                require("the drift", names.get(axis), drift::values, space.dimension(), space, axis, allowed);
                require(
                        "the noise",
                        names.get(axis),
                        covariance.entries::values,
                        covariance.rows.length,
                        space,
                        axis,
                        allowed);
                for (Inequality wall : space.walls()) {
                    StateFunction g = (x, out) -> out[0] = wall.value(x);
                    require("the wall " + Typography.quote(wall.label()), names.get(axis), g, 1, space, axis, anywhere);
                }
            }
        }
    }

    private static void require(
            String what,
            String variable,
            StateFunction function,
            int size,
            StateSpace space,
            int axis,
            List<double[]> points) {
        double[] here = new double[size];
        double[] there = new double[size];
        double[] largest = new double[size];
        for (double[] x : points) {
            function.write(x, here);
            for (int c = 0; c < size; c++) {
                largest[c] = Double.isFinite(here[c]) ? Math.max(largest[c], Math.abs(here[c])) : largest[c];
            }
        }
        for (double[] x : points) {
            double[] image = x.clone();
            image[axis] += space.width(axis);
            function.write(x, here);
            function.write(image, there);
            for (int c = 0; c < size; c++) {
                if (Double.isFinite(here[c]) && !(Math.abs(there[c] - here[c]) <= MISMATCH * largest[c])) {
                    throw new InvalidInputException(
                            what + " is not periodic in " + variable
                                    + " with the period " + Numbers.digits(space.width(axis), 10)
                                    + ", its range in the domain: it"
                                    + " changes by " + Numbers.brief(there[c] - here[c]) + " from " + Numbers.point(x)
                                    + " to "
                                    + Numbers.point(image)
                                    + ". Make that range exactly one period, such as \"2*pi\", write the formulas so that they repeat beyond it, or do not declare it periodic");
                }
            }
        }
    }
}
