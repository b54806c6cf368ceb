package org.quasipot.tpt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.model.Model;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.regions.LatticeNotice;

class MasterEquationTest {
    private static final MasterEquation SOLVER = new MasterEquation(1);

    private static Model network(String reactions, String domain) {
        return Model.parse("[reactions]\n" + reactions + "\n[domain]\n" + domain, "test");
    }

    private static Predicate<double[]> where(Model model, String inequality) {
        return model.stateRegion(inequality)::contains;
    }

    /** The times come from a separate solver, to seven digits. */
    @ParameterizedTest
    @CsvSource({
        "schloegl, 0.001, 1, x >= 2.8, 5.141935e6",
        "schloegl, 0.0001, 1, x >= 2.8, 2.021045e59",
        "toggle-reactions, 0.025, 4 0.4, x < 0.61 and y > 2.41, 1.018928e8",
        "gardner, 1, 156 0, u < 2.1 and v > 9.9, 1.177836e6"
    })
    void givesTheHittingTime(String name, double eps, String start, String target, double expected) {
        Model model = Model.example(name);
        double[] state = Arrays.stream(start.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        MeanTime time = SOLVER.hittingTime(model.system(), eps, state, where(model, target));

        assertThat(time.time()).isCloseTo(expected, withinPercentage(1e-4));
        assertThat(time.error()).isLessThan(1e-4);
        assertThat(time.notices()).isEmpty();
    }

    @Test
    void extinctionIsTimedFromTheCentreOfA() {
        Model infection = network("'i -> 2 i' = '2*i*(1 - i)'\n'i -> 0' = 'i'", "i = [0, 1]");
        TransitionPaths paths = SOLVER.solve(
                infection.system(), 0.001, where(infection, "abs(i - 0.5) < 0.1"), where(infection, "i <= 0"));

        // The closed sum for a chain of births and deaths, to seven digits.
        assertThat(paths.meanTransitionTime()).isCloseTo(1.215235e83, withinPercentage(1e-4));
        assertThat(paths.notices()).extracting(Notice::code).contains(TptNotice.TPT_NO_RETURN);
        assertThat(paths.warnings()).isEmpty();
    }

    @Test
    void oneWayReactionsInComplexBalanceHavePoissonsLaw() {
        Model model = Model.example("balanced-reactions");
        MeshField density = SOLVER.solve(model.system(), 0.05, where(model, "x < 0.8"), where(model, "x > 1.5"))
                .density();

        // The box cuts off a probability of 1e-13.
        assertThat(density.at(21, 18) / density.at(20, 20)).isCloseTo(20.0 / 21 * 19 / 20, withinPercentage(1e-6));
        assertThat(Arrays.stream(density.toArray()).sum() * 0.05 * 0.05).isCloseTo(1, within(1e-12));
    }

    /** Bursts of five come at the rate 1, and every one of them lands in B. */
    @Test
    void aBurstMayJumpFromAIntoBAndSkipCounts() {
        Model bursts = network("'0 -> 5 x' = '1'\n'5 x -> 0' = 'x'", "x = [0, 100]");
        TransitionPaths paths = SOLVER.solve(bursts.system(), 1, where(bursts, "x <= 0"), where(bursts, "x >= 3"));

        assertThat(paths.meanTransitionTime()).isCloseTo(1, within(1e-12));
        assertThat(paths.density().at(1)).isZero();
        assertThat(paths.notices()).extracting(Notice::code).contains(TptNotice.SUBLATTICE);
    }

    @Test
    void statesTheErrorOfCuttingTheLatticeOff() {
        Model wide = Model.example("toggle-reactions");
        DoubleFunction<MeanTime> upTo = edge -> SOLVER.hittingTime(
                wide.withDomain(new double[] {0, edge, 0, 5.5}).system(),
                0.1,
                new double[] {4, 0.4},
                where(wide, "y > 2.4"));
        double exact = upTo.apply(12).time();

        for (double edge : new double[] {4.5, 5.5, 6.5}) {
            MeanTime cut = upTo.apply(edge);
            double error = Math.abs(cut.time() / exact - 1);
            assertThat(cut.error()).isBetween(error, 4 * error);
            assertThat(cut.notices().isEmpty()).isEqualTo(edge > 5);
        }
    }

    @Test
    void warnsOfPathsThatDieOutOnTheWay() {
        Model infection = network("'i -> 2 i' = '2*i*(1 - i)'\n'i -> 0' = 'i'", "i = [0, 1]");
        MeanTime time = SOLVER.hittingTime(infection.system(), 0.05, new double[] {0.5}, where(infection, "i > 0.9"));

        assertThat(time.notices()).anyMatch(notice -> notice.code() == TptNotice.DEAD_ENDS && notice.isWarning());
    }

    /** Some states of B lead back to A, but most paths enter it along the axis on which the first species is extinct. */
    @Test
    void pathsThatReachBByAWayOfNoReturnCount() {
        Model allee = network(
                "'2 x -> 3 x' = '4*x^2'\n'x -> 0' = '3*x + x^3'\n'0 -> y' = 'x'\n'y -> 0' = 'y'",
                "x = [0, 6]\ny = [0, 6]");
        Predicate<double[]> origin = where(allee, "x + y < 0.45");
        MeanTime time =
                SOLVER.meanTime(allee.system(), 0.1, where(allee, "abs(x - 3) < 0.25 and abs(y - 3) < 0.25"), origin);

        assertThat(time.time())
                .isCloseTo(
                        SOLVER.hittingTime(allee.system(), 0.1, new double[] {3, 3}, origin)
                                .time(),
                        within(1e-9));
        assertThat(time.notices()).noneMatch(Notice::isWarning);
    }

    @Test
    void theNearestCountStandsForARegionBetweenCounts() {
        Model decay = network("'x -> 0' = 'x'", "x = [0, 10]");
        MeanTime time = SOLVER.hittingTime(decay.system(), 1, new double[] {3}, where(decay, "abs(x - 1.3) < 0.1"));

        assertThat(time.time()).isCloseTo(1 / 3.0 + 1 / 2.0, within(1e-12));
        assertThat(time.notices()).extracting(Notice::code).containsExactly(LatticeNotice.REGION_ROUNDED_OUT);
    }

    @Test
    void refusesBadInput() {
        Model toggle = Model.example("toggle-reactions");
        Predicate<double[]> low = where(toggle, "x < 1");
        Predicate<double[]> high = where(toggle, "x > 3");
        Model decay = network("'x -> 0' = 'x'", "x = [0, 10]");

        assertThatThrownBy(() -> SOLVER.solve(toggle.system(), 1e-6, low, high))
                .hasMessageContaining("The smallest eps that fits is 0.0");
        assertThatThrownBy(() -> SOLVER.solve(toggle.system(), 5, low, high)).hasMessageContaining("fewer than three");
        assertThatThrownBy(() -> SOLVER.solve(toggle.system(), 0.5, low, where(toggle, "x < 2")))
                .hasMessageContaining("overlap");
        assertThatThrownBy(() -> SOLVER.solve(decay.system(), 1, where(decay, "x < 3"), where(decay, "x > 5")))
                .hasMessageContaining("no sequence of reactions");
        assertThatThrownBy(() -> new TransitionPathSolver(Scheme.FITTED, 1)
                        .solve(toggle.sde(), Mesh.of(toggle.domain(), 9), 0.5, (x, y) -> x < 1, (x, y) -> x > 3))
                .hasMessageContaining("for diffusions");
    }
}
