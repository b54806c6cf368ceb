package org.quasipot.solvers.ejm.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quasipot.core.Notice;
import org.quasipot.core.dynamics.Equilibrium;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.MarchNotice;
import org.quasipot.core.march.Problem;
import org.quasipot.core.march.Solution;
import org.quasipot.core.march.StopRule;
import org.quasipot.core.model.Model;

class GuidedMarcherTest {
    private static Solution solve(Model model, int nx, int ny, StopRule stop) {
        return GuidedMarcher.solver()
                .solve(Problem.of(model.sde(), new Mesh(model.domain(), nx, ny)).until(stop));
    }

    @ParameterizedTest
    @CsvSource({"0.1, 1.5", "1, 1.5", "10, 2.4"})
    void needsAboutOneShotPerNodeOnASmoothProblem(double rotation, double mostSteps) {
        Solution solution = solve(Model.example("rotational").with("a", rotation), 257, 257, StopRule.boundary());
        Map<String, Long> counts = solution.counts();

        assertThat(counts.get("finished_by_shot")).isEqualTo(solution.accepted() - 9);
        assertThat((double) counts.get("shots") / solution.accepted()).isLessThan(1.25);
        // A tenth above the work that is needed. Under strong rotation a path runs far along the front.
        assertThat((double) counts.get("runge_kutta_steps") / solution.accepted())
                .isLessThan(mostSteps);
    }

    /** The barriers are from path relaxation. The bounds are those promised at N = 1025, here at half that. */
    @ParameterizedTest
    @CsvSource({
        "toggle-switch, 2.2, 0.05, 0.569993438, 1e-4",
        "toggle-switch, 0.2, 1.7, 0.133794777, 1e-4",
        "polar-noise, 3, 0, 4, 1e-4",
        "two-saddles, 0, 1.7, 1.42722913, 1e-4",
        "consumer-resource, 1.4, 2.8, 0.0122597, 1e-3",
        "consumer-resource, 4.9, 4.06, 0.001893218, 1e-3",
        "amoc, 35.3, 36.4, 0.0302715, 1e-3",
        "amoc, 33, 36.5, 0.0967081, 1e-3"
    })
    void findsBarriersAlsoAlongSlowManifolds(String name, double x, double y, double barrier, double bound) {
        Model model = Model.example(name);
        PhasePortrait portrait = PhasePortrait.of(model.sde(), model.domain());
        List<Vec2> saddles = portrait.saddles().stream().map(Equilibrium::at).toList();
        Solution solution = GuidedMarcher.solver()
                .solve(new Problem(
                        model.sde(),
                        Mesh.of(model.domain(), 513),
                        portrait.attractorFrom(new Vec2(x, y)),
                        StopRule.saddle(saddles)));

        double lowest = saddles.stream()
                .flatMapToDouble(saddle -> solution.valueAtEquilibrium(saddle).stream())
                .min()
                .orElseThrow();
        assertThat(lowest / barrier).isCloseTo(1, within(bound));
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

        // The bound that is promised for the tabulated barriers at four times this resolution.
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
    void marchesAroundNodesWithoutADrift() {
        Model model = Model.ofFormulas("-x + 1e-30*sqrt((x - 0.5)^2 + y^2 - 0.0101)", "-y", new Domain(-1, 1, -1, 1));
        Solution solution = solve(model, 81, 81, StopRule.never());

        assertThat(solution.notices()).extracting(Notice::code).containsExactly(MarchNotice.NODES_LEFT_OUT);
        assertThat(solution.u().at(60, 40)).isNaN();
        // Any path that climbs all the way costs x^2 + y^2 or more, and the detour round the hole is short.
        assertThat(solution.u().at(76, 40)).isBetween(0.81, 0.83);
    }
}
