package org.quasipot.core.landscape;

import java.util.Arrays;
import java.util.List;

/**
 * The depths of attractors by the rule of Freidlin and Wentzell: the cost of the cheapest tree of barriers directed into
 * each, less the least such cost.
 *
 * <p>No tree is built. The depths are the exponents of the stationary law of a chain that jumps at the rates
 * exp(-barrier / eps). State reduction (Grassmann, Taksar and Heyman) finds that law without subtracting, so it holds for
 * the exponents alone, with minima for sums and sums for products. For n attractors it takes n^3 / 3 steps.
 */
final class Depths {
    /** Relaxed barriers are good to about this share, so a smaller depth is a tie with the deepest attractor. */
    private static final double TIE = 1e-9;

    private Depths() {}

    /** Returns the depths. They are finite if and only if barriers lead from every attractor to every other. */
    static double[] of(int count, List<Barrier> barriers) {
        double[][] cost = new double[count][count];
        Arrays.stream(cost).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
        barriers.forEach(barrier -> cost[barrier.from()][barrier.to()] = barrier.height());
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
        double tie = TIE * barriers.stream().mapToDouble(Barrier::height).min().orElse(0);
        return Arrays.stream(depths)
                .map(depth -> depth - deepest <= tie ? 0 : depth - deepest)
                .toArray();
    }
}
