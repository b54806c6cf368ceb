package org.quasipot.experiments.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class DistanceMarchTest {
    @Test
    void theYardstickMarchesToTheCorner() {
        double diagonal = Math.sqrt(2) * (DistanceMarch.SIDE - 3) / 2;

        // First-order fast marching overestimates a diagonal of n cells by about log(n) / 3.
        assertThat(new DistanceMarch().run()).isBetween(diagonal, diagonal + 3);
    }
}
