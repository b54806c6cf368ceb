package org.quasipot.solvers.ejm.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.DriftSplit;
import org.quasipot.core.march.Solution;
import org.quasipot.core.march.StopRule;
import org.quasipot.core.model.Model;

/** Networks of two species. The bounds are those of the manual. */
class ReactionsTest {
    private static final Model BALANCED = Model.example("balanced-reactions");

    @ParameterizedTest
    @CsvSource({"65, 1.2e-5", "129, 1.5e-6"})
    void isOfThirdOrder(int n, double bound) {
        assertThat(Marches.supError(BALANCED, Marches.solve(BALANCED, n, StopRule.level(0.85)), 0.8))
                .isLessThan(bound);
    }

    @Test
    void followsTheLogarithmToTheAxesOnAndBetweenNodes() {
        Solution solution = Marches.solve(BALANCED, 65, StopRule.boundary());

        // U(0, 1) = 1. A cubic would be out by a hundredth in the first cell, which is 0.047 wide.
        assertThat(solution.valueAt(new Vec2(0, 1))).isCloseTo(1, within(5e-5));
        for (Vec2 point : List.of(new Vec2(0.01, 1.1), new Vec2(0.9, 0.002), new Vec2(0.06, 0.7))) {
            assertThat(solution.valueAt(point)).isCloseTo(Marches.exact(BALANCED, point), within(5e-5));
        }
        // The axes are walls, so the boundary is first met at (3, 1).
        assertThat(solution.boundaryLevel().orElseThrow()).isCloseTo(3 * Math.log(3) - 2, within(1e-3));
    }

    @Test
    void startsWithinACellOfAnAxis() {
        Model rare = Model.parse("""
                [reactions]
                "0 -> x" = "0.04"
                "x -> 0" = "x"
                "x -> y" = "x"
                "0 -> y" = "0.98"
                "y -> 0" = "y"
                [domain]
                x = [0, 2]
                y = [0, 3]
                [exact]
                U = "(x + 1e-300)*log(x/0.02 + 1e-300) - x + 0.02 + y*log(y) - y + 1"
                """, "rare");

        // The attractor is 0.64 cells from the axis, and U changes by 0.02 from there to the axis.
        assertThat(Marches.supError(rare, Marches.solve(rare, 65, StopRule.level(0.6)), 0.5))
                .isLessThan(1e-3);
    }

    @Test
    void splitsTheDriftAlongAndAcrossTheLevelSets() {
        Solution solution = Marches.solve(BALANCED, 65, StopRule.level(0.5));
        Vec2 point = new Vec2(1.5, 0.6);
        DriftSplit split = solution.driftSplitAt(point);
        Vec2 gradient = new Vec2(Math.log(1.5), Math.log(0.6));

        // The gradient is good to 1e-4 on this mesh. The path runs the reactions backwards: at x y, y and 1.
        assertThat(split.rotational().dot(gradient)).isCloseTo(0, within(1e-4));
        assertThat(split.potential().dot(gradient)).isNegative();
        assertThat(split.pathVelocity().minus(new Vec2(0.9 - 0.6, 0.9 - 1)).norm())
                .isLessThan(2e-4);
    }
}
