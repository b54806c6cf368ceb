package org.quasipot.tpt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.quasipot.tpt.Problems.disc;
import static org.quasipot.tpt.Problems.model;
import static org.quasipot.tpt.Problems.quadrature;
import static org.quasipot.tpt.Problems.solve;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.Region;
import org.quasipot.core.model.Model;
import org.quasipot.core.regions.Transitions;
import org.quasipot.core.regions.Vicinity;

/** Walls, periodic axes and drifts that jump. */
class StateSpaceTest {
    private static final TransitionPathSolver AUTO = new TransitionPathSolver(Scheme.AUTO, 1);

    /** A tilted washboard in phi, with an idle second variable. */
    private static Model washboard(String period) {
        return Model.parse("""
                [drift]
                phi = "0.01 - sin(phi)"
                y = "-y"
                [noise]
                covariance = [[2, 0], [0, 2]]
                [boundary]
                periodic = ["phi"]
                [domain]
                """ + "phi = " + period + "\ny = [-3, 3]", "test");
    }

    @Test
    void aSlantedWallThroughTheAttractorGivesTheTimeOfQuadrature() {
        Model cut = Model.parse("""
                [definitions]
                u = "0.8*x + 0.6*y"
                w = "0.8*y - 0.6*x"
                [drift]
                x = "0.8*(u - u^3) + 0.6*w"
                y = "0.6*(u - u^3) - 0.8*w"
                [domain]
                x = [-2, 2]
                y = [-2, 2]
                [boundary]
                walls = ["u >= -1"]
                """, "test");
        TransitionPaths paths = solve(cut, 129, 0.1, cut.region("u < -0.8"), cut.region("u > 0.7"));

        double exact = quadrature(u -> u * u * (u * u / 4 - 0.5), 0.1, -1, -0.8, 0.7);
        // The manual's bound.
        assertThat(paths.meanTransitionTime()).isCloseTo(exact, withinPercentage(0.5));
        assertThat(paths.notices()).isEmpty();
        assertThat(paths.density().at(0, 0)).isNaN();
    }

    @ParameterizedTest
    @CsvSource({"x, 33", "x, 34", "x + 0.3*y, 33", "x + y, 33"})
    void aWallThinnerThanACellDoesNotLeak(String across, int n) {
        Model split = Model.parse(
                model("x - x^3", "-y", "[[1, 0], [0, 1]]", "[-2, 2]", "[-2, 2]").toToml()
                        + "\n[boundary]\nwalls = ['abs(" + across + ") >= 0.01']",
                "test");

        assertThatThrownBy(() -> solve(split, n, 0.1, disc(-1, 0, 0.3), disc(1, 0, 0.3)))
                .hasMessageContaining("walls part them");
    }

    /** Only reflection along A n keeps the density exp(-(x^2 + y^2) / eps) of the drift -A (x, y) inside a wall. */
    @ParameterizedTest
    @CsvSource({"0, 0.002", "0.5, 0.05"})
    void aCurvedWallKeepsTheGibbsDensity(double correlation, double tolerance) {
        Model round = Model.parse(
                model(
                                        "-x - " + correlation + "*y",
                                        "-y - " + correlation + "*x",
                                        "[[1, " + correlation + "], [" + correlation + ", 1]]",
                                        "[-1.2, 1.2]",
                                        "[-1.2, 1.2]")
                                .toToml()
                        + "\n[boundary]\nwalls = ['x^2 + y^2 <= 1']",
                "test");
        MeshField density =
                solve(round, 49, 1, disc(-0.5, 0, 0.2), disc(0.5, 0, 0.2)).density();

        for (int node = 0; node < density.mesh().size(); node++) {
            double square = Math.pow(density.mesh().position(node).norm(), 2);
            // The spacing is 0.05. Slanted jumps make the order 1, and without them it is 2.
            if (square < 0.999) {
                assertThat(density.at(node) * Math.exp(square) * Math.PI * (1 - Math.exp(-1)))
                        .isCloseTo(1, within(tolerance));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"['-pi', 'pi']", "[0, '2*pi']"})
    void slipsHaveTheTimeOfQuadratureWhereverTheSeamIs(String period) {
        Model model = washboard(period);
        PhasePortrait portrait = PhasePortrait.of(model.sde(), model.domain());
        Attractor rest = portrait.firstAttractor();
        Transitions slips = Transitions.withSlips(Vicinity.of(portrait, List.of(rest)), Optional.empty(), rest.at());
        MeanTime time = AUTO.meanTime(model.sde(), new Mesh(model.domain(), 129, 33), 0.2, slips);

        // By quadrature between small regions. Crossing them takes a time of about 10.
        assertThat(time.time()).isCloseTo(72_373, within(20.0));
        assertThat(time.windings()).extracting(WindingTime::winding).containsExactly(List.of(1, 0), List.of(-1, 0));
        // Detailed balance on the unrolled axis, which the fitted rates keep to rounding but for the outlines.
        assertThat(time.windings().get(1).time() / time.windings().get(0).time())
                .isCloseTo(Math.exp(2 * Math.PI * 0.01 / 0.2), withinPercentage(0.01));
        assertThat(time.notices()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"FITTED", "HIGH_ORDER"})
    void movingTheSeamsOfATorusByWholeCellsChangesNothing(Scheme scheme) {
        Model torus = Model.example("rotators");
        Region a = (x, y) -> Math.cos(x) + Math.cos(y) > 1.7;
        Region b = (x, y) -> Math.cos(x) + Math.cos(y) < -1.7;
        TransitionPathSolver solver = new TransitionPathSolver(scheme, 1);
        TransitionPaths here = solver.solve(torus.sde(), Mesh.of(torus.domain(), 33), 0.5, a, b);
        TransitionPaths moved = solver.solve(
                torus.sde(), Mesh.of(new Domain(0, 2 * Math.PI, -Math.PI / 2, 1.5 * Math.PI), 33), 0.5, a, b);

        // Rounding, and the outline's millionth of a cell.
        assertThat(moved.flux()).isCloseTo(here.flux(), withinPercentage(1e-4));
        assertThat(moved.currentX().at(32, 8)).isCloseTo(here.currentX().at(16, 16), withinPercentage(1e-4));
        assertThat(here.warnings()).isEmpty();
    }

    /** Glass's switch, whose drift leaps along each line of leaps. Its time tends to 9,700 within 1% by N = 257. */
    @ParameterizedTest
    @ValueSource(ints = {65, 100})
    void theErrorAllowsForWhereALeapFallsAmongTheNodes(int n) {
        Model glass = model(
                "0.2 + heav(0.7 - y) - x", "0.2 + heav(0.6 - x) - y", "[[1, 0], [0, 1]]", "[-0.5, 1.8]", "[-0.5, 1.8]");
        MeanTime time = new TransitionPathSolver(Scheme.FITTED, 1)
                .meanTime(glass.sde(), Mesh.of(glass.domain(), n), 0.03, disc(0.2, 1.2, 0.22), disc(1.2, 0.2, 0.22));

        assertThat(time.time()).isCloseTo(9700, withinPercentage(1 + 100 * time.error()));
        assertThat(time.error()).isLessThan(0.25);
    }

    @ParameterizedTest
    @ValueSource(ints = {64, 65, 100})
    void aLeapInTheDriftIsPlacedBetweenTheNodes(int n) {
        Model relay = model("ifelse(x < 0.0123, -1, 1) - x", "-y", "[[1, 0], [0, 1]]", "[-2.5, 2.5]", "[-2, 2]");
        TransitionPaths paths =
                solve(relay, new Mesh(relay.domain(), n, 9), 0.2, (x, y) -> x < -0.8, (x, y) -> x > 0.8);

        double exact = quadrature(x -> x * x / 2 - Math.abs(x - 0.0123), 0.2, -2.5, -0.8, 0.8);
        // The spacing squared over 6 eps. A leap moved to the nearest node could cost 50%.
        assertThat(paths.meanTransitionTime()).isCloseTo(exact, withinPercentage(0.6));
    }
}
