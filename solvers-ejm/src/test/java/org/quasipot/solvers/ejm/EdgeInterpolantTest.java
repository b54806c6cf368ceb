package org.quasipot.solvers.ejm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class EdgeInterpolantTest {
    private static final double ROUNDING = 1e-15;

    private final EdgeInterpolant interpolant = new EdgeInterpolant();

    @Test
    void reproducesASmoothValleyBelowBothEnds() {
        // U = 1 - t + t^2 + t^3 / 10
        interpolant.fit(1, -1, 1.1, 1.3);

        assertThat(interpolant.cautiousValue(0.5)).isCloseTo(0.7625, within(ROUNDING));
        assertThat(interpolant.slope(0.5)).isCloseTo(0.075, within(ROUNDING));
        assertThat(interpolant.curvature(0.5)).isCloseTo(2.3, within(ROUNDING));
    }

    @Test
    void oneWrongSlopeDoesNotPullTheValueDown() {
        // U = 1 + t, with one slope or the other off by 5.
        interpolant.fit(1, -4, 2, 1);
        assertThat(interpolant.value(0.25)).isLessThan(1);
        assertThat(interpolant.cautiousValue(0.25)).isCloseTo(1.25, within(ROUNDING));

        interpolant.fit(1, 1, 2, 6);
        assertThat(interpolant.cautiousValue(0.75)).isCloseTo(1.75, within(ROUNDING));
    }

    @Test
    void isNeverNegative() {
        interpolant.fit(0.1, -2, 0.1, 2);

        assertThat(interpolant.cautiousValue(0.5)).isZero();
    }
}
