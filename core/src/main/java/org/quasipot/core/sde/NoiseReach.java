package org.quasipot.core.sde;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.quasipot.core.internal.Vectors;

/**
 * The directions that noise reaches: the smallest linear space that holds the range of A(x) and is mapped into itself by
 * the Jacobian J(x), at all of some points. This is Kalman's test of controllability, made at many points at once. The
 * coordinates across that space obey an equation of their own, without noise. Each side of the box counts as 1.
 */
final class NoiseReach {
    /** A vector lies in the space if what is left of it is below this share. Jacobians by differences err by 1e-11. */
    private static final double ROUNDING = 1e-9;

    private final int n;
    private final double[] sides;

    /** Orthonormal. */
    private final List<double[]> basis = new ArrayList<>();

    NoiseReach(StochasticSystem system, List<double[]> points) {
        this.n = system.dimension();
        this.sides = system.space().widths();
        StochasticSystem.Evaluator evaluator = system.evaluator();
        double[] factor = new double[n * n];
        for (double[] x : points) {
            evaluator.noiseFactor(x, factor);
            for (int source = 0; source < n; source++) {
                int column = source;
                double[] direction = IntStream.range(0, n)
                        .mapToDouble(i -> factor[i * n + column] / sides[i])
                        .toArray();
                include(direction, direction.clone());
            }
        }
        List<double[]> jacobians = points.stream().map(system::jacobianAt).toList();
        for (int k = 0; k < basis.size() && !isEverything(); k++) {
            for (double[] jacobian : jacobians) {
                includeImage(jacobian, basis.get(k));
            }
        }
    }

    boolean isEverything() {
        return basis.size() == n;
    }

    boolean isNothing() {
        return basis.isEmpty();
    }

    /** Returns the index of a variable that the noise never moves, if there is one. */
    OptionalInt unmovedVariable() {
        return IntStream.range(0, n)
                .filter(i -> basis.stream().allMatch(v -> Math.abs(v[i]) < ROUNDING))
                .findFirst();
    }

    private void includeImage(double[] jacobian, double[] v) {
        double[] image = new double[n];
        double[] sizes = new double[n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double term = jacobian[i * n + j] * sides[j] / sides[i] * v[j];
                image[i] += term;
                sizes[i] += Math.abs(term);
            }
        }
        include(image, sizes);
    }

    /** Adds what is new in a vector, unless rounding in terms of the given sizes could have made it. */
    private void include(double[] v, double[] sizes) {
        if (isEverything()) {
            return;
        }
        // One pass of Gram and Schmidt leaves a short remainder far from orthogonal.
        for (int pass = 0; pass < 2; pass++) {
            for (double[] known : basis) {
                double share = Vectors.dot(v, known);
                Arrays.setAll(v, i -> v[i] - share * known[i]);
            }
        }
        double length = Math.sqrt(Vectors.dot(v, v));
        if (length > ROUNDING * Math.sqrt(Vectors.dot(sizes, sizes))) {
            basis.add(Arrays.stream(v).map(entry -> entry / length).toArray());
        }
    }
}
