package org.quasipot.core.march;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NodeHeapTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 100, 3000})
    void agreesWithAMapUnderRandomOperations(int nodes) {
        Random random = new Random(nodes);
        NodeHeap heap = new NodeHeap(nodes);
        Map<Integer, Double> keys = new HashMap<>();
        for (int step = 0; step < 8000 || !keys.isEmpty(); step++) {
            if (step < 8000 && (keys.isEmpty() || random.nextInt(4) > 0)) {
                int node = random.nextInt(nodes);
                double key = random.nextInt(500) - 20;
                heap.put(node, key);
                keys.put(node, key);
            } else {
                double least = Collections.min(keys.values());
                assertThat(keys.remove(heap.pop())).isEqualTo(least);
            }
            assertThat(heap.isEmpty()).isEqualTo(keys.isEmpty());
        }
    }
}
