package org.quasipot.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.quasipot.core.Progress;
import org.quasipot.core.dynamics.FixedPoint;
import org.quasipot.core.dynamics.FlowSurvey;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.model.Model;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.regions.Transitions;
import org.quasipot.core.regions.WindingShare;

class SystemSimulatorTest {
    private static SystemSimulator simulator(Model model, long steps) {
        List<double[]> equilibria = FlowSurvey.of(model.system()).fixedPoints().stream()
                .map(FixedPoint::at)
                .toList();
        return new SystemSimulator(model.system(), equilibria, 41, Sampling.DEFAULT.withSteps(steps), 1);
    }

    private static Transitions between(Model model, String a, String b) {
        return Transitions.between(model.stateRegion(a), model.stateRegion(b));
    }

    /** Widens the 95% interval to 99.7%, since the sample changes with the JDK. */
    private static void assertCovers(SamplePaths sample, double exact, double relativeWidth) {
        TransitionTime time = sample.transitionTime().orElseThrow();
        double width = time.high() - time.low();
        assertThat(exact).isBetween(time.low() - width / 4, time.high() + width / 4);
        assertThat(width / exact).isLessThan(relativeWidth);
        assertThat(Notice.warningsOf(sample.notices())).isEmpty();
    }

    /** The time by quadrature is most sensitive to missed entries where B lies on a slope. */
    @Test
    void findsAThresholdInOneVariable() {
        Model well = Model.parse("variables = ['x']\n[drift]\nx = '-x'\n[domain]\nx = [-4, 4]", "test");

        assertCovers(
                simulator(well, 3_000_000).run(1, new double[] {0}, between(well, "x < 0", "x > 1.5"), Progress.NONE),
                12.928,
                0.1);
    }

    /** The other variables follow x and do not act on it, and the wall halves the time of the double well. */
    @Test
    void reflectsAtAWallInThreeVariables() {
        Model wells = Model.parse("""
                [drift]
                x = "x - x^3"
                y = "x - y"
                z = "y - z"
                [domain]
                x = [-2, 2]
                y = [-3, 3]
                z = [-3, 3]
                [boundary]
                walls = ["x >= -1"]
                """, "test");
        SamplePaths sample = simulator(wells, 3_000_000)
                .run(0.3, new double[] {-1, -1, -1}, between(wells, "x < -0.8", "x > 0.8"), Progress.NONE);

        // By quadrature.
        assertCovers(sample, 17.064, 0.2);
        assertThat(sample.series()).allMatch(point -> point.state().get(0) >= -1 - 1e-9);
    }

    @Test
    void correlatedNoiseFillsADiscEvenly() {
        Model disc = Model.parse(
                "[drift]\nx = '0'\ny = '0'\n[noise]\ncovariance = [[1, 0.7], [0.7, 1]]\n[domain]\nx = [-1, 1]\ny = [-1, 1]\n[boundary]\nwalls = ['x^2 + y^2 <= 1']",
                "test");
        SamplePaths sample = new SystemSimulator(disc.system(), List.of(), 9, Sampling.DEFAULT.withSteps(1_500_000), 1)
                .run(1, new double[2], Progress.NONE);
        MeshField density = sample.density().orElseThrow();

        // The paths cross the disc 2,000 times. A mirror would make these two differ by a factor of 2.
        assertThat(density.at(6, 6)).isCloseTo(1 / Math.PI, withinPercentage(12));
        assertThat(density.at(6, 2)).isCloseTo(1 / Math.PI, withinPercentage(12));
    }

    @Test
    void doesNotStepOverAThinWall() {
        Model split = Model.parse(
                "[drift]\nx = '-x'\ny = '-y'\n[domain]\nx = [-2, 2]\ny = [-2, 2]\n[boundary]\nwalls = ['abs(x) >= 0.01']",
                "test");
        SamplePaths sample = new SystemSimulator(split.system(), List.of(), 9, Sampling.DEFAULT.withSteps(100_000), 1)
                .run(0.5, new double[] {-1, 0}, Progress.NONE);

        assertThat(sample.series())
                .hasSizeGreaterThan(1000)
                .allMatch(point -> point.state().get(0) < 0);
    }

    @Test
    void countsSlipsByTheirWinding() {
        Model ring = Model.parse(
                "variables = ['a']\n[drift]\na = '0.1 - sin(a)'\n[domain]\na = [0, '2*pi']\n[boundary]\nperiodic = ['a']",
                "test");
        double rest = Math.asin(0.1);
        Transitions slips =
                new Transitions(ring.stateRegion("cos(a - 0.1) > 0.99"), Optional.empty(), Optional.of(List.of(rest)));
        SamplePaths sample = simulator(ring, 3_000_000).run(2, new double[] {rest}, slips, Progress.NONE);

        assertThat(sample.windings()).extracting(WindingShare::winding).containsExactly(List.of(1), List.of(-1));
        // Detailed balance, within three standard deviations of some 2,000 slips.
        assertThat(sample.windings().get(0).share()).isCloseTo(1 / (1 + Math.exp(-0.2 * Math.PI)), within(0.035));
    }

    /** Euler's method would need a step 400 times shorter to keep the energy. */
    @Test
    void keepsTheTemperatureAtLowFriction() {
        Model kramers = Model.example("kramers").with("friction", 0.03);
        SamplePaths sample = simulator(kramers, 3_000_000).run(0.02, new double[] {-1, 0}, Progress.NONE);
        SamplePaths.Marginal velocity = sample.marginals().get(1);
        double variance = IntStream.range(0, 41)
                .mapToDouble(k -> Math.pow(velocity.values().get(k), 2)
                        * velocity.density().get(k)
                        * 0.075)
                .sum();

        assertThat(sample.timeStep()).isGreaterThan(0.02);
        // The cells add a twelfth of their squared width. The paths last 2,500 damping times, of which each loses one.
        assertThat(variance - 0.075 * 0.075 / 12).isCloseTo(0.02, withinPercentage(9));
    }

    @Test
    void gillespieTimesAnExtinction() {
        Model infection =
                Model.parse("[reactions]\n'i -> 2 i' = '2*i*(1 - i)'\n'i -> 0' = 'i'\n[domain]\ni = [0, 1]", "test");
        SamplePaths sample = simulator(infection, 4_000_000)
                .run(0.05, new double[] {0.5}, between(infection, "abs(i - 0.5) < 0.1", "i <= 0"), Progress.NONE);

        // The closed sum for a chain of births and deaths.
        assertCovers(sample, 68.008, 0.1);
        assertThat(sample.notices())
                .extracting(Notice::code)
                .containsExactly(SimulationNotice.PATHS_RESTARTED, SimulationNotice.PATHS_ABSORBED);
    }

    @Test
    void gillespieGivesPoissonsLaw() {
        Model model = Model.example("balanced-reactions");
        SamplePaths.Marginal y = simulator(model, 2_000_000)
                .run(0.1, new double[] {1, 1}, Progress.NONE)
                .marginals()
                .get(1);

        assertThat(y.values().get(10)).isCloseTo(1, within(1e-12));
        // 10^10 exp(-10) / 10!, over eps. The paths last 60,000 lifetimes.
        assertThat(y.density().get(10)).isCloseTo(1.2511, withinPercentage(3));
    }

    @Test
    void refusesBadInput() {
        Model wells = Model.example("maier-stein-3d");
        SystemSimulator simulator = simulator(wells, 32);
        double[] start = {-1, 0, 0};

        assertThatThrownBy(() -> simulator.run(1, new double[2], Progress.NONE))
                .hasMessageContaining("each of the 3 variables");
        assertThatThrownBy(() -> simulator.run(1, start, between(wells, "x < 0.5", "x > 0"), Progress.NONE))
                .hasMessageContaining("overlap");
        assertThatThrownBy(() -> simulator.run(1, start, between(wells, "x < 0", "x >= 0"), Progress.NONE))
                .hasMessageContaining("touch");
    }
}
