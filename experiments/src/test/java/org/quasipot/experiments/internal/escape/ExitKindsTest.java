package org.quasipot.experiments.internal.escape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.quasipot.experiments.internal.escape.EscapeCase.codes;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.escape.Escape;
import org.quasipot.core.escape.EscapeNotice;
import org.quasipot.core.escape.Exit;
import org.quasipot.core.escape.WkbDensity;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.model.Model;

/** Exits among seams, walls and jumps, at extinction, and to regions. Barriers have nine digits, and P is promised to 1e-4. */
class ExitKindsTest {
    private static final int NODES = 65;

    private static EscapeCase marched(String toml, double x, double y) {
        return EscapeCase.of(Model.parse(toml, "test"), x, y, NODES);
    }

    private static EscapeCase planar(String dx, String dy, String more) {
        return marched(
                "drift = {x = \"%s\", y = \"%s\"}\ndomain = {x = [-1.5, 1.5], y = [-1, 1]}\n%s".formatted(dx, dy, more),
                -1,
                0);
    }

    private static EscapeCase example(String name, double x, double y) {
        return EscapeCase.of(Model.example(name), x, y, NODES);
    }

    @Test
    void eachDirectionOfAPhaseSlipIsAnExit() {
        Escape escape = example("rotators", 0, 0).escape();
        assertThat(escape.exits())
                .extracting(Exit::winding)
                .containsExactlyInAnyOrder(List.of(1, 0), List.of(0, 1), List.of(-1, 0), List.of(0, -1));
        for (Exit exit : escape.exits()) {
            // By Eyring and Kramers.
            assertThat(exit.barrier()).isCloseTo(exit.winding().contains(1) ? 2.091846956 : 2.720165486, within(2e-9));
            assertThat(exit.prefactor().orElseThrow()).isCloseTo(4.366452, withinPercentage(0.01));
            assertThat(exit.returns()).isFalse();
        }
        assertThat(Math.pow(10, escape.log10MeanTime(0.3).orElseThrow())).isCloseTo(2074.54, withinPercentage(0.01));
        assertThat(escape.notices()).isEmpty();
    }

    @Test
    void theCheaperSlipMayCrossTheSeamAndSoDoesTheFieldC() {
        EscapeCase found = marched("""
                drift = {phi = "0.01 - sin(phi)", y = "-y"}
                noise = {covariance = [[2, 0], [0, 2]]}
                domain = {phi = ["0.5 - 2*pi", 0.5], y = [-3, 3]}
                boundary = {periodic = ["phi"]}
                """, 0, 0);
        Escape escape = found.escape();
        assertThat(escape.exits().stream().mapToDouble(Exit::barrier).toArray())
                .containsExactly(new double[] {1.968684074, 2.031515927}, within(2e-9));
        List<Vec2> path = escape.exits().get(0).paths().get(0);
        assertThat(path.get(path.size() - 1).x()).isCloseTo(Math.PI - Math.asin(0.01), within(1e-12));
        assertThat(escape.notices()).isEmpty();
        assertIsOneBelow(found, 1.5);
    }

    @Test
    void withNoiseOnTheVelocityAloneTheFieldCIsThatOfGibbs() {
        EscapeCase found = EscapeCase.of(Model.example("kramers"), -1, 0);
        assertThat(found.escape().barrier().orElseThrow()).isCloseTo(0.25, within(1e-9));
        assertThat(found.escape().prefactor().orElseThrow()).isCloseTo(5.690340, withinPercentage(0.01));
        assertIsOneBelow(found, 0.2);
    }

    /** C is 1 in equilibrium. The tolerance is the target for C. */
    private static void assertIsOneBelow(EscapeCase found, double level) {
        MeshField c = WkbDensity.of(found.solution(), found.escape()).prefactor();
        assertThat(IntStream.range(0, c.mesh().size())
                        .filter(node -> found.solution().u().at(node) < level)
                        .mapToObj(c::at))
                .hasSizeGreaterThan(100)
                .allSatisfy(value -> assertThat(value).isCloseTo(1, withinPercentage(0.5)));
    }

    @Test
    void theFieldCOfABalancedNetworkIsThatOfPoissonsLaw() {
        EscapeCase found = EscapeCase.of(Model.example("balanced-reactions"), 1, 1);
        MeshField c = WkbDensity.of(found.solution(), found.escape()).prefactor();
        assertThat(IntStream.range(0, c.mesh().size())
                        .filter(node -> found.solution().u().at(node) < 0.2)
                        .boxed())
                .hasSizeGreaterThan(100)
                .allSatisfy(node -> {
                    Vec2 at = c.mesh().position(node);
                    // Stirling's formula. The tolerance is the target for C.
                    assertThat(c.at(node)).isCloseTo(1 / Math.sqrt(at.x() * at.y()), withinPercentage(0.5));
                });
    }

    @Test
    void wallsGiveEachSideOfThePathItsOwnBarrier() {
        Escape escape = planar(
                        "x - x^3 - 10*x*y^2", "-(1 + x^2)*y", "boundary = {walls = [\"y <= 0.15\", \"y >= -0.1\"]}")
                .escape();
        // The geometric action, minimised under bounds by SciPy on 500 and 1,000 segments, and extrapolated.
        assertThat(escape.barrier().orElseThrow()).isCloseTo(0.41659607, within(1e-8));
        assertThat(escape.fluxPrefactor()).isEmpty();
        assertThat(escape.note()).contains("along a wall");
    }

    @Test
    void aSaddleWithNothingButAWallBehindItIsNoExit() {
        Escape escape = EscapeCase.of(Model.example("coral").with("grazing", 0.45), 0, 0.56, NODES)
                .escape();
        assertThat(escape.exits()).isEmpty();
        assertThat(codes(escape.remarks())).containsExactly(EscapeNotice.CLOSED_BASIN);
    }

    @Test
    void aJumpThatRepelsIsLeftWhereItIsCheapest() {
        Escape escape =
                planar("ifelse(x + 0.3*y < 0, -1 - x, 1 - x)", "-2*y", "").escape();
        assertThat(escape.exits()).singleElement().satisfies(exit -> {
            assertThat(exit.kind()).isEqualTo(Exit.Kind.JUMP);
            // The least (x + 1)^2 + 2 y^2 on that line.
            assertThat(exit.barrier()).isCloseTo(1 / 1.045, within(1e-9));
            assertThat(exit.destination().orElseThrow().at().x()).isCloseTo(1, within(1e-9));
        });
        assertThat(escape.warnings()).isEmpty();
    }

    @Test
    void aPathAcrossAJumpGetsTheMeshBarrier() {
        Escape escape = planar("(x - x^3)*ifelse(x < -0.51, 1, 2)", "-2*y", "").escape();
        // The integral of the drift, to the first order that a jump leaves the mesh.
        assertThat(escape.barrier().orElseThrow()).isCloseTo(1 - Math.pow(1 - 0.51 * 0.51, 2) / 2, withinPercentage(2));
        assertThat(codes(escape.remarks())).containsExactly(EscapeNotice.MESH_BARRIER);
    }

    @Test
    void anInfectionFadesOutAtTheCostThatTheMasterEquationShows() {
        EscapeCase found = example("epidemic", 0.5, 0.25);
        for (Escape escape : List.of(found.escape(), found.to("i == 0"))) {
            // The growth of the master equation's time with the population, to 1%.
            assertThat(escape.barrier().orElseThrow()).isCloseTo(0.0561, withinPercentage(1));
            assertThat(escape.exits()).hasSize(1);
            assertThat(escape.notices()).isEmpty();
        }
    }

    @Test
    void aWholeEdgeOfExtinctStatesIsAnExitWhetherOrNotItsSaddleIsInTheDomain() {
        Model model = Model.parse("""
                definitions = {infection = "10.1*S*I/1e4"}
                drift = {S = "200 - 0.02*S - infection", I = "infection - 2.02*I"}
                noise = {covariance = [["200 + 0.02*S + infection", "-infection"], ["-infection", "infection + 2.02*I"]]}
                domain = {S = [0, 10000], I = [0, 900]}
                """, "test");
        Exit whole = EscapeCase.of(model, 2000, 79).escape().lowest().orElseThrow();
        Exit part = EscapeCase.of(model.withDomain(new double[] {1000, 3500, 0, 900}), 2000, 79)
                .escape()
                .lowest()
                .orElseThrow();
        assertThat(whole.kind()).isEqualTo(Exit.Kind.SADDLE);
        assertThat(part.kind()).isEqualTo(Exit.Kind.EXTINCTION);
        assertThat(whole.barrier())
                .isCloseTo(
                        part.barrier(),
                        within(whole.barrierError().orElseThrow()
                                + part.barrierError().orElseThrow()));
        // The march is independent of the path, but stops a cell short of the edge: a tenth of the endemic level.
        assertThat(part.barrier()).isCloseTo(part.meshBarrier(), withinPercentage(15));
    }

    /** U = 2 x^2 + y^2, whatever the rotation. */
    @ParameterizedTest
    @CsvSource({"x > 0.6, 0.72", "x > 0.6 or y < -0.7, 0.49", "abs(x - 0.5) < 0.1 and y > 0.3, 0.41"})
    void aThresholdHasTheLeastUOnItsOutline(String region, double barrier) {
        Escape escape = marched(
                        "drift = {x = \"-2*x - 10*y\", y = \"20*x - y\"}\ndomain = {x = [-1, 1], y = [-1, 1]}", 0, 0)
                .to(region);
        assertThat(escape.lowest().orElseThrow().kind()).isEqualTo(Exit.Kind.REGION);
        assertThat(escape.barrier().orElseThrow()).isCloseTo(barrier, within(1e-9));
        assertThat(escape.notices()).isEmpty();
    }

    @Test
    void aRegionBehindASaddleCostsWhatTheSaddleDoes() {
        EscapeCase found = planar("x - x^3", "-2*y", "");
        assertThat(found.to("x > 0.5").barrier().orElseThrow()).isCloseTo(0.5, within(1e-9));
        assertThat(found.to("x > 0.5").fluxPrefactor()).isEmpty();
        assertThat(found.to("x > -0.5").barrier().orElseThrow()).isCloseTo(0.28125, within(1e-9));
        assertThatThrownBy(() -> found.to("x < 0"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("holds the attractor");
        assertThatThrownBy(() -> found.to("x > 7"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("outside the domain");
    }

    @Test
    void anEdgeBelowTheBarrierIsAWarningOnlyIfACheaperExitMayLieBeyondIt() {
        assertThat(codes(example("toggle-switch", 2.2, 0.05).escape().notices()))
                .containsExactly(EscapeNotice.EDGE_WITHOUT_EXIT);
        // The saddle at -1 is the cheaper one.
        Escape hidden = marched(
                        "drift = {x = \"x*(x + 1)*(x - 1.5)\", y = \"-4*y\"}\ndomain = {x = [-0.9, 2], y = [-1, 1]}",
                        0,
                        0)
                .escape();
        assertThat(codes(hidden.notices())).containsExactly(EscapeNotice.EDGE_BELOW_BARRIER);
    }
}
