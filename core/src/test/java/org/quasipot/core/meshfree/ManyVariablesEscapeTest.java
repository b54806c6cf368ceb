package org.quasipot.core.meshfree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.data.Percentage;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.FlowNotice;
import org.quasipot.core.dynamics.FlowSurvey;
import org.quasipot.core.model.Model;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.sde.StochasticSystem;
import org.quasipot.core.study.Effort;
import org.quasipot.core.study.EscapeTime;
import org.quasipot.core.study.StudyNotice;

/** Barriers are tested to 1e-7 and prefactors to 0.1%, as the manual states. */
class ManyVariablesEscapeTest {
    private static final Effort EFFORT = Effort.full().onThreads(1);
    private static final Percentage BARRIER = withinPercentage(1e-5);
    private static final Percentage PREFACTOR = withinPercentage(0.1);

    private static Model model(String x, String y, String z, String domainOfX, String more) {
        return Model.parse("""
                [drift]
                x = "%s"
                y = "%s"
                z = "%s"
                [domain]
                x = %s
                y = [-2, 2]
                z = [-2, 2]
                """.formatted(x, y, z, domainOfX) + more, "test");
    }

    private static MeshFreeEscape escape(Model model, double... start) {
        return MeshFreeEscape.of(model.system(), start);
    }

    @Test
    void maierSteinHasItsExactBarrierAndPrefactor() {
        MeshFreeEscape escape = escape(Model.example("maier-stein-3d"), -1, 0, 0);
        assertThat(escape.barrier().orElseThrow()).isCloseTo(0.5, BARRIER);
        assertThat(escape.prefactor().orElseThrow()).isCloseTo(0.541752, PREFACTOR);
        assertThat(escape.notices()).containsExactly(MeshFreeNotice.NO_MESH.note());
        assertThat(escape.usualTimes(EFFORT, HittingTimes.NONE))
                .hasSize(3)
                .allMatch(time -> time.best().isPresent() && time.notices().isEmpty());
    }

    @Test
    void takesTheLowerOfTwoMinima() {
        Model twisted = Model.example("maier-stein-3d").with(Map.of("beta", "10", "gamma", "6", "twist", "1"));
        assertThat(escape(twisted, -1, 0, 0).barrier().orElseThrow()).isCloseTo(0.329565432, BARRIER);
    }

    /**
     * The drift -(I + Q) grad V, with Q antisymmetric, has U = 2 V and the prefactor of Eyring and Kramers with the
     * saddle's true rate. A linear change of coordinates alters neither.
     */
    @ParameterizedTest
    @ValueSource(ints = {4, 12})
    void rotationAndOddCoordinatesChangeNothing(int n) {
        Random random = new Random(n);
        RealMatrix flow = MatrixUtils.createRealIdentityMatrix(n);
        RealMatrix change = MatrixUtils.createRealIdentityMatrix(n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double turn = random.nextGaussian() / Math.sqrt(2 * n);
                flow.addToEntry(i, j, turn);
                flow.addToEntry(j, i, -turn);
                change.addToEntry(i, j, random.nextGaussian() / Math.sqrt(4 * n));
            }
            change.setRowVector(i, change.getRowVector(i).mapMultiply(Math.pow(10, i % 4 - 2)));
        }
        RealMatrix back = MatrixUtils.inverse(change);
        RealMatrix push = change.multiply(flow).scalarMultiply(-1);
        StringBuilder toml = new StringBuilder("[definitions]\ng0 = \"u^3 - u\"\n");
        for (int i = 0; i < n; i++) {
            toml.append(i == 0 ? "u" : "g" + i).append(" = ").append(combination(back.getRow(i), "z"));
        }
        toml.append("[drift]\n");
        for (int i = 0; i < n; i++) {
            toml.append("z" + i + " = ").append(combination(push.getRow(i), "g"));
        }
        toml.append("[noise]\nsigma = ")
                .append(Arrays.deepToString(change.getData()))
                .append("\n[domain]\n");
        for (int i = 0; i < n; i++) {
            double reach = 2 * change.getRowVector(i).getNorm();
            toml.append("z" + i + " = [" + -reach + ", " + reach + "]\n");
        }
        StochasticSystem system = Model.parse(toml.toString(), "test").system();
        RealMatrix atSaddle = flow.scalarMultiply(-1);
        atSaddle.setColumn(0, flow.getColumn(0));
        double rate = Arrays.stream(new EigenDecompositionNonSymmetric(atSaddle).getEigenvalues())
                .mapToDouble(Complex::getReal)
                .max()
                .orElseThrow();
        MeshFreeEscape escape = MeshFreeEscape.of(system, change.getColumn(0));
        assertThat(escape.barrier().orElseThrow()).isCloseTo(0.5, BARRIER);
        assertThat(escape.prefactor().orElseThrow()).isCloseTo(2 * Math.PI / rate / Math.sqrt(2), PREFACTOR);
    }

    private static String combination(double[] weights, String stem) {
        return IntStream.range(0, weights.length)
                .mapToObj(j -> "(" + weights[j] + ")*" + stem + j)
                .collect(Collectors.joining(" + ", "\"", "\"\n"));
    }

    @Test
    void addsTheRatesOfEqualExitsAndGivesDepths() {
        // Three independent wells, the first tilted so that its minima lie at -1 and 1 and its top at 0.1.
        Model model = model("(x - 0.1)*(1 - x^2)", "y - y^3", "z - z^3", "[-2, 2]", "");
        MeshFreeEscape escape = escape(model, -1, -1, -1);
        assertThat(escape.exits()).hasSize(3);
        assertThat(escape.prefactor().orElseThrow()).isCloseTo(Math.PI / Math.sqrt(2), PREFACTOR);
        MeshFreeLandscape landscape = MeshFreeLandscape.of(
                FlowSurvey.of(
                        model("(x - 0.1)*(1 - x^2)", "-y", "-z", "[-2, 2]", "").system()),
                EFFORT);
        assertThat(landscape.links()).hasSize(2);
        assertThat(landscape.depth(0)).isZero();
        assertThat(landscape.depth(1)).isCloseTo(0.8 / 3, BARRIER);
    }

    @Test
    void aPhaseSlipsBothWays() {
        MeshFreeEscape escape = escape(
                model("0.01 - sin(x)", "-y", "-z", "[\"-pi\", \"pi\"]", "[boundary]\nperiodic = [\"x\"]"), 0, 0, 0);
        assertThat(escape.exits())
                .extracting(exit -> exit.gate().winding())
                .containsExactly(List.of(1, 0, 0), List.of(-1, 0, 0));
        assertThat(escape.exits().get(1).barrier()).isCloseTo(2 * 2.031515927, BARRIER);
    }

    @Test
    void reachesARegionDirectlyOrOverASaddle() {
        Model model = model("x - x^3", "-y", "-2*z", "[-2, 2]", "");
        FlowSurvey survey = FlowSurvey.of(model.system());
        MeshFreeEscape plane =
                MeshFreeEscape.toRegion(survey, survey.firstAttractor(), model.stateRegion("y + z > 0.6"), EFFORT);
        assertThat(plane.barrier().orElseThrow()).isCloseTo(0.24, BARRIER);
        assertThat(plane.lowest().orElseThrow().gate().point())
                .containsExactly(new double[] {-1, 0.4, 0.2}, within(1e-4));
        MeshFreeEscape beyond =
                MeshFreeEscape.toRegion(survey, survey.firstAttractor(), model.stateRegion("x > 0.6"), EFFORT);
        assertThat(beyond.barrier().orElseThrow()).isCloseTo(0.5, BARRIER);
        assertThat(beyond.prefactor().orElseThrow()).isCloseTo(Math.PI * Math.sqrt(2), PREFACTOR);
        assertThat(beyond.notices()).noneMatch(Notice::isWarning);
    }

    @Test
    void takesNoiseInSomeVariables() {
        MeshFreeEscape escape =
                escape(model("y", "x - x^3 - y", "y - z", "[-2, 2]", "[noise]\ny = \"sqrt(2)\""), -1, 0, 0);
        assertThat(escape.barrier().orElseThrow()).isCloseTo(0.25, withinPercentage(1e-4));
    }

    @Test
    void withholdsATimeThatASaddleOutsideTheBoxWouldChange() {
        MeshFreeEscape escape = escape(model("0.01 - sin(x)", "-y", "-z", "[-3.1, 3.2]", ""), 0, 0, 0);
        assertThat(escape.exits()).hasSize(1);
        EscapeTime time = escape.times(List.of(0.2), EFFORT).get(0);
        assertThat(time.best()).isEmpty();
        assertThat(time.notices()).anyMatch(notice -> notice.code() == StudyNotice.EXIT_BEYOND_EDGE);
    }

    @Test
    void climbsToAJump() {
        WayOut exit = escape(model("ifelse(x > 0, 1, -1) - x", "-y", "-z", "[-2, 2]", ""), -1, 0, 0)
                .lowest()
                .orElseThrow();
        assertThat(exit.gate().kind()).isEqualTo(WayOut.Kind.JUMP);
        assertThat(exit.barrier()).isCloseTo(1, BARRIER);
    }

    @Test
    void aSpeciesAmongThreeDiesOut() {
        Model model = Model.parse("""
                [reactions]
                "i -> 2 i" = "2*i*(1 - i)"
                "i -> 0" = "i"
                "0 -> a" = "i + 1"
                "a -> b" = "a"
                "b -> 0" = "b"
                [domain]
                i = [0, 1]
                a = [0, 3]
                b = [0, 3]
                """, "test");
        MeshFreeEscape escape = escape(model, 0.5, 1, 1);
        assertThat(escape.exits()).singleElement().matches(exit -> exit.gate().kind() == WayOut.Kind.EXTINCTION);
        assertThat(escape.barrier().orElseThrow()).isCloseTo(Math.log(2) - 0.5, withinPercentage(1e-2));
    }

    @Test
    void warnsOfACycleOnTheBasinsBoundary() {
        MeshFreeEscape escape =
                escape(model("-3*y + x*(x^2 + y^2 - 1)", "3*x + y*(x^2 + y^2 - 1)", "-z", "[-2, 2]", ""), 0, 0, 0);
        assertThat(escape.notices())
                .anyMatch(notice -> notice.isWarning() && notice.code() == FlowNotice.MOVING_BOUNDARY);
    }

    @Test
    void refusesWhatHasNoPointToStartFromOrNoWayOut() {
        assertThatThrownBy(() -> FlowSurvey.of(
                                Model.example("lorenz").with("rho", 28).system())
                        .firstAttractor())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("periodic or chaotic attractor");
        assertThatThrownBy(() ->
                        escape(model("x - y - x*(x^2 + y^2)", "x + y - y*(x^2 + y^2)", "-z", "[-2, 2]", ""), 1, 1, 1))
                .hasMessageContaining("periodic or chaotic attractor");
        assertThatThrownBy(() -> escape(model("x - x^3", "-y", "y - z", "[-2, 2]", "[noise]\ny = 1"), -1, 0, 0))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("noise");
        assertThatThrownBy(() -> escape(Model.example("lorenz"), 1, 1))
                .hasMessageContaining("one number for each variable");
    }
}
