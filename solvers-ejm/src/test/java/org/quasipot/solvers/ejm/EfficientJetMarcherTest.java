package org.quasipot.solvers.ejm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.Finisher;
import org.quasipot.core.march.Marcher;
import org.quasipot.core.march.Problem;
import org.quasipot.core.march.Seed;
import org.quasipot.core.march.Solution;
import org.quasipot.core.march.StopRule;
import org.quasipot.core.model.Model;

class EfficientJetMarcherTest {
    /** The errors are those of the authors' code. The caps on work are a fifth above the counts that are fast enough. */
    @ParameterizedTest
    @CsvSource({"0.1, 2.49e-6, 11", "1, 4.07e-6, 11", "10, 2.40e-4, 48"})
    void matchesTheAuthorsErrorWithLittleWork(double a, double authorsError, double stepsPerNode) {
        Solved rotational = Solved.rotational(a);
        Solution solution = EfficientJetMarcher.solver().solve(rotational.on(257, 257));

        assertThat(rotational.supError(solution)).isLessThan(1.25 * authorsError);
        assertThat(perNode(solution, "newton_steps")).isLessThan(stepsPerNode);
        assertThat(perNode(solution, "fail_safe_calls")).isLessThan(0.025);
    }

    static Stream<Problem> screened() {
        return Stream.of(
                Solved.rotational(1).on(65, 65),
                Solved.rotational(10).on(97, 97),
                Solved.polarNoise().on(97, 97));
    }

    @ParameterizedTest
    @MethodSource("screened")
    void screeningSavesWorkAndChangesNoValue(Problem problem) {
        Solution on = solver(true, new FailSafe()).solve(problem);
        Solution off = solver(false, new FailSafe()).solve(problem);

        assertThat(on.u().toArray()).isEqualTo(off.u().toArray());
        assertThat(perNode(on, "newton_steps")).isLessThan(0.8 * perNode(off, "newton_steps"));
    }

    @Test
    void theFailSafeRepairsWhatTheStencilMisses() {
        Solved rotational = Solved.rotational(3);
        Solution with = solver(true, new FailSafe()).solve(rotational.on(129, 129));
        Solution without = solver(true, Finisher.none()).solve(rotational.on(129, 129));

        assertThat(perNode(with, "fail_safe_misses")).isLessThan(perNode(with, "fail_safe_calls") / 10);
        assertThat(rotational.supError(with)).isLessThan(rotational.supError(without) / 2);
    }

    @Test
    void theFailSafeRefusesNoReach() {
        assertThatThrownBy(() -> new FailSafe(0))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("reach must be from 1");
    }

    static Stream<Solved> demanding() {
        return Stream.of(Solved.rotational(10), Solved.polarNoise());
    }

    /** The coarser direction sets the error. Stencils that only count cells leave it ten times larger. */
    @ParameterizedTest
    @MethodSource("demanding")
    void refiningOneAxisDoesLittleHarm(Solved solved) {
        double square = solved.supError(EfficientJetMarcher.solver().solve(solved.on(33, 33)));
        double thin = solved.supError(EfficientJetMarcher.solver().solve(solved.on(33, 193)));

        assertThat(thin).isLessThan(3 * square);
    }

    /** The barriers come from path relaxation. The allowances are those promised at N = 1025. */
    @ParameterizedTest
    @CsvSource({
        "maier-stein, beta, 10, -1, 0, 257, 0.3400414033, 0.01",
        "fitzhugh-nagumo, tau, 0.1, 0.8, 0.3, 257, 0.179787017, 1",
        "consumer-resource, delta, 1, 1.4, 2.8, 513, 0.0122597, 1",
        "consumer-resource, delta, 1, 4.9, 4.06, 1025, 0.001893218, 1",
        "amoc, xi, 100, 35.3, 36.4, 129, 0.0302715, 1"
    })
    void findsBarriersAcrossKinksAndAlongSlowManifolds(
            String name, String parameter, double value, double x, double y, int n, double barrier, double percent) {
        Model model = Model.example(name).with(parameter, value);
        PhasePortrait portrait = PhasePortrait.of(model.sde(), model.domain());
        var saddles = portrait.saddles().stream().map(saddle -> saddle.at()).toList();
        Problem problem = new Problem(
                model.sde(),
                Mesh.of(model.domain(), n),
                portrait.attractorFrom(new Vec2(x, y)),
                StopRule.saddle(saddles));
        Solution solution = EfficientJetMarcher.solver().solve(problem);

        double lowest = saddles.stream()
                .flatMapToDouble(saddle -> solution.valueAtEquilibrium(saddle).stream())
                .min()
                .orElseThrow();
        assertThat(lowest).isCloseTo(barrier, withinPercentage(percent));
    }

    private static Marcher solver(boolean screening, Finisher finisher) {
        return new Marcher(
                Seed.local(), new OblongNeighborhood(), new JetUpdate(screening), new ShortestTriangleRule(), finisher);
    }

    private static double perNode(Solution solution, String count) {
        return (double) Objects.requireNonNull(solution.counts().get(count)) / solution.accepted();
    }
}
