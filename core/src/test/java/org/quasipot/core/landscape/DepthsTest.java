package org.quasipot.core.landscape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quasipot.core.landscape.internal.Depths;

class DepthsTest {
    private static final int COUNT = 5;

    @Test
    void aLoopOfBasinsNeedsTreesRatherThanMatchedSaddles() {
        // The heights that match at two of the saddles miss by 21 at the third.
        List<Barrier> loop = List.of(
                barrier(0, 1, 1),
                barrier(1, 2, 2),
                barrier(2, 0, 3),
                barrier(1, 0, 9),
                barrier(2, 1, 9),
                barrier(0, 2, 9));
        assertThat(depths(3, loop)).containsExactly(2, 1, 0);
    }

    @Test
    void anAttractorThatCannotBeReachedOrLeftHasNoFiniteDepth() {
        assertThat(Arrays.stream(depths(2, List.of(barrier(0, 1, 1)))).allMatch(Double::isFinite))
                .isFalse();
        assertThat(Arrays.stream(depths(2, List.of(barrier(1, 0, 1)))).allMatch(Double::isFinite))
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void agreesWithASearchOfAllTrees(int seed) {
        Random random = new Random(seed);
        double[][] cost = new double[COUNT][COUNT];
        List<Barrier> barriers = new ArrayList<>();
        for (int from = 0; from < COUNT; from++) {
            for (int to = 0; to < COUNT; to++) {
                boolean joined = to == (from + 1) % COUNT || (to != from && random.nextBoolean());
                cost[from][to] = joined ? random.nextDouble() : Double.POSITIVE_INFINITY;
                if (joined) {
                    barriers.add(barrier(from, to, cost[from][to]));
                }
            }
        }
        double[] trees = IntStream.range(0, COUNT)
                .mapToDouble(root -> cheapestTree(cost, root))
                .toArray();
        double least = Arrays.stream(trees).min().orElseThrow();
        // Both sides are sums of a few numbers below 1.
        assertThat(depths(COUNT, barriers))
                .containsExactly(Arrays.stream(trees).map(tree -> tree - least).toArray(), within(1e-14));
    }

    /** Tries every way of giving each attractor a successor. */
    private static double cheapestTree(double[][] cost, int root) {
        double best = Double.POSITIVE_INFINITY;
        for (int code = 0; code < Math.pow(COUNT, COUNT); code++) {
            int[] next = new int[COUNT];
            for (int k = 0, rest = code; k < COUNT; k++, rest /= COUNT) {
                next[k] = k == root ? root : rest % COUNT;
            }
            double total = 0;
            for (int k = 0; k < COUNT; k++) {
                int end = k;
                for (int step = 0; step < COUNT; step++) {
                    end = next[end];
                }
                total += end != root ? Double.POSITIVE_INFINITY : k == root ? 0 : cost[k][next[k]];
            }
            best = Math.min(best, total);
        }
        return best;
    }

    private static Barrier barrier(int from, int to, double height) {
        return new Barrier(from, to, height, height, Optional.empty(), List.of());
    }

    @Test
    void anErrorOfABarrierPassesToTheDepth() {
        double none = Double.POSITIVE_INFINITY;
        double[] errors = Depths.errors(new double[][] {{none, 3}, {1, none}}, new double[][] {{0, 0.25}, {0.125, 0}});
        assertThat(errors).containsExactly(0, 0.375);
    }

    private static double[] depths(int count, List<Barrier> barriers) {
        double[][] matrix = new double[count][count];
        Arrays.stream(matrix).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
        barriers.forEach(barrier -> matrix[barrier.from()][barrier.to()] = barrier.height());
        return Depths.of(matrix);
    }
}
