package org.quasipot.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.OptionalDouble;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.Progress;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.Region;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.model.Model;
import org.quasipot.core.sde.Sde;

class SimulatorTest {
    private static final Model WELLS = Model.example("maier-stein");
    private static final Domain SQUARE = new Domain(-1, 1, -1, 1);
    private static final Vec2 START = new Vec2(-1, 0);
    private static final Region LEFT = (x, y) -> x < -0.7;
    private static final Region RIGHT = (x, y) -> x > 0.7;

    private static Simulator simulator(Sde sde, Domain domain, Sampling sampling, int threads) {
        return new Simulator(sde, PhasePortrait.of(sde, domain), Mesh.of(domain, 5), sampling, threads);
    }

    private static Simulator simulator(Model model, long steps) {
        return simulator(model.sde(), model.domain(), Sampling.DEFAULT.withSteps(steps), 1);
    }

    private static Model noisy(String dx, String dy, String covariance) {
        return Model.parse(
                "[drift]\nx = '" + dx + "'\ny = '" + dy + "'\n[noise]\ncovariance = " + covariance
                        + "\n[domain]\nx = [-1, 1]\ny = [-1, 1]",
                "test");
    }

    @Test
    void dependsOnTheSeedAndNotOnTheThreads() {
        Sampling sampling = Sampling.DEFAULT.withSteps(300_000);
        Simulation alone =
                simulator(WELLS.sde(), WELLS.domain(), sampling, 1).run(0.5, START, LEFT, RIGHT, Progress.NONE);
        Simulation shared =
                simulator(WELLS.sde(), WELLS.domain(), sampling, 3).run(0.5, START, LEFT, RIGHT, Progress.NONE);
        assertThat(shared.series()).isEqualTo(alone.series());
        assertThat(shared.density().toArray()).isEqualTo(alone.density().toArray());
        assertThat(shared.transitionTime()).isEqualTo(alone.transitionTime());
        assertThat(simulator(WELLS.sde(), WELLS.domain(), sampling.withSeed(2), 1)
                        .run(0.5, START, LEFT, RIGHT, Progress.NONE)
                        .series())
                .isNotEqualTo(alone.series());
    }

    /** Free diffusion from -0.7 to 0.7 with a wall at -1 takes (1.7^2 - 0.3^2) / eps. */
    @Test
    void timesFreeDiffusion() {
        Simulation simulation = simulator(noisy("0", "0", "[[1, 0], [0, 1]]"), 5_000_000)
                .run(2, new Vec2(-0.71, 0), LEFT, RIGHT, Progress.NONE);
        TransitionTime time = simulation.transitionTime().orElseThrow();
        assertThat(1.4).isBetween(time.low(), time.high());
        assertThat(time.high() / time.low()).isLessThan(1.25);
    }

    /** A mirror reflection would crowd two of the corners. */
    @Test
    void correlatedNoiseFillsABoxEvenly() {
        Sde sde = Sde.of(Model.ofFormulas("0", "0", SQUARE).sde().drift(), Mat2.symmetric(1, 0.7, 1));
        MeshField density = simulator(sde, SQUARE, Sampling.DEFAULT.withSteps(2_000_000), 1)
                .run(1, Vec2.ZERO, Progress.NONE)
                .density();
        for (double value : density.toArray()) {
            // The paths cross the box 3,000 times, and a corner cell's share then varies by about 5%.
            assertThat(value).isCloseTo(0.25, withinPercentage(15));
        }
    }

    /** Without drift the Ito density is proportional to 1 / A, and Stratonovich's to its root. */
    @Test
    void followsIto() {
        MeshField density = simulator(noisy("0", "-y", "[['exp(x)', 0], [0, 0]]"), 4_000_000)
                .run(1, Vec2.ZERO, Progress.NONE)
                .density();
        // Three standard deviations, for paths that cross the box 1,500 times.
        assertThat(density.at(1, 2) / density.at(3, 2)).isCloseTo(Math.E, withinPercentage(12));
    }

    @Test
    void stepFollowsTheUnitOfTimeAndAWeaklyDampedSpiral() {
        Model slow = Model.ofFormulas("-1e-9*x", "-2e-9*y", SQUARE);
        assertThat(simulator(slow, 32).run(1e-12, Vec2.ZERO, Progress.NONE).timeStep())
                .isCloseTo(0.05 / 2e-9, withinPercentage(1e-9));
        Model spiral = Model.ofFormulas("-x/10 - 30*y", "30*x - y/10", SQUARE);
        assertThat(simulator(spiral, 32).run(0.01, Vec2.ZERO, Progress.NONE).timeStep())
                .isCloseTo(Math.cbrt(0.008 * 0.1 / 30) / 30, withinPercentage(1e-9));
        // The cycle turns at the rate 1, and the Jacobian along it is at most 2.5 times that.
        assertThat(simulator(Model.example("limit-cycle"), 32)
                        .run(0.01, new Vec2(5, 5), Progress.NONE)
                        .timeStep())
                .isBetween(0.02, 0.05);
    }

    @Test
    void staysStableOnAWallFarStifferThanTheWell() {
        Model stiff = Model.ofFormulas("-x - 1e4*x^3", "-y", SQUARE);
        Simulation simulation = simulator(stiff, 100_000).run(1e-4, new Vec2(0.9, 0), Progress.NONE);
        // By t = 0.01 the noiseless path is at 0.07.
        assertThat(simulation.series().subList(1, 100))
                .allMatch(sample -> Math.abs(sample.at().x()) < 0.1);
    }

    @Test
    void saysWhenTransitionsAreTooRare() {
        Simulation simulation = simulator(WELLS, 100_000).run(0.01, START, LEFT, RIGHT, Progress.NONE);
        assertThat(simulation.transitionTime().orElseThrow().mean()).isEmpty();
        assertThat(simulation.warnings()).singleElement().asString().contains("too rare");
    }

    /** A constant drift of 1 covers the 1.7 from the wall to B in that time, less eps / 2 gained at the wall. */
    @Test
    void restartsPathsThatNeverReturn() {
        Simulation simulation =
                simulator(noisy("1", "0", "[[1, 0], [0, 1]]"), 1_000_000).run(0.01, START, LEFT, RIGHT, Progress.NONE);
        TransitionTime time = simulation.transitionTime().orElseThrow();
        assertThat(time.transitions()).isGreaterThan(1000);
        // Each path's last wait is unfinished, which adds half a wait to some hundred.
        assertThat(time.mean().orElseThrow()).isCloseTo(1.695, withinPercentage(1));
        assertThat(simulation.notices()).containsExactly(SimulationNotice.PATHS_RESTARTED.note());
    }

    @Test
    void reportsUndefinedGroundALongStepAndAShortBudget() {
        Model half = Model.ofFormulas("-sqrt(x)", "-y", SQUARE);
        Sampling sampling = new Sampling(1, 2, 1000, OptionalDouble.of(1e6), OptionalDouble.of(0.5));
        Simulation simulation = simulator(half.sde(), SQUARE, sampling, 1).run(0.1, new Vec2(0.5, 0), Progress.NONE);
        assertThat(simulation.series()).allMatch(sample -> sample.at().x() >= 0);
        assertThat(String.join(" ", simulation.warnings())).contains("undefined", "too long", "ended the paths early");
    }

    @Test
    void refusesBadInput() {
        Simulator simulator = simulator(WELLS, 32);
        assertRefused(() -> simulator.run(0, START, Progress.NONE), "must be positive");
        assertRefused(() -> simulator.run(1, new Vec2(9, 9), Progress.NONE), "outside the domain");
        assertRefused(() -> simulator.run(1, START, LEFT, (x, y) -> x > 9, Progress.NONE), "B is empty");
        assertRefused(() -> simulator.run(1, START, LEFT, (x, y) -> x < 0, Progress.NONE), "overlap");
        assertRefused(() -> simulator.run(1, START, LEFT, (x, y) -> x >= -0.7, Progress.NONE), "touch");
        assertRefused(() -> Sampling.DEFAULT.withSteps(3), "one step for each");
    }

    private static void assertRefused(ThrowingCallable call, String cause) {
        assertThatThrownBy(call).isInstanceOf(InvalidInputException.class).hasMessageContaining(cause);
    }
}
