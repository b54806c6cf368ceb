package org.quasipot.solvers.ejm.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.Finisher;
import org.quasipot.core.march.MarchNotice;
import org.quasipot.core.march.Marcher;
import org.quasipot.core.march.Problem;
import org.quasipot.core.march.Solution;
import org.quasipot.core.march.StopRule;
import org.quasipot.core.model.Model;
import org.quasipot.core.notice.Notice;
import org.quasipot.solvers.ejm.JetUpdate;
import org.quasipot.solvers.ejm.OblongNeighborhood;

class GuidedMarcherTest {
    private static Solution solve(Model model, int nx, int ny, StopRule stop) {
        return GuidedMarcher.solver()
                .solve(Problem.of(model.sde(), new Mesh(model.domain(), nx, ny)).until(stop));
    }

    /** The bound is the manual's. */
    @ParameterizedTest
    @CsvSource({
        "rotational, 0.1",
        "rotational, 1",
        "rotational, 10",
        "logarithmic, 0.1",
        "logarithmic, 1",
        "logarithmic, 10"
    })
    void solvesThePapersProblems(String name, double rotation) {
        Model model = Model.example(name).with("a", rotation);
        Solution solution = Marches.solve(model, 513, StopRule.boundary());

        assertThat(Marches.supError(
                        model, solution, 0.999 * solution.boundaryLevel().orElseThrow()))
                .isLessThan(6e-9);
    }

    @ParameterizedTest
    @CsvSource({"0.1, 1.3", "1, 1.3", "10, 3.2"})
    void needsAboutOneShotPerNodeOnASmoothProblem(double rotation, double mostSteps) {
        Solution solution = solve(Model.example("rotational").with("a", rotation), 257, 257, StopRule.boundary());
        Map<String, Long> counts = solution.counts();

        assertThat(counts.get("finished_by_shot")).isEqualTo(solution.accepted() - 9);
        assertThat((double) counts.get("shots") / solution.accepted()).isLessThan(1.05);
        // A tenth above the work that is needed. Under strong rotation a path runs far along the front.
        assertThat((double) counts.get("runge_kutta_steps") / solution.accepted())
                .isLessThan(mostSteps);
    }

    /** The barriers are exact or from path relaxation; that of extinction is known to 1%. The bounds are the manual's. */
    @ParameterizedTest
    @CsvSource({
        "maier-stein, -1, 0, 0.5, 2e-8",
        "kramers, -1, 0, 0.25, 2e-8",
        "josephson, 0.5, 0, 0.684853256, 2e-8",
        "rotators, 0.1, 0.1, 2.091846956, 2e-8",
        "polar-noise, 3, 0, 4, 2e-7",
        "two-saddles, 0, 1.7, 1.42722913, 1e-6",
        "toggle-reactions, 0.367, 2.845, 0.136149480, 1e-6",
        "toggle-switch, 2.2, 0.05, 0.569993438, 1e-5",
        "toggle-switch, 0.2, 1.7, 0.133794777, 1e-5",
        "amoc, 35.3, 36.4, 0.03027149658, 1e-6",
        "amoc, 33, 36.5, 0.09670818, 4e-5",
        "consumer-resource, 1.4, 2.8, 0.01225964931, 4e-5",
        "consumer-resource, 4.9, 4.06, 0.001893218, 7e-4",
        "gardner, 155.8, 0.1, 8.24498513, 2e-3",
        "epidemic, 0.5, 0.25, 0.0561, 2e-2"
    })
    void findsBarriersAlsoAlongSlowManifolds(String name, double x, double y, double barrier, double bound) {
        assertThat(Marches.barrier(Model.example(name), new Vec2(x, y), 513) / barrier)
                .isCloseTo(1, within(bound));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"maier-stein", "toggle-switch", "fitzhugh-nagumo", "consumer-resource", "amoc", "two-saddles"})
    void fillsTheDomainWithLongThinCells(String name) {
        Solution solution = solve(Model.example(name), 257, 33, StopRule.never());
        Map<String, Long> counts = solution.counts();

        assertThat(Arrays.stream(solution.u().toArray())).allMatch(u -> u >= 0 && u < Double.POSITIVE_INFINITY);
        assertThat(counts.get("finished_by_shot")
                        + counts.get("finished_by_variational_update")
                        + counts.get("finished_by_fallback"))
                .isEqualTo(257 * 33 - 9);
    }

    /** U is known behind the saddle of a gradient flow: the barrier, plus twice the climb of V that is still to be made. */
    @ParameterizedTest
    @CsvSource({"2, 0.05", "20, 0.2"})
    void losesNothingAtTheSaddleOrTheNextAttractor(double stiffness, double share) {
        Model model = Model.parse("""
                [drift]
                x = "x - x^3"
                y = "-k*y"
                [domain]
                x = [-1.53, 1.5]
                y = [-0.5, 0.51]
                [exact]
                U = "k*y^2 + ifelse(x < 0, 0, 0.5) + ifelse(x > 0 and x < 1, 0, (x^2 - 1)^2/2)"
                [parameters]
                k =""" + stiffness, "double well");

        Solution solution = Marches.solve(model, 129, StopRule.level(1));

        // A share of the 2 h^2 = 1.1e-3 by which U rises within a cell of the attractor.
        for (Vec2 point : List.of(new Vec2(0.5, 0.1), new Vec2(1.3, 0))) {
            assertThat(solution.valueAt(point)).isCloseTo(Marches.exact(model, point), within(share * 1.1e-3));
        }
    }

    @Test
    void isExactForAStiffLinearDrift() {
        // J = -[[41, 40], [40, 41]] has the rates 81 and 1, and U = -x . J x.
        Model model = Model.ofFormulas("-41*x - 40*y", "-40*x - 41*y", new Domain(-1, 1.1, -1.07, 1));
        Solution solution = solve(model, 65, 65, StopRule.level(1));

        for (int node = 0; node < solution.mesh().size(); node++) {
            Vec2 z = solution.mesh().position(node);
            double exact = 41 * z.dot(z) + 80 * z.x() * z.y();
            if (exact < 0.9) {
                // U rises by 0.17 within a cell of the valley's floor; this is a thousandth of that.
                assertThat(solution.u().at(node)).isCloseTo(exact, within(1.7e-4));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"0.1, 0.03", "0.5, 0.001"})
    void followsAWeaklyDampedOscillatorWithHardlyAnyNoiseInItsPosition(double damping, double noise) {
        // With this small gradient term in x', U is 2 x damping x energy exactly.
        Model model = Model.parse("""
                [drift]
                x = "y + damping*noise^2*(x - x^3)"
                y = "x - x^3 - damping*y"
                [noise]
                sigma = [["noise", 0], [0, 1]]
                [domain]
                x = [-2, 2.01]
                y = [-1.5, 1.52]
                [parameters]
                """ + "damping = " + damping + "\nnoise = " + noise, "oscillator");
        Solution solution = solve(model, 257, 257, StopRule.saddle(List.of(Vec2.ZERO)));

        // A tenth of the rise of U within a cell, relative to the barrier.
        assertThat(solution.valueAtEquilibrium(Vec2.ZERO).orElseThrow() / (damping / 2))
                .isCloseTo(1, within(1e-4));
    }

    @Test
    void reachesAFocusThatLiesOnANode() {
        Solution solution = solve(Model.example("limit-cycle"), 129, 129, StopRule.boundary());

        // U = mu / 2 at the centre. A straight segment would be out by mu h^2, which is 2e-4.
        assertThat(solution.u().at(64, 64)).isCloseTo(0.1, within(1e-5));
    }

    @Test
    void notesWhenTheBasinIsAFewCellsWide() {
        Model model = Model.example("maier-stein").withDomain(new Domain(-20, 20, -20, 20));

        assertThat(solve(model, 129, 129, StopRule.level(1)).notices())
                .extracting(Notice::code)
                .contains(MarchNotice.COARSE_SEED);
        assertThat(solve(model, 1025, 1025, StopRule.level(0.4)).notices()).isEmpty();
    }

    @Test
    void refusesPartsThatWouldReturnPredictionsAsValues() {
        Marcher guided = GuidedMarcher.solver();
        Model model = Model.example("rotational");
        Problem problem = Problem.of(model.sde(), Mesh.of(model.domain(), 33));
        for (Marcher mixed : List.of(
                new Marcher(
                        guided.seed(), guided.neighborhood(), guided.update(), guided.acceptRule(), Finisher.none()),
                new Marcher(
                        guided.seed(),
                        new OblongNeighborhood(),
                        guided.update(),
                        guided.acceptRule(),
                        guided.finisher()),
                new Marcher(
                        guided.seed(), guided.neighborhood(), new JetUpdate(), guided.acceptRule(), Finisher.none()))) {
            assertThatThrownBy(() -> mixed.solve(problem))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("cannot work together");
        }
    }

    @Test
    void marchesAroundNodesWithoutADrift() {
        Model model = Model.ofFormulas("-x + 1e-30*sqrt((x - 0.5)^2 + y^2 - 0.0101)", "-y", new Domain(-1, 1, -1, 1));
        Solution solution = solve(model, 81, 81, StopRule.never());

        assertThat(solution.notices()).extracting(Notice::code).containsExactly(MarchNotice.NODES_LEFT_OUT);
        assertThat(solution.u().at(60, 40)).isNaN();
        // Any path that climbs all the way costs x^2 + y^2 or more, and the detour round the hole is short.
        assertThat(solution.u().at(76, 40)).isBetween(0.81, 0.83);
    }
}
