package org.quasipot.core.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Mat2Test {
    /** A node, a focus, a multiple of the identity, a Jordan block and a saddle. */
    @ParameterizedTest
    @CsvSource({"-2, 1, 0.5, -3", "-1, -10, 20, -1", "-1, 0, 0, -1", "-1, 1, 0, -1", "1, 2, 0, -3"})
    void solvesTheLyapunovEquation(double xx, double xy, double yx, double yy) {
        Mat2 j = new Mat2(xx, xy, yx, yy);
        Mat2 a = Mat2.symmetric(2, -0.7, 1);
        Mat2 s = j.solveLyapunov(a);
        Mat2 residual = j.times(s).plus(s.times(j.transpose())).plus(a);

        assertThat(new double[] {residual.xx(), residual.xy(), residual.yx(), residual.yy()})
                .containsExactly(new double[4], within(1e-13));
    }
}
