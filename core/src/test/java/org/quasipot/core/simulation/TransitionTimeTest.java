package org.quasipot.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransitionTimeTest {
    /** Waits have mean 1: exponential, or a mixture of short and long ones. A horizon of 0.5 cuts most waits short. */
    @ParameterizedTest
    @CsvSource({"0.5, 1", "20, 1", "2000, 0.1"})
    void intervalCoversTheMeanNineteenTimesInTwenty(double horizon, double shareOfLongWaits) {
        SplittableRandom random = new SplittableRandom(3);
        double[] waits = new double[16];
        Arrays.fill(waits, horizon);
        int covered = 0;
        for (int trial = 0; trial < 400; trial++) {
            long[] counts = new long[waits.length];
            for (int path = 0; path < counts.length; path++) {
                for (double time = 0; time < horizon; counts[path] += time < horizon ? 1 : 0) {
                    time += random.nextDouble() < shareOfLongWaits ? random.nextExponential() / shareOfLongWaits : 0;
                }
            }
            TransitionTime time = TransitionTime.of(counts, waits);
            covered += time.low() < 1 && time.high() > 1 ? 1 : 0;
        }
        // 380 are expected, with a standard deviation of 4.4. Small counts are discrete, which adds a few.
        assertThat(covered).isBetween(367, 396);
    }

    @Test
    void noTransitionGivesALowerBound() {
        TransitionTime time = TransitionTime.of(new long[] {0, 0}, new double[] {10, 30});
        assertThat(time.mean()).isEmpty();
        assertThat(Math.exp(-40 / time.low())).isCloseTo(0.025, within(1e-15));
        assertThat(time.high()).isInfinite();
    }
}
