package org.quasipot.core.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.quasipot.core.dynamics.Portraits.example;
import static org.quasipot.core.dynamics.Portraits.portrait;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Vec2;

class CycleSearchTest {
    /** The accuracy that PhasePortrait promises for a cycle of size one. */
    private static final double PROMISED = 1e-8;

    @Test
    void findsTheBrusselatorsCycle() {
        // The reference has six digits.
        assertThat(onlyCycle(example("brusselator")).period()).isCloseTo(7.15692, within(5e-6));
    }

    @Test
    void tracesACircleInTheOrderOfTheFlow() {
        Cycle cycle = onlyCycle(example("limit-cycle"));
        Vec2 centre = new Vec2(4, 5);
        Vec2 first = cycle.at().minus(centre);
        assertThat(cycle.period()).isCloseTo(2 * Math.PI, within(PROMISED));
        for (int k = 0; k < cycle.points().size(); k++) {
            Vec2 turned = first.times(Math.cos(cycle.timeAt(k)))
                    .plus(first.perpendicular().times(Math.sin(cycle.timeAt(k))));
            assertThat(cycle.points().get(k).minus(centre).minus(turned).norm()).isLessThan(PROMISED);
        }
        assertThat(first.norm()).isCloseTo(1, within(PROMISED));
        assertThat(cycle.encloses(centre)).isTrue();
        assertThat(cycle.encloses(new Vec2(2.9, 5))).isFalse();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e3, 1e6})
    void findsARelaxationOscillation(double rate) {
        // Dorodnitsyn's expansion of van der Pol's period; the terms left out are of order log(rate) / rate.
        double period = 3 - 2 * Math.log(2) + 3 * 2.33810741 * Math.pow(rate, -2.0 / 3);
        assertThat(onlyCycle(portrait(rate + "*(x - x^3/3 - y)", "x", 3)).period())
                .isCloseTo(period, within(Math.log(rate) / rate));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-3, 1e-4})
    void findsTheWeakCycleBornInAHopfBifurcation(double growth) {
        Cycle cycle = onlyCycle(radial(growth + " - x^2 - y^2", 1));
        // The integration's error is magnified by the weakness of the attraction.
        assertThat(cycle.at().norm()).isCloseTo(Math.sqrt(growth), withinPercentage(100 * PROMISED / growth));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.02, 0.3, 20})
    void findsNestedCyclesOfBothKinds(double strength) {
        PhasePortrait portrait = radial(strength + "*sin(pi*sqrt(x^2 + y^2))/(1 + x^2 + y^2)", 5.5);
        assertThat(portrait.attractors())
                .extracting(cycle -> Math.round(1e6 * cycle.at().norm()) / 1e6)
                .containsExactly(5.0, 3.0, 1.0);
        assertThat(portrait.unstableCycles())
                .extracting(cycle -> Math.round(1e6 * cycle.at().norm()) / 1e6)
                .containsExactly(4.0, 2.0);
        assertThat(portrait.attractorsBeside(portrait.unstableCycles().get(1)))
                .containsExactlyInAnyOrderElementsOf(portrait.attractors().subList(1, 3));
        assertThat(portrait.attractorFrom(new Vec2(0, 2.01)))
                .isEqualTo(portrait.attractors().get(1));
        assertThat(portrait.attractorFrom(new Vec2(0, 1.99)))
                .isEqualTo(portrait.attractors().get(2));
    }

    @Test
    void findsASmallUnstableCycleRoundAStablePoint() {
        PhasePortrait portrait = radial("x^2 + y^2 - 1e-3", 1);
        assertThat(portrait.unstableCycles()).hasSize(1);
        assertThat(portrait.destinationOf(new Vec2(0.031, 0))).isPresent();
        assertThat(portrait.destinationOf(new Vec2(0.032, 0))).isEmpty();
    }

    @Test
    void findsACycleRoundASingularPoint() {
        assertThat(onlyCycle(radial("1/sqrt(x^2 + y^2) - 1", 2)).at().norm()).isCloseTo(1, within(PROMISED));
    }

    @Test
    void findsACycleThatIsNotConvexAndHoldsThreeEquilibria() {
        // The flow follows the level sets of a double well's energy and is drawn to the one at 0.1.
        String pull = "(0.1 - y^2/2 + x^2/2 - x^4/4)";
        assertThat(onlyCycle(portrait("y", "x - x^3 + y*" + pull, 2)).points())
                .allMatch(p -> Math.abs(p.y() * p.y() - p.x() * p.x() + Math.pow(p.x(), 4) / 2 - 0.2) < 10 * PROMISED);
    }

    @Test
    void isBlindToUnits() {
        Cycle cycle = onlyCycle(portrait(
                "1e-9*1e6*(1 + (x/1e6)^2*(y*1e4) - 4*x/1e6)",
                "1e-9/1e4*(3*x/1e6 - (x/1e6)^2*(y*1e4))",
                new Domain(0, 7e6, 0, 7e-4)));
        assertThat(cycle.period() * 1e-9).isCloseTo(7.15692, within(5e-6));
    }

    @ParameterizedTest
    @CsvSource({"y, x - x^3", "-y - 1e-4*x, x - 1e-4*y", "-y + 1e-4*x, x + 1e-4*y", "y, -sin(2*x)"})
    void inventsNoCycle(String dx, String dy) {
        PhasePortrait portrait = portrait(dx, dy, 2);
        assertThat(portrait.attractors()).noneMatch(Cycle.class::isInstance);
        assertThat(portrait.unstableCycles()).isEmpty();
    }

    @Test
    void aLoopThroughASingularPointIsNoCycle() {
        assertThat(example("polar-noise").unstableCycles()).isEmpty();
    }

    /** Returns the portrait of a rotation at unit rate whose radius grows at the given rate. */
    private static PhasePortrait radial(String rate, double halfWidth) {
        return portrait("-y + x*(" + rate + ")", "x + y*(" + rate + ")", halfWidth);
    }

    private static Cycle onlyCycle(PhasePortrait portrait) {
        assertThat(portrait.attractors()).singleElement().isInstanceOf(Cycle.class);
        return (Cycle) portrait.firstAttractor();
    }

    @Test
    void onlyAnUnstableCycleHasAttractorsBesideIt() {
        PhasePortrait portrait = example("limit-cycle");
        assertThatThrownBy(() -> portrait.attractorsBeside(onlyCycle(portrait))).hasMessageContaining("not one of");
    }
}
