package org.quasipot.tpt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.quasipot.core.geometry.Mat2;

class SuperbaseTest {
    @Test
    void rebuildsAnyCovarianceFromOneOffsetOfEachParity() {
        SplittableRandom random = new SplittableRandom(5);
        for (int trial = 0; trial < 200; trial++) {
            Mat2 sigma = new Mat2(random.nextDouble(-3, 3), random.nextDouble(-3, 3), random.nextDouble(-1, 1), 1);
            Mat2 covariance = sigma.times(sigma.transpose());
            Superbase base = new Superbase(covariance, 1000);
            double[] sum = new double[3];
            for (int parity = 1; parity <= 3; parity++) {
                int x = base.x(parity);
                int y = base.y(parity);
                assertThat((x & 1) + 2 * (y & 1)).isEqualTo(parity);
                assertThat(base.weight(parity)).isFinite().isNotNegative();
                sum[0] += base.weight(parity) * x * x;
                sum[1] += base.weight(parity) * x * y;
                sum[2] += base.weight(parity) * y * y;
            }
            assertThat(base.isExact()).isTrue();
            // Rounding of 1e-15, times the fourth power of offsets of a few dozen.
            assertThat(sum)
                    .containsExactly(new double[] {covariance.xx(), covariance.xy(), covariance.yy()}, within(1e-8));
        }
    }

    @Test
    void widensNoiseThatWouldNeedLongerJumps() {
        Superbase base = new Superbase(Mat2.symmetric(50, 7, 1), 2);
        assertThat(base.isExact()).isFalse();
        assertThat(base.reach()).isEqualTo(2);
    }
}
