package org.quasipot.solvers.ejm.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.Solution;
import org.quasipot.core.march.StopRule;

/** Random U, rotation, shear, varying noise, cell shape, units and attractor position. */
class ManufacturedProblemsTest {
    /** Seeds 19 and 27 are stiff, and have paths that match an edge's slope but cross it from the wrong side. */
    static LongStream seeds() {
        return LongStream.rangeClosed(1, 30);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void convergesAtThirdOrder(long seed) {
        ManufacturedProblem problem = ManufacturedProblem.random(seed, true);
        int thinning = seed % 3 == 0 ? 2 : 1;
        double coarse = problem.supError(problem.solve(65, 64 / thinning + 1, StopRule.boundary()));
        Solution fine = problem.solve(257, 256 / thinning + 1, StopRule.boundary());

        // Order 2.7 over two halvings; second order would give 16.
        assertThat(coarse / problem.supError(fine)).isFinite().isGreaterThan(Math.pow(4, 2.7));
        assertThat(fine.warnings()).isEmpty();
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

        // The value is from path relaxation, and 2e-6 is what is promised at twice this resolution.
        assertThat(solution.valueAtEquilibrium(Vec2.ZERO).orElseThrow() / 0.3400414033)
                .isCloseTo(1, within(2e-6));
    }
}
