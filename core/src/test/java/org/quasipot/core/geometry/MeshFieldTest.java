package org.quasipot.core.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import org.junit.jupiter.api.Test;

class MeshFieldTest {
    @Test
    void aColumnBeyondTheMeshDoesNotWrapToTheNextRow() {
        MeshField index = new MeshField(new Mesh(new Domain(0, 1, 0, 1), 3, 5), node -> node);
        assertThat(index.at(2, 4)).isEqualTo(14);
        assertThatIndexOutOfBoundsException().isThrownBy(() -> index.at(4, 2));
    }
}
