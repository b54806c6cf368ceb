package org.quasipot.solvers.ejm.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.dynamics.PointAttractor;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.MarchNotice;
import org.quasipot.core.march.Problem;
import org.quasipot.core.march.Solution;
import org.quasipot.core.march.StopRule;
import org.quasipot.core.model.Model;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.sde.Sde;

/** Noise that is far weaker in one direction, or absent there. The bounds are those of the manual. */
class WeakNoiseTest {
    /** A double well with inertia. With the small gradient term in the position, the energy solves H = 0 for any d. */
    private static final Model INERTIA = Model.parse("""
            variables = ["q", "v"]
            [parameters]
            g = 0.5
            d = 1e-3
            [drift]
            q = "v + d/2*(q-q^3)"
            v = "q - q^3 - g*v"
            [noise]
            covariance = [["d", 0], [0, "2*g"]]
            [domain]
            q = [-2, 2]
            v = [-1.5, 1.5]
            [exact]
            U = "v^2/2+(q^2-1)^2/4"
            """, "inertia");

    /** The same without noise in the position, turned by the angle t, with a friction that varies by the share w. */
    private static final Model TURNED = Model.parse("""
            [parameters]
            t = 0.6
            w = 0
            [definitions]
            q = "cos(t)*x+sin(t)*y"
            v = "cos(t)*y-sin(t)*x"
            g = "0.5*(1+w*sin(2*q+v))"
            F = "q-q^3-g*v"
            [drift]
            x = "cos(t)*v-sin(t)*F"
            y = "sin(t)*v+cos(t)*F"
            [noise]
            sigma = [["-sin(t)*sqrt(2*g)"], ["cos(t)*sqrt(2*g)"]]
            [domain]
            x = [-2, 2]
            y = [-1.8, 1.8]
            [exact]
            U = "v^2/2+(q^2-1)^2/4"
            """, "turned");

    /** A circular cycle with noise in the velocity alone. */
    private static final Model OSCILLATOR = Model.parse("""
            [drift]
            x = "y"
            y = "-x+(1-x^2-y^2)*y"
            [noise]
            y = 1
            [domain]
            x = [-2, 2]
            y = [-2, 2]
            [exact]
            U = "(x^2+y^2-1)^2/2"
            """, "oscillator");

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e-4, 1e-5, 0})
    void hasNoFalseWell(double variance) {
        Solution solution = Marches.solve(INERTIA.with("d", variance), 129, StopRule.never());

        assertThat(Marches.supError(
                        INERTIA, solution, (q, v) -> q < 0 && Marches.exact(INERTIA, new Vec2(q, v)) < 0.24))
                .isLessThan(1e-6);
        for (int node = 0; node < solution.mesh().size(); node++) {
            Vec2 at = solution.mesh().position(node);
            // No path gains more energy than it costs, and all that cross q = 0 cost the barrier.
            double least = Math.max(Marches.exact(INERTIA, at), at.x() > 0 ? 0.25 : 0);
            double u = solution.u().at(node);
            assertThat(u >= 0.99 * least - 1e-6 || (Double.isNaN(u) && least > 1))
                    .as("U = %s at %s", u, at)
                    .isTrue();
        }
    }

    @Test
    void staysAboveTheBarrierBehindTheSaddleOfAPendulum() {
        Model pendulum = Model.parse("""
                [drift]
                x = "y"
                y = "0.5 - sin(x) - y"
                [noise]
                covariance = [[1e-3, 0], [0, 2]]
                [domain]
                x = ["-pi", "3*pi"]
                y = [-3, 3]
                """, "pendulum");
        Solution solution = Marches.solve(pendulum, 257, StopRule.level(1.2));

        // The next well. Path relaxation gives the barrier, and a cell's rise is 1e-3.
        assertThat(solution.valueAt(new Vec2(13 * Math.PI / 6, 0))).isCloseTo(0.68446, within(1e-3));
        assertThat(solution.warnings()).isEmpty();
    }

    @Test
    void givesNoValueAtASaddleInAValleyFarNarrowerThanACell() {
        Model model = Model.parse("""
                [drift]
                x = "-360*(x - 1) - x*(1 + 6.2*(x - y)^2)"
                y = "1.1 - y*(1 + 6.2*(x - y)^2)"
                [noise]
                sigma = [[0.01, 0], [0, 1]]
                [domain]
                x = [0, 2]
                y = [-0.5, 2]
                """, "narrow");
        Solution solution = Marches.solve(model, 257, StopRule.level(1000));
        Vec2 saddle =
                PhasePortrait.of(model.sde(), model.domain()).saddles().get(0).at();

        assertThat(solution.u().at(solution.mesh().nearestNode(saddle)))
                .isPositive()
                .isFinite();
        assertThat(solution.valueAtEquilibrium(saddle)).isEmpty();
        assertThat(solution.valueAt(saddle)).isNotNegative();
    }

    /** The example's wide domain has long paths near q = 0.58, where the drift is slowest. */
    @ParameterizedTest
    @CsvSource({"129, 3e-7", "257, 4e-8"})
    void keepsItsOrderUpToTheRimOfKramersWell(int n, double bound) {
        Solution solution = Marches.solve(Model.example("kramers"), n, StopRule.never());
        Mesh mesh = solution.mesh();

        for (int node = 0; node < mesh.size(); node++) {
            Vec2 at = mesh.position(node);
            double energy = at.y() * at.y() / 2 + Math.pow(at.x() * at.x() - 1, 2) / 4;
            if (at.x() < 0 && energy < 0.25) {
                assertThat(solution.u().at(node)).isCloseTo(energy, within(bound));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 129, 1e-6", "0, 0, 257, 6e-8", "0.6, 0, 257, 3e-7", "0.6, 0.7, 257, 3e-7"})
    void isOfThirdOrderWithNoiseInAnyOneDirection(double angle, double variation, int n, double bound) {
        Model model = TURNED.with("t", angle).with("w", variation);
        Solution solution = Marches.solve(model, n, StopRule.level(0.24));

        assertThat(Marches.supError(
                        model,
                        solution,
                        (x, y) -> x * Math.cos(angle) + y * Math.sin(angle) < 0
                                && Marches.exact(model, new Vec2(x, y)) < 0.23))
                .isLessThan(bound);
    }

    @Test
    void startsFromACycle() {
        assertThat(Marches.supError(OSCILLATOR, Marches.solve(OSCILLATOR, 129, StopRule.level(0.6)), 0.55))
                .isLessThan(1e-5);
    }

    @Test
    void leavesNodesThatTheNoiseCannotReachWithoutAValue() {
        Model model = Model.parse("""
                [drift]
                x = "y - x"
                y = "-y"
                [noise]
                y = 1
                [domain]
                x = [-2, 2]
                y = [-1, 1]
                """, "filter");
        Solution solution = Marches.solve(model, 65, StopRule.never());

        // While y stays in the domain, x cannot pass 1. The stationary covariance gives U = 4 x^2 - 4 x y + 2 y^2.
        assertThat(solution.valueAt(new Vec2(1.2, 0.5))).isNaN();
        assertThat(solution.valueAt(new Vec2(0.25, 0.25))).isCloseTo(0.125, within(1e-5));
        assertThat(solution.notices()).extracting(Notice::code).containsExactly(MarchNotice.NODES_UNREACHED);
        assertThat(solution.warnings()).isEmpty();
    }

    @Test
    void refusesNoiseThatTheDriftDoesNotCarry() {
        Domain domain = new Domain(-1, 1, -1, 1);
        Sde sde = Sde.of(Model.ofFormulas("-x", "-y", domain).sde().drift(), Mat2.diagonal(1, 0));

        assertThatThrownBy(() -> GuidedMarcher.solver()
                        .solve(new Problem(sde, Mesh.of(domain, 9), new PointAttractor(Vec2.ZERO))))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("does not carry");
    }
}
