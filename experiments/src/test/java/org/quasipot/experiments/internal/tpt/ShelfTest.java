package org.quasipot.experiments.internal.tpt;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;

class ShelfTest {
    @Test
    void givesBackEverySetInAnyOrder() {
        // More nodes than one buffer holds.
        Mesh mesh = new Mesh(new Domain(0, 1, 0, 1), 131, 67);
        MeshField rising = new MeshField(mesh, Math::sqrt);
        MeshField holed = rising.map(value -> value > 50 ? Double.NaN : -value);
        Shelf shelf = new Shelf();
        Map<String, MeshField> first = shelf.put(Map.of("a", rising, "b", holed));
        Map<String, MeshField> second = shelf.put(Map.of("a", holed, "b", rising));
        assertThat(second.get("a").toArray()).isEqualTo(holed.toArray());
        assertThat(first.get("a").toArray()).isEqualTo(rising.toArray());
        assertThat(first.get("b").toArray()).isEqualTo(holed.toArray());
        assertThat(second.get("b").toArray()).isEqualTo(rising.toArray());
    }
}
