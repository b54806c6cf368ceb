package org.quasipot.experiments.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.PointAttractor;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.ErrorNorms;
import org.quasipot.core.march.MarchNotice;
import org.quasipot.core.march.Problem;
import org.quasipot.core.march.Solution;
import org.quasipot.core.march.StopRule;
import org.quasipot.core.model.Model;
import org.quasipot.core.notice.Notice;

/** What every solver, and every pair of a neighbourhood and an update, must do. */
@ParameterizedClass
@MethodSource("org.quasipot.experiments.contract.Contract#all")
class SolverContractTest {
    private static final List<Problem> EXAMPLES = Stream.of(
                    "amoc",
                    "consumer-resource",
                    "fitzhugh-nagumo",
                    "maier-stein",
                    "polar-noise",
                    "toggle-switch",
                    "two-saddles")
            .map(name -> SolvedProblem.wholeDomain(Model.example(name), 40, 14))
            .toList();

    private final Contract contract;

    SolverContractTest(Contract contract) {
        this.contract = contract;
    }

    @ParameterizedTest
    @EnumSource
    void convergesToTheExactSolution(SolvedProblem problem) {
        ErrorNorms coarse = problem.errors(contract.solver(), 32);
        ErrorNorms fine = problem.errors(contract.solver(), 96);

        assertThat(fine.supU()).isLessThan(contract.supError(problem));
        assertThat(fine.rmsU()).isLessThan(coarse.rmsU() / Math.pow(3, contract.order()));
        assertThat(fine.rmsGrad()).isLessThan(coarse.rmsGrad() / Math.pow(3, contract.gradientOrder()));
    }

    @Test
    void isBlindToUnits() {
        // Powers of two change no digit, so only an absolute threshold could change a decision.
        double rate = Math.scalb(1.0, -40);
        double noise = Math.scalb(1.0, 20);
        Model odd = SolvedProblem.sheared(Math.scalb(1.0, -20), Math.scalb(1.0, 30), rate, noise);
        double[] plain = values(SolvedProblem.wholeDomain(SolvedProblem.sheared(1, 1, 1, 1), 25, 29));
        double[] scaled = values(SolvedProblem.wholeDomain(odd, 25, 29));

        // What is left is the rounding of the attractor's position, on values of order 1.
        assertThat(Arrays.stream(scaled).map(u -> u * noise / rate).toArray()).containsExactly(plain, within(1e-9));
    }

    @Test
    void givesEveryNodeOfACoarseThinMeshANonNegativeValueAndAGradient() {
        for (Problem example : EXAMPLES) {
            Solution solution = contract.solver().solve(example);

            assertThat(solution.accepted()).isEqualTo(example.mesh().size());
            assertThat(Arrays.stream(solution.u().toArray())).allMatch(u -> u >= 0 && Double.isFinite(u));
            assertThat(Arrays.stream(solution.ux().toArray())).allMatch(Double::isFinite);
            assertThat(Arrays.stream(solution.uy().toArray())).allMatch(Double::isFinite);
        }
    }

    @Test
    void doesNotLeakThroughASaddleThatIsANode() {
        Problem problem = SolvedProblem.wholeDomain(Model.example("maier-stein"), 61, 31);
        Solution solution = contract.solver().solve(problem);

        // The barrier is exactly 1/2, and beyond it the flow is free. The mesh is like that of the logarithmic problem.
        double bound = 10 * contract.supError(SolvedProblem.LOGARITHMIC);
        assertThat(solution.valueAt(Vec2.ZERO)).isCloseTo(0.5, within(Math.min(bound, 0.1)));
        assertThat(solution.valueAt(new Vec2(1, 0))).isCloseTo(0.5, within(Math.min(bound, 0.1)));
    }

    @Test
    void marchesAroundNodesWithoutDrift() {
        Model holed =
                Model.ofFormulas("-x - y + 1e-9*sqrt((x - 0.5)^2 + y^2 - 0.03)", "x - y", new Domain(-1, 1, -1, 1));
        Problem problem = new Problem(holed.sde(), Mesh.of(holed.domain(), 21), new PointAttractor(Vec2.ZERO));
        Solution solution = contract.solver().solve(problem);

        // The hole holds the 3 x 3 nodes around (0.5, 0).
        assertThat(solution.accepted()).isEqualTo(21 * 21 - 9);
        assertThat(solution.u().at(15, 10)).isNaN();
        assertThat(solution.notices()).extracting(Notice::code).containsOnlyOnce(MarchNotice.NODES_LEFT_OUT);
    }

    @Test
    void stoppingEarlyChangesNoValue() {
        Problem whole = SolvedProblem.wholeDomain(Model.example("logarithmic"), 25, 25);
        double[] all = values(whole);
        double[] some = values(new Problem(whole.sde(), whole.mesh(), whole.attractor(), StopRule.level(0.4)));

        assertThat(IntStream.range(0, all.length).filter(node -> !Double.isNaN(some[node])))
                .hasSizeBetween(all.length / 10, all.length / 2)
                .allMatch(node -> some[node] == all[node]);
    }

    @Test
    void threadsMayShareIt() {
        Problem problem = SolvedProblem.wholeDomain(Model.example("logarithmic"), 25, 25);
        double[] alone = values(problem);

        assertThat(IntStream.range(0, 4)
                        .parallel()
                        .mapToObj(copy -> values(problem))
                        .toList())
                .allMatch(shared -> Arrays.equals(shared, alone));
    }

    @ParameterizedTest
    @ValueSource(strings = {"kramers", "toggle-reactions", "coral", "rotators"})
    void solvesOnlyTheKindsOfModelThatItSupports(String name) {
        Model model = Model.example(name);
        Problem problem = SolvedProblem.wholeDomain(model, 33, 33);
        if (contract.name().equals("guided")) {
            assertThat(contract.solver().solve(problem).accepted()).isGreaterThan(33 * 33 / 2);
        } else {
            assertThatThrownBy(() -> contract.solver().solve(problem))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining(
                            model.sde().features().iterator().next().label());
        }
    }

    @Test
    void refusesToStartFromASaddle() {
        Model model = Model.example("maier-stein");
        Problem problem = new Problem(model.sde(), Mesh.of(model.domain(), 9), new PointAttractor(Vec2.ZERO));

        assertThatThrownBy(() -> contract.solver().solve(problem))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("stable");
    }

    private double[] values(Problem problem) {
        return contract.solver().solve(problem).u().toArray();
    }
}
