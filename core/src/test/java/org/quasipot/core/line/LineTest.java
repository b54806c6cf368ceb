package org.quasipot.core.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipot.core.dynamics.FixedPoint;
import org.quasipot.core.dynamics.Pass;
import org.quasipot.core.dynamics.Pinning;
import org.quasipot.core.notice.Notice;

/** U is tested to 1e-12 of its size and times to 1e-9, as the manual states. */
class LineTest {
    private static final double NONE = Double.NEGATIVE_INFINITY;

    private static Line line(String drift, String domain) {
        return Line.of(Lines.system(drift, domain, ""));
    }

    private static double[] places(List<FixedPoint> points) {
        return points.stream().mapToDouble(point -> point.at()[0]).toArray();
    }

    @Test
    void climbsAndThenFollowsTheFlow() {
        Line line = line("x - x^3", "[-2, 2]");
        FixedPoint left = line.survey().firstAttractor();
        for (double x = -2; x <= 2; x += 0.0625) {
            double well = (x * x - 1) * (x * x - 1) / 2;
            double exact = x < 0 ? well : x < 1 ? 0.5 : 0.5 + well;
            assertThat(line.quasipotential(left, x)).isCloseTo(exact, within(1e-12));
            assertThat(line.quasipotentialError(left, x)).isLessThan(1e-12);
            assertThat(line.gradient(left, x)).isCloseTo(x > 0 && x < 1 ? 0 : 2 * x * (x * x - 1), within(1e-12));
        }
    }

    @Test
    void separatesRootsNearAFoldAndKeepsTheirBarriersDigits() {
        Line line = line("1e-10 - (x - 0.3)^2", "[-100, 100]");
        double[] rests = places(line.survey().fixedPoints());
        assertThat(rests).containsExactly(new double[] {0.3 - 1e-5, 0.3 + 1e-5}, within(1e-14));
        // The drift's own rounding, 1e-16 of x, is 1e-11 of the distance between the roots.
        assertThat(line.action(rests[1], rests[0])).isCloseTo(8e-15 / 3, withinPercentage(1e-7));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ifelse(x > 0.123, 1, -1) - x | 1.261129 | 0.123",
                "-1 - x + 0.5*(x > -0.377) + 3*(x > 0.123) | 0.761129 | 0.123"
            })
    void integratesAcrossJumps(String drift, double barrier, double jump) {
        Line line = line(drift, "[-3, 3]");
        Pass pass = line.survey().rimOf(line.survey().firstAttractor()).passes().get(0);
        assertThat(pass.saddle().pinning()).isEqualTo(Pinning.JUMP);
        assertThat(pass.point()[0]).isCloseTo(jump, within(1e-15));
        assertThat(line.action(-1, jump)).isCloseTo(barrier, within(1e-12));
    }

    @Test
    void aFlatWellAttractsButHasNoPrefactor() {
        Line line = line("-x^3*(1 - x)", "[-1, 2]");
        FixedPoint well = line.survey().firstAttractor();
        assertThat(well.isHyperbolic()).isFalse();
        assertThat(line.quasipotential(well, 1)).isCloseTo(0.1, within(1e-12));
        assertThat(line.prefactor(well, line.survey().rimOf(well).passes().get(0)))
                .isEmpty();
    }

    /** The references are SciPy's nested quadrature, at a tolerance of 1e-13. */
    @ParameterizedTest
    @CsvSource({"1, 0.1, 729.6706919423225", "1, 0.02, 324957543146.6771", "sqrt(1 + x^2/2), 0.1, 321.41263211230233"})
    void meanTimesMatchNestedQuadrature(String noise, double eps, double time) {
        Line line = Line.of(Lines.system("x - x^3", "[-3, 3]", "[noise]\nx = \"" + noise + "\""));
        LineTime found = line.meanTime(-1, NONE, 1, eps).orElseThrow();
        assertThat(found.value()).isCloseTo(time, withinPercentage(1e-7));
        assertThat(found.error()).isLessThan(1e-9);
    }

    @Test
    void aTimeBeyondTheLargestDoubleTendsToKramersFormula() {
        Line line = Line.of(Lines.system("x - x^3", "[-3, 3]", "[noise]\nx = \"sqrt(1 + x^2/2)\""));
        FixedPoint well = line.survey().firstAttractor();
        double prefactor =
                line.prefactor(well, line.survey().rimOf(well).passes().get(0)).orElseThrow();
        double eps = 1e-4;
        double log = line.meanTime(-1, NONE, 1, eps).orElseThrow().log10() * Math.log(10);
        // The formula's relative error is of the order of eps.
        assertThat(log - (6 * Math.log(1.5) - 2) / eps).isCloseTo(Math.log(prefactor), within(2 * eps));
    }

    @Test
    void aWallHoldsTheFlowAndReflects() {
        Line line = Line.of(Lines.system("-1", "[-1, 2]", "[boundary]\nwalls = [\"x >= 0.25\"]"));
        FixedPoint rest = line.survey().firstAttractor();
        assertThat(rest.pinning()).isEqualTo(Pinning.WALL);
        assertThat(line.quasipotential(rest, 1.25)).isCloseTo(2, within(1e-12));
        assertThat(line.quasipotential(rest, 0)).isNaN();
        assertThat(line.meanTime(0.25, NONE, 1.25, 0.5).orElseThrow().value())
                .isCloseTo(0.25 * Math.expm1(4) - 1, withinPercentage(1e-7));
    }

    @Test
    void transitionsTakeTheTimeFromTheEdgeOfAToThatOfB() {
        Line line = line("x - x^3", "[-3, 3]");
        LineTransitions paths = LineTransitions.of(line, 0.1, x -> x < -1, x -> x > 1, new double[] {-2.9, 0, 0.4});
        assertThat(paths.time().value()).isCloseTo(729.6706919423225, withinPercentage(1e-7));
        assertThat(paths.rhoA()).isCloseTo(0.5, within(1e-9));
        assertThat(paths.values().get(1).forward()).isCloseTo(0.5, within(1e-9));
        assertThat(paths.values())
                .allSatisfy(at -> assertThat(at.forward() + at.backward()).isCloseTo(1, within(1e-9)));
        assertThat(paths.values().get(2).current()).isEqualTo(paths.flux());
        assertThat(paths.notices()).isEmpty();
    }

    @Test
    void aSteadyDriftRoundACircleHasTheFluxOfItsTwoWays() {
        // The density is uniform. A gap of length d gives the flux 1 / (2 pi |1 - exp(-+2 d / eps)|).
        Line line = Line.of(Lines.circle("1", ""));
        LineTransitions paths =
                LineTransitions.of(line, 2, x -> Math.abs(x) > 3, x -> x > -2 && x < 1, new double[] {-2.5, 2});
        double flux = (-1 / Math.expm1(-1) + 1 / Math.expm1(2)) / (2 * Math.PI);
        assertThat(paths.flux()).isCloseTo(flux, withinPercentage(1e-7));
        assertThat(paths.values()).allSatisfy(at -> assertThat(at.density()).isCloseTo(0.5 / Math.PI, within(1e-10)));
        assertThat(paths.values().get(1).current()).isNegative();
    }

    @Test
    void warnsWhereTheDomainCutsTheDensity() {
        assertThat(LineTransitions.of(line("x - x^3", "[-1.1, 2]"), 0.1, x -> x < -0.9, x -> x > 0.9, new double[0])
                        .notices())
                .extracting(Notice::code)
                .containsExactly(LineNotice.EDGE_MATTERS);
    }

    @Test
    void refusesWhatItCannotSolve() {
        Line line = line("x - x^3", "[-2, 2]");
        assertThatThrownBy(() -> LineTransitions.of(line, 0.1, x -> x < 0.5, x -> x > 0, new double[0]))
                .hasMessageContaining("overlap");
        assertThatThrownBy(() -> LineTransitions.of(line, 0.1, x -> x < 0, x -> x > 3, new double[0]))
                .hasMessageContaining("B holds no point");
        assertThatThrownBy(() -> Line.of(Lines.system("-x", "[-2, 2]", "[boundary]\nwalls = [\"x^2 >= 1\"]")))
                .hasMessageContaining("separate intervals");
        assertThatThrownBy(() -> line("2 - sin(x)", "[0, 7]").survey().firstAttractor())
                .hasMessageContaining("declare it periodic");
        assertThatThrownBy(
                        () -> Line.of(Lines.circle("2 - sin(x)", "")).survey().firstAttractor())
                .hasMessageContaining("runs round the circle");
        assertThatThrownBy(() -> line.survey().attractorFrom(new double[] {0}))
                .hasMessageContaining("ends at the saddle");
    }
}
