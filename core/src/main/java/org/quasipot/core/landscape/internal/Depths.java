package org.quasipot.core.landscape.internal;

import java.util.Arrays;

/**
 * The depths of attractors by the rule of Freidlin and Wentzell: the cost of the cheapest tree of barriers directed into
 * each, less the least such cost.
 *
 * <p>No tree is built. The depths are the exponents of the stationary law of a chain that jumps at the rates
 * exp(-barrier / eps). State reduction (Grassmann, Taksar and Heyman) finds that law without subtracting, so it holds for
 * the exponents alone, with minima for sums and sums for products. For n attractors it takes n^3 / 3 steps.
 */
public final class Depths {
    /** Relaxed barriers are good to about this share, so a smaller depth is a tie with the deepest attractor. */
    private static final double TIE = 1e-9;

    private Depths() {}

    /**
     * Returns the depths. They are finite if and only if barriers lead from every attractor to every other.
     *
     * @param barriers from each attractor, by rows, to each other: infinite where there is none
     */
    public static double[] of(double[][] barriers) {
        int count = barriers.length;
        double[][] cost = Arrays.stream(barriers).map(double[]::clone).toArray(double[][]::new);
        double[] leaving = new double[count];
        for (int k = count - 1; k > 0; k--) {
            leaving[k] = Arrays.stream(cost[k], 0, k).min().orElseThrow();
            for (int i = 0; i < k; i++) {
                for (int j = 0; j < k; j++) {
                    cost[i][j] = Math.min(cost[i][j], cost[i][k] + cost[k][j] - leaving[k]);
                }
            }
        }
        double[] depths = new double[count];
        for (int k = 1; k < count; k++) {
            depths[k] = Double.POSITIVE_INFINITY;
            for (int i = 0; i < k; i++) {
                depths[k] = Math.min(depths[k], depths[i] + cost[i][k] - leaving[k]);
            }
        }
        double deepest = Arrays.stream(depths).min().orElseThrow();
        double tie = TIE
                * Arrays.stream(barriers)
                        .flatMapToDouble(Arrays::stream)
                        .filter(Double::isFinite)
                        .min()
                        .orElse(0);
        return Arrays.stream(depths)
                .map(depth -> depth - deepest <= tie ? 0 : depth - deepest)
                .toArray();
    }

    /** Returns the errors of the depths: the sum of what the error of each barrier changes them by. */
    public static double[] errors(double[][] barriers, double[][] errors) {
        double[] depths = of(barriers);
        double[] sums = new double[depths.length];
        double[][] moved = Arrays.stream(barriers).map(double[]::clone).toArray(double[][]::new);
        for (int from = 0; from < depths.length; from++) {
            for (int to = 0; to < depths.length; to++) {
                if (Double.isFinite(barriers[from][to]) && errors[from][to] > 0) {
                    moved[from][to] = barriers[from][to] + errors[from][to];
                    double[] raised = of(moved);
                    moved[from][to] = barriers[from][to] - errors[from][to];
                    double[] lowered = of(moved);
                    moved[from][to] = barriers[from][to];
                    Arrays.setAll(
                            sums,
                            k -> sums[k] + Math.max(Math.abs(raised[k] - depths[k]), Math.abs(lowered[k] - depths[k])));
                }
            }
        }
        return sums;
    }
}
