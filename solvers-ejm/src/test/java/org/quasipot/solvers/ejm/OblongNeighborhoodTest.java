package org.quasipot.solvers.ejm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Vec2;

class OblongNeighborhoodTest {
    private static final Vec2 EAST = new Vec2(1, 0);

    @Test
    void reachesFarOnlyDownstreamAndAlikeOnBothSides() {
        List<Vec2> stencil = new OblongNeighborhood().stencil(EAST, Mat2.IDENTITY);

        assertThat(stencil).doesNotHaveDuplicates().doesNotContain(Vec2.ZERO).contains(new Vec2(12, 0));
        assertThat(stencil).filteredOn(node -> node.norm() < 1.5).hasSize(8);
        assertThat(stencil).filteredOn(node -> node.norm() > 1.5).allMatch(node -> node.x() >= Math.abs(node.y()));
        assertThat(stencil).allMatch(node -> stencil.contains(new Vec2(node.x(), 0 - node.y())));
    }

    @Test
    void turnsWithTheDriftWhateverItsSize() {
        OblongNeighborhood oblong = new OblongNeighborhood(20, 1000);

        assertThat(oblong.stencil(new Vec2(-3e-30, -4e-30), Mat2.IDENTITY)).contains(new Vec2(-12, -16));
    }

    @Test
    void roundsTheDirectionToABin() {
        OblongNeighborhood fourBins = new OblongNeighborhood(12, 4);

        assertThat(fourBins.stencil(new Vec2(1, -0.9), Mat2.IDENTITY)).isEqualTo(fourBins.stencil(EAST, Mat2.IDENTITY));
    }

    @Test
    void pointsDownstreamWhateverTheNoise() {
        Vec2 drift = new Vec2(0, 1);

        assertThat(new OblongNeighborhood().stencil(drift, Mat2.symmetric(1, 0.8, 1)))
                .contains(new Vec2(0, 9));
    }

    @Test
    void fillsTheWideAnglesOfThinCells() {
        // Noise eight times stronger along x, and then along the diagonal: eight steps that way weigh as one across.
        assertThat(new OblongNeighborhood().stencil(EAST, Mat2.diagonal(64, 1)))
                .contains(new Vec2(-3, 1), new Vec2(-5, -1), new Vec2(-7, 1), new Vec2(7, -1));
        assertThat(new OblongNeighborhood().stencil(EAST, Mat2.symmetric(65, 64, 64)))
                .contains(new Vec2(-4, -3), new Vec2(-2, -3), new Vec2(-8, -7));
    }

    @Test
    void refusesKnobsOutOfRange() {
        assertThatThrownBy(() -> new OblongNeighborhood(0, 1000))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("length must be from 1 to 100");
        assertThatThrownBy(() -> new OblongNeighborhood(12, 3))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("angle bins");
    }
}
