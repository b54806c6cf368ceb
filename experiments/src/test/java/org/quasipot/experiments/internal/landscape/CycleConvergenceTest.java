package org.quasipot.experiments.internal.landscape;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.march.ErrorNorms;
import org.quasipot.core.march.Problem;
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

    @Test
    void aShearedCycleConvergesAtSecondOrderOrBetter() {
        assertThat(error(SHEARED, 65) / error(SHEARED, 257)).isFinite().isGreaterThan(4 * 4);
    }

    @Test
    void theCircleIsRightEvenAtTheFocusInsideIt() {
        // The bound of 1e-6 at N = 513, carried to a mesh twice as coarse at third order.
        assertThat(error(Model.example("limit-cycle"), 257)).isLessThan(8e-6);
    }

    private static double error(Model model, int n) {
        Problem problem = Problem.of(model.sde(), Mesh.of(model.domain(), n)).until(StopRule.boundary());
        return ErrorNorms.of(
                        GuidedMarcher.solver().solve(problem), model.exact().orElseThrow())
                .supU();
    }
}
