package org.quasipot.core.meshfree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.FlowSurvey;
import org.quasipot.core.line.LineNotice;
import org.quasipot.core.line.Lines;
import org.quasipot.core.model.Model;
import org.quasipot.core.sde.StochasticSystem;
import org.quasipot.core.study.Effort;
import org.quasipot.core.study.EscapeTime;

/** Barriers are tested to the digits of their references, or to 1e-12. */
class OneVariableEscapeTest {
    private static final Effort EFFORT = Effort.full().onThreads(1);

    private static MeshFreeEscape escape(StochasticSystem system, double start) {
        return MeshFreeEscape.of(system, new double[] {start});
    }

    private static EscapeTime time(MeshFreeEscape escape, double eps) {
        return escape.times(List.of(eps), EFFORT).get(0);
    }

    @Test
    void budwormHasOneExitFromEachStateAndNoneAtItsWall() {
        StochasticSystem budworm = Model.example("budworm").system();
        MeshFreeEscape outbreak = escape(budworm, 7);
        assertThat(outbreak.barrier().orElseThrow()).isCloseTo(1.999515867, within(1e-9));
        assertThat(outbreak.prefactor().orElseThrow()).isCloseTo(34.52423, within(1e-5));
        assertThat(outbreak.notices()).isEmpty();
        assertThat(escape(budworm, 0.5).exits())
                .singleElement()
                .satisfies(exit -> assertThat(exit.barrier()).isCloseTo(0.107443800, within(1e-9)));
        MeshFreeLandscape landscape = MeshFreeLandscape.of(outbreak.survey(), EFFORT);
        assertThat(landscape.depth(0)).isCloseTo(1.999515867 - 0.107443800, within(2e-9));
        assertThat(landscape.valueAt(2)).isCloseTo(1.999515867, within(1e-9));
    }

    @Test
    void aPhaseSlipsBothWays() {
        MeshFreeEscape escape = escape(Lines.circle("0.01 - sin(x)", "[noise]\nx = \"sqrt(2)\""), 0);
        assertThat(escape.exits()).extracting(exit -> exit.gate().winding()).containsExactly(List.of(1), List.of(-1));
        assertThat(escape.exits().get(0).barrier()).isCloseTo(1.968684074, within(1e-9));
        assertThat(escape.exits().get(1).barrier()).isCloseTo(2.031515927, within(1e-9));
        assertThat(escape.prefactor().orElseThrow()).isCloseTo(6.283499, within(1e-6));
        assertThat(Math.pow(10, escape.log10FluxTime(0.2).orElseThrow())).isCloseTo(68_391, within(1.0));
        // From the attractor to either of its images, by SciPy's quadrature of the closed form.
        assertThat(time(escape, 0.2).best().orElseThrow().time()).isCloseTo(72_380.3162567, withinPercentage(1e-7));
    }

    @Test
    void aSaddleOnTheSeamIsTwoEqualExits() {
        MeshFreeEscape escape = escape(Lines.circle("-sin(x)", ""), 0);
        assertThat(escape.exits()).hasSize(2);
        assertThat(escape.prefactor().orElseThrow()).isCloseTo(Math.PI, within(1e-12));
    }

    @Test
    void withholdsATimeThatAnExitBeyondTheEdgeWouldChange() {
        EscapeTime time = time(escape(Lines.system("0.01 - sin(x)", "[-3.1, 7]", "[noise]\nx = \"sqrt(2)\""), 0), 0.2);
        assertThat(time.best()).isEmpty();
        assertThat(time.notices()).anyMatch(notice -> notice.isWarning() && notice.code() == LineNotice.EDGE_MATTERS);
    }

    @Test
    void warnsOfALowerSaddleJustOutsideTheDomain() {
        assertThat(escape(Lines.system("-0.01 - sin(x)", "[-3.1, 7]", ""), 0).notices())
                .anyMatch(notice -> notice.isWarning() && notice.code() == MeshFreeNotice.SADDLE_BEYOND_EDGE);
    }

    @Test
    void aWallThroughTheWellHalvesTheTime() {
        MeshFreeEscape escape = escape(Lines.system("x - x^3", "[-1, 2]", "[boundary]\nwalls = [\"x >= -1\"]"), -1);
        assertThat(escape.prefactor().orElseThrow()).isCloseTo(Math.PI / Math.sqrt(2), within(1e-12));
        // The well is lopsided, so half of it has half its mass only to the order of sqrt(eps).
        assertThat(time(escape, 1e-4).best().orElseThrow().log10())
                .isCloseTo(escape.log10FluxTime(1e-4).orElseThrow(), within(0.01));
    }

    @Test
    void takesTheFormulaWhereTheNoiseIsTooWeakForQuadrature() {
        EscapeTime.Estimate time = time(escape(Lines.system("x - x^3", "[-2, 2]", ""), -1), 1e-7)
                .best()
                .orElseThrow();
        assertThat(time.method()).isEqualTo(EscapeTime.Method.ASYMPTOTIC);
        assertThat(time.error()).isBetween(3e-8, 1e-5);
    }

    @Test
    void reachesARegionOnEitherSide() {
        Model model = Model.parse("variables = [\"x\"]\n[drift]\nx = \"-x\"\n[domain]\nx = [-3, 3]", "test");
        FlowSurvey survey = FlowSurvey.of(model.system());
        MeshFreeEscape escape = MeshFreeEscape.toRegion(
                survey, survey.firstAttractor(), model.stateRegion("x > 0.6 or x < -1"), EFFORT);
        assertThat(escape.exits().stream().mapToDouble(WayOut::barrier).toArray())
                .containsExactly(new double[] {0.36, 1}, within(1e-12));
        assertThat(escape.lowest().orElseThrow().gate().kind()).isEqualTo(WayOut.Kind.REGION);
        assertThatThrownBy(() ->
                        MeshFreeEscape.toRegion(survey, survey.firstAttractor(), model.stateRegion("x > 4"), EFFORT))
                .hasMessageContaining("no point of the region");
    }

    @Test
    void reactionsHaveTheirOwnBarrierAndPrefactor() {
        MeshFreeEscape escape = escape(Model.example("schloegl").system(), 1);
        assertThat(escape.barrier().orElseThrow()).isCloseTo(0.0134602959, within(1e-10));
        assertThat(escape.prefactor().orElseThrow()).isCloseTo(7.024815, within(1e-6));
        assertThat(escape.langevinBarrier(Optional.empty(), EFFORT).orElseThrow())
                .isBetween(0.0134, escape.barrier().orElseThrow());
    }

    @ParameterizedTest
    @CsvSource({"2*i*(1 - i), i, 0.5, 0.19314718055994531", "2*i, 2*i^2, 1, 1"})
    void extinctionIsAnExit(String birth, String death, double start, double barrier) {
        Model model = Model.parse(
                "[reactions]\n\"i -> 2 i\" = \"" + birth + "\"\n\"i -> 0\" = \"" + death + "\"\n[domain]\ni = [0, "
                        + 2 * start + "]",
                "test");
        WayOut exit = escape(model.system(), start).lowest().orElseThrow();
        assertThat(exit.gate().kind()).isEqualTo(WayOut.Kind.EXTINCTION);
        assertThat(exit.barrier()).isCloseTo(barrier, within(1e-12));
    }

    @Test
    void refusesNoiseThatCannotReachTheExit() {
        assertThatThrownBy(() -> escape(Lines.system("x*(1 - x)", "[0, 2]", "[noise]\nx = \"x\""), 1))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("the noise cannot take the system from (1) to 0");
    }
}
