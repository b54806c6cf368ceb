package org.quasipot.core.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.quasipot.core.dynamics.Portraits.example;
import static org.quasipot.core.dynamics.Portraits.portrait;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Vec2;

class PhasePortraitTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x | y | unstable node at (0, 0)",
                "1 | -y | it holds no equilibrium, and the flow leaves the domain",
                "1.5 - x | -y | ends at (1.5, 0), outside the domain",
                "-y - (x - 3)/9 | x - 3 - y/9 | ends at (3, 0), outside the domain",
                "-x^3 | -y | ends at the non-hyperbolic point (0, 0), which is not linearly stable",
                "y - x | x - y | form a continuum",
                "0 | 0 | form a continuum",
                "-y | x | closed orbits that do not attract",
                "-y + x*(1.44 - x^2 - y^2) | x + y*(1.44 - x^2 - y^2) | beyond the corners (-1.2, -1.2) and (1.2, 1.2)",
                "sqrt(-1 - x^2) | -y | not finite anywhere"
            })
    void saysWhyThereIsNoAttractor(String dx, String dy, String reason) {
        assertThatThrownBy(() -> portrait(dx, dy, 1).firstAttractor())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void followsTheFlowRatherThanTakingTheNearestAttractor() {
        // The basins meet on the parabola x = y^2.
        PhasePortrait portrait = portrait("(x - y^2) - (x - y^2)^3 - 2*y^2", "-y", 2);
        assertThat(portrait.attractorFrom(new Vec2(0.999, 1)).at()).isEqualTo(new Vec2(-1, 0));
        assertThat(portrait.attractorFrom(new Vec2(1.001, 1)).at()).isEqualTo(new Vec2(1, 0));
        List<Vec2> boundary = portrait.stableManifold(portrait.saddles().get(0));
        // Lines are drawn with an error of 1e-6 per unit of length.
        assertThat(boundary).allMatch(point -> Math.abs(point.x() - point.y() * point.y()) < 1e-5);
        assertThat(Math.min(
                        boundary.get(0).x(), boundary.get(boundary.size() - 1).x()))
                .isFinite()
                .isGreaterThan(2);
    }

    @Test
    void refusesAStartThatReachesNoAttractor() {
        PhasePortrait portrait = example("maier-stein");
        assertThatThrownBy(() -> portrait.attractorFrom(new Vec2(0, 0.5)))
                .hasMessageContaining("ends at the saddle (0, 0)");
        assertThatThrownBy(() -> portrait.attractorFrom(new Vec2(9, 0))).hasMessageContaining("outside the domain");
        assertThat(portrait.destinationOf(Vec2.ZERO)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"maier-stein", "toggle-switch", "consumer-resource", "amoc", "two-saddles", "fitzhugh-nagumo"})
    void eachSaddleJoinsTheTwoBasins(String name) {
        PhasePortrait portrait = example(name);
        assertThat(portrait.saddles())
                .isNotEmpty()
                .allSatisfy(saddle -> assertThat(portrait.attractorsBeside(saddle))
                        .containsExactlyInAnyOrderElementsOf(portrait.attractors()));
    }

    @Test
    void bothBranchesOfASaddleMayReturn() {
        PhasePortrait portrait = example("polar-noise");
        Equilibrium saddle = portrait.saddles().get(0);
        Attractor only = portrait.firstAttractor();
        assertThat(portrait.attractorsBeside(saddle)).containsExactly(only, only);
        assertThat(portrait.unstableManifold(saddle)).startsWith(only.at()).endsWith(only.at());
    }
}
