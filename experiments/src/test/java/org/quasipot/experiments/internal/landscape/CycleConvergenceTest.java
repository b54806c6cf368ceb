package org.quasipot.experiments.internal.landscape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.march.ErrorNorms;
import org.quasipot.core.march.Problem;
import org.quasipot.core.march.Solution;
import org.quasipot.core.march.StopRule;
import org.quasipot.core.model.Model;
import org.quasipot.solvers.ejm.guided.GuidedMarcher;

class CycleConvergenceTest {
    /** The circular cycle under the shear (x, y) to (x + 0.6 y, y), with the noise sheared to match. */
    private static final Model SHEARED = Model.parse("""
            [definitions]
            u = "x - 0.6*y"
            gap = "1 - u^2 - y^2"
            du = "-y + 0.2*u*gap"
            dv = "u + 0.2*y*gap"
            [drift]
            x = "du + 0.6*dv"
            y = "dv"
            [noise]
            sigma = [[1, 0.6], [0, 1]]
            [domain]
            x = [-2.3, 2.4]
            y = [-2, 2]
            [exact]
            U = "0.1*gap^2"
            """, "sheared");

    /** The bounds are the errors that the manual states. */
    @ParameterizedTest
    @CsvSource({"129, 3.8e-6", "257, 2.8e-7", "513, 2.5e-8"})
    void aShearedCycleConverges(int n, double bound) {
        assertThat(error(SHEARED, n)).isLessThan(bound);
    }

    @Test
    void theCircleIsRightEvenAtTheFocusInsideIt() {
        assertThat(error(Model.example("limit-cycle"), 513)).isLessThan(1e-8);
    }

    private static double error(Model model, int n) {
        Problem problem = Problem.of(model.sde(), Mesh.of(model.domain(), n)).until(StopRule.boundary());
        Solution solution = GuidedMarcher.solver().solve(problem);
        // A node without a value adds no error, so the march must be seen to arrive outside the cycle and inside.
        assertThat(solution.boundaryLevel()).isPresent();
        assertThat(solution.valueAt(PhasePortrait.of(model.sde(), model.domain())
                        .equilibria()
                        .get(0)
                        .at()))
                .isCloseTo(0.1, within(1e-4));
        return ErrorNorms.of(solution, model.exact().orElseThrow()).supU();
    }
}
