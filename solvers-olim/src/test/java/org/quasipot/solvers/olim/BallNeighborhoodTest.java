package org.quasipot.solvers.olim;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mesh;

class BallNeighborhoodTest {
    private static final Domain SQUARE = new Domain(0, 1, 0, 1);

    @ParameterizedTest
    @CsvSource({"129, 8", "257, 10", "513, 13", "1025, 16", "2049, 21", "4097, 26", "3, 2"})
    void usesCameronsRadii(int nodes, int radius) {
        assertThat(BallNeighborhood.usualRadius(Mesh.of(SQUARE, nodes))).isEqualTo(radius);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5, 32, 100})
    void listsWhatAPlainSearchFinds(int radius) {
        Mesh mesh = new Mesh(SQUARE, 192, 21);
        Random random = new Random(radius);
        NodeSet set = new NodeSet(mesh, radius);
        boolean[] isMember = new boolean[mesh.size()];
        for (int trial = 0; trial < 100; trial++) {
            random.ints(100, 0, mesh.size()).forEach(node -> {
                isMember[node] = !isMember[node];
                if (isMember[node]) {
                    set.add(node);
                } else {
                    set.remove(node);
                }
            });
            int centre = trial == 0 ? mesh.size() - 1 : random.nextInt(mesh.size());
            int[] expected = IntStream.range(0, mesh.size())
                    .filter(node -> isMember[node]
                            && Math.hypot(mesh.column(node) - mesh.column(centre), mesh.row(node) - mesh.row(centre))
                                    <= radius)
                    .toArray();
            assertThat(IntStream.range(0, set.findAround(centre))
                            .map(set::found)
                            .toArray())
                    .isEqualTo(expected);
        }
    }
}
