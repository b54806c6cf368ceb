package org.quasipot.core.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.quasipot.core.dynamics.Portraits.example;
import static org.quasipot.core.dynamics.Portraits.portrait;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Vec2;

class EquilibriumSearchTest {
    /** A few roundings of numbers of order one. */
    private static final double ROUNDING = 1e-14;

    @ParameterizedTest
    @CsvSource({
        "maier-stein, STABLE_NODE SADDLE STABLE_NODE",
        "fitzhugh-nagumo, STABLE_NODE SADDLE STABLE_NODE",
        "toggle-switch, STABLE_NODE SADDLE STABLE_NODE",
        "consumer-resource, NON_HYPERBOLIC STABLE_FOCUS SADDLE STABLE_NODE",
        "two-saddles, SADDLE STABLE_NODE UNSTABLE_NODE STABLE_NODE SADDLE",
        "brusselator, UNSTABLE_FOCUS",
        "rotational, STABLE_FOCUS"
    })
    void classifiesTheExamples(String name, String types) {
        assertThat(types(example(name))).isEqualTo(types);
    }

    @Test
    void passesOverASingularPoint() {
        assertThat(example("polar-noise").equilibria())
                .extracting(Equilibrium::at)
                .containsExactly(new Vec2(-3, 0), new Vec2(3, 0));
    }

    @Test
    void findsTheStatesOfAModelWithASteepSwitch() {
        assertThat(example("amoc").attractors())
                .zipSatisfy(
                        List.of(new Vec2(33.01545, 36.49950), new Vec2(35.32327, 36.43433)),
                        // The references have five decimals.
                        (found, known) ->
                                assertThat(found.at().minus(known).norm()).isLessThan(1e-5));
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 1", "1e-9, 1e7, 1e-12", "1e12, 1e-6, 1e15"})
    void isExactInAnyUnits(double unitX, double unitY, double rate) {
        String x = "(x/" + unitX + ")";
        String y = "(y/" + unitY + ")";
        PhasePortrait portrait = portrait(
                rate * unitX + "*(" + x + " - " + x + "^3 - " + y + ")",
                rate * unitY + "*(" + x + " - 3*" + y + ")",
                new Domain(-1.4 * unitX, 1.7 * unitX, -unitY, 1.1 * unitY));
        assertThat(types(portrait)).isEqualTo("STABLE_NODE SADDLE STABLE_NODE");
        Vec2 first = portrait.firstAttractor().at();
        assertThat(first.x() / unitX).isCloseTo(-Math.sqrt(2.0 / 3), within(ROUNDING));
        assertThat(first.y() / unitY).isCloseTo(-Math.sqrt(2.0 / 27), within(ROUNDING));
        assertThat(portrait.attractorFrom(new Vec2(unitX, 0)))
                .isEqualTo(portrait.attractors().get(1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-3, 1e-4})
    void separatesThePairBornInAFold(double gap) {
        PhasePortrait portrait = portrait(gap * gap + " - (x - 0.3)^2", "sin(x) - y", 1);
        assertThat(types(portrait)).isEqualTo("SADDLE STABLE_NODE");
        assertThat(portrait.firstAttractor().at().x()).isCloseTo(0.3 + gap, within(ROUNDING));
        assertThat(portrait(-gap * gap + " - (x - 0.3)^2", "sin(x) - y", 1).equilibria())
                .isEmpty();
    }

    @Test
    void separatesTheThreeBornInAPitchfork() {
        assertThat(types(portrait("1e-6*(x - 0.3) - (x - 0.3)^3", "x^2 - y", 1)))
                .isEqualTo("STABLE_NODE SADDLE STABLE_NODE");
    }

    @ParameterizedTest
    @CsvSource({"-(x - 0.3)^2, -y", "-x^3 + 0.9*x^2 - 0.27*x + 0.027, x - y", "-x^3, -y^3", "-y, x - 0.2", "y, x^2"})
    void reportsADegeneratePointOnce(String dx, String dy) {
        assertThat(types(portrait(dx, dy, 1))).isEqualTo("NON_HYPERBOLIC");
    }

    @Test
    void stiffnessIsNotDegeneracy() {
        PhasePortrait portrait = portrait("1e9*(y - x)", "x - y^3", 2);
        assertThat(types(portrait)).isEqualTo("STABLE_NODE SADDLE STABLE_NODE");
        assertThat(portrait.attractorsBeside(portrait.saddles().get(0)))
                .containsExactlyInAnyOrderElementsOf(portrait.attractors());
    }

    @Test
    void keepsPointsOnTheEdge() {
        Domain domain = new Domain(0, 0.7, 0, 0.3);
        PhasePortrait portrait = portrait("x*(0.7 - x - 4*y)", "y*(0.3 - y - x)", domain);
        assertThat(types(portrait)).isEqualTo("UNSTABLE_NODE STABLE_NODE SADDLE STABLE_NODE");
        assertThat(portrait.equilibria()).allMatch(equilibrium -> domain.contains(equilibrium.at()));
    }

    @Test
    void findsARootInsideANarrowSwitch() {
        assertThat(types(portrait("-tanh(3000*(x - 0.3137))", "-tanh(2000*(y + 0.4321))", 1)))
                .isEqualTo("STABLE_NODE");
    }

    @Test
    void doesNotTakeAPoleOrAJumpForARoot() {
        assertThat(portrait("1/(x - 0.3)", "-y", 1).equilibria()).isEmpty();
        assertThat(portrait("-sign(x - 0.3) - 0.1", "-y", 1).equilibria()).isEmpty();
    }

    @Test
    void findsEveryPointOfALattice() {
        PhasePortrait portrait = portrait("-sin(x)", "-sin(y)", 20);
        assertThat(portrait.equilibria()).hasSize(13 * 13);
        assertThat(portrait.attractors()).hasSize(7 * 7);
    }

    @Test
    void ordersByYWhenOnlyRoundingSeparatesTheAbscissae() {
        List<Equilibrium> found = portrait("0.3 - x - 1e-13*y", "y - y^3", 2).equilibria();
        assertThat(found).extracting(point -> Math.round(point.at().y())).containsExactly(-1L, 0L, 1L);
    }

    @Test
    void leavesOutACurveOfEquilibria() {
        PhasePortrait portrait = portrait("(1 - x^2 - y^2)*(0.2 - x)", "(1 - x^2 - y^2)*(0.1 - y)", 2);
        assertThat(types(portrait)).isEqualTo("STABLE_NODE");
        assertThat(portrait.warnings()).singleElement().asString().contains("continuum");
    }

    private static String types(PhasePortrait portrait) {
        return String.join(
                " ",
                portrait.equilibria().stream().map(point -> point.type().name()).toList());
    }
}
