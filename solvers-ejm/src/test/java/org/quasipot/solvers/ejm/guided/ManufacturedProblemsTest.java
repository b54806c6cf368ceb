package org.quasipot.solvers.ejm.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.Solution;
import org.quasipot.core.march.StopRule;

/** Random U, rotation, shear, varying noise, cell shape, units and attractor position. */
class ManufacturedProblemsTest {
    /**
     * The bounds on the geometric mean of the errors lie on a line of order 3.8, a fifth above the means. Seeds 19 and 27
     * are stiff, and have paths that match an edge's slope but cross it from the wrong side.
     */
    @ParameterizedTest
    @CsvSource({"64, 7e-5, 3e-3", "256, 3.5e-7, 5e-5"})
    void convergesAtThirdOrder(int cells, double meanBound, double worstBound) {
        double[] errors = LongStream.rangeClosed(1, 30)
                .mapToDouble(seed -> {
                    ManufacturedProblem problem = ManufacturedProblem.random(seed, true);
                    int thinning = seed % 3 == 0 ? 2 : 1;
                    return problem.supError(problem.solve(cells + 1, cells / thinning + 1, StopRule.boundary()));
                })
                .toArray();

        assertThat(Math.exp(Arrays.stream(errors).map(Math::log).average().orElseThrow()))
                .isLessThan(meanBound);
        assertThat(Arrays.stream(errors).max().orElseThrow()).isLessThan(worstBound);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void isBlindToUnits(long seed) {
        double[] plain = ManufacturedProblem.random(seed, false)
                .solve(65, 49, StopRule.boundary())
                .u()
                .toArray();
        double[] scaled = ManufacturedProblem.random(seed, true)
                .solve(65, 49, StopRule.boundary())
                .u()
                .toArray();

        // U is of order 1, and only rounding differs.
        assertThat(scaled).containsExactly(plain, within(1e-10));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3, 0.785, 1.2, 2.5})
    void findsTheBarrierBehindAKinkAtAnyAngle(double angle) {
        Solution solution = ManufacturedProblem.turnedMaierStein(angle).solve(513, 513, StopRule.level(0.3402));

        // The value is from path relaxation, and the bound is the manual's.
        assertThat(solution.valueAtEquilibrium(Vec2.ZERO).orElseThrow() / 0.3400414033)
                .isCloseTo(1, within(3e-7));
    }
}
