package org.quasipot.experiments.internal.escape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.escape.Escape;
import org.quasipot.core.escape.EscapeNotice;
import org.quasipot.core.escape.Exit;
import org.quasipot.core.escape.MinimumActionPath;
import org.quasipot.core.escape.WkbDensity;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.march.DriftSplit;
import org.quasipot.core.march.Solution;
import org.quasipot.core.model.Model;

/** The library's analyses on solutions from a real solver. */
class EscapeTest {

    private static final Domain SQUARE = new Domain(-1.6, 1.6, -1.6, 1.6);

    /** The barriers come from another program's relaxation; the tolerance follows the digits that it gave. */
    @ParameterizedTest
    @CsvSource({"toggle-switch, 2.2, 0.05, 0.569993438, 1e-6", "consumer-resource, 4.9, 4.06, 0.001893218, 1e-6"})
    void barriersAreRightEvenFromACoarseMesh(String name, double x, double y, double barrier, double tolerance) {
        Escape escape = EscapeCase.of(Model.example(name), x, y).escape();
        assertThat(escape.exits()).hasSize(1);
        assertThat(escape.barrier().orElseThrow()).isCloseTo(barrier, within(tolerance * barrier));
    }

    @Test
    void aPathAcrossTwoKinksGetsItsBarrierAndFluxPrefactor() {
        Escape escape = EscapeCase.of(Model.example("amoc"), 33, 36.5).escape();
        // Another program's relaxation, to six digits. The error estimate shows that the kinks cost none.
        assertThat(escape.lowest().orElseThrow().barrierError().orElseThrow()).isLessThan(1e-9);
        assertThat(escape.barrier().orElseThrow()).isCloseTo(0.0967081, within(5e-8));
        assertThat(escape.prefactor()).isEmpty();
        assertThat(escape.fluxPrefactor()).isPresent();
    }

    @Test
    void aPathThatPassesTheSaddleAndClimbsAgainIsCutShort() {
        Model model = Model.parse(
                Model.example("morris-lecar").toToml().replaceFirst("(?m)^\\[noise]$", "[noise]\nn = 1e-4"), "test");
        // Another program's value without the second noise, which lowers it by 3e-4. The doubled path costs 8.559.
        assertThat(EscapeCase.of(model, -37, 0).escape().barrier().orElseThrow())
                .isCloseTo(4.2802, withinPercentage(0.05));
    }

    @Test
    void aSaddleThatTheMarchCannotResolveIsFoundByRelaxation() {
        Escape escape = EscapeCase.of(Model.example("morris-lecar"), -37, 0, 65).escape();
        // Another program's relaxation, to seven digits.
        assertThat(escape.barrier().orElseThrow()).isCloseTo(4.280208, within(5e-7));
        assertThat(escape.warnings()).isEmpty();
    }

    @Test
    void aStronglyRotatingModelInSkewedCoordinatesDoesNotStall() {
        Model model = Model.parse("""
[definitions]
s = "(55.26147612269822)*x + (0.48195802913123553)*y"
t = "(-28.545540223021042)*x + (0.9330253311338369)*y"
Ut = "1.469703973010202*(t - (-0.4241481402516367)*s^2 - (-0.1496792222628508)*s)"
Us = "s^3 - s + (0.04034571847403817) - Ut*(2*(-0.4241481402516367)*s + (-0.1496792222628508))"
g = "(5.187304705270017)"
bs = "0.5022746509456171*(-(0.20129345080644137*Us + (-0.4097036150116945)*Ut)/2 - g*Ut)"
bt = "0.5022746509456171*(-((-0.4097036150116945)*Us + 1.554315759866798*Ut)/2 + g*Us)"
[drift]
x = "(0.014284328499533873)*bs + (-0.007378627976511983)*bt"
y = "(0.437023369179888)*bs + (0.8460360635080528)*bt"
[noise]
covariance = [["0.00010651247425757914", "(-0.006065722379530197)"], ["(-0.006065722379530197)", "0.42594036507128724"]]
[domain]
x = [-0.02668935888834603, 0.04696936993166976]
y = [-2.768160990645144, 1.1136333633508149]
""", "test");
        Escape escape = EscapeCase.of(model, -0.017, -0.2).escape();
        // The drift is built from its U, which gives these.
        assertThat(escape.barrier().orElseThrow()).isCloseTo(0.291559321, within(5e-10));
        assertThat(escape.prefactor().orElseThrow()).isCloseTo(1.47133, withinPercentage(0.01));
        assertThat(escape.warnings()).isEmpty();
    }

    @Test
    void theNoteGivesThePrefactorOfAllEqualExits() {
        Escape escape = EscapeCase.of(
                        Model.ofFormulas(
                                "x^4/(0.0625 + x^4) + 0.0625/(0.0625 + y^4) - x",
                                "y^4/(0.0625 + y^4) + 0.0625/(0.0625 + x^4) - y",
                                new Domain(0, 3, 0, 3)),
                        1,
                        1)
                .escape();
        assertThat(escape.exits()).hasSize(2);
        assertThat(escape.note())
                .contains("P = "
                        + Numbers.digits(escape.exits().get(0).fluxPrefactor().orElseThrow() / 2, 4));
    }

    @Test
    void aWellTooShallowToHoldTheSystemIsReported() {
        // The barriers are 1.29 from the left and 0.034 from the right.
        Escape escape = EscapeCase.of(Model.ofFormulas("x - x^3 - 0.32", "-y", SQUARE), -1, 0, 65)
                .escape();
        assertThat(escape.noticesAt(0.1)).singleElement().satisfies(notice -> {
            assertThat(notice.code()).isEqualTo(EscapeNotice.SHALLOW_DESTINATION);
            assertThat(notice.message()).contains("at most 0.034");
        });
        assertThat(escape.noticesAt(0.02)).isEmpty();
    }

    @Test
    void theFitzHughNagumoPrefactorIsThatFoundByShooting() {
        // Shooting with the full Riccati equation, cut 0.025 and 0.0125 from the saddle, gives 6.4573 and 6.4683, and
        // its error falls about fourfold with each halving.
        assertThat(EscapeCase.of(Model.example("fitzhugh-nagumo"), 0.8, 0.3)
                        .escape()
                        .prefactor()
                        .orElseThrow())
                .isCloseTo(6.472, within(0.002));
    }

    @Test
    void onlySaddlesOnTheBoundaryCountAndEquallyLowOnesAddTheirRates() {
        Escape escape = EscapeCase.of(Model.ofFormulas("x - x^3", "y - y^3", SQUARE), -1, -1)
                .escape();
        assertThat(escape.exits())
                .hasSize(2)
                .allMatch(exit -> exit.at().x() + exit.at().y() < -0.9);
        // Kramers' prefactor for one saddle, to the promised 1e-4.
        double each = Math.PI * Math.sqrt(2);
        assertThat(escape.exits().get(0).prefactor().orElseThrow()).isCloseTo(each, withinPercentage(0.01));
        assertThat(escape.prefactor().orElseThrow()).isCloseTo(each / 2, withinPercentage(0.01));
    }

    @Test
    void aHigherExitIsReachedWithinTheBasinThoughADetourIsCheaper() {
        List<Exit> exits =
                EscapeCase.of(Model.example("two-saddles"), 0, 1.7).escape().exits();
        assertThat(exits).hasSize(2);
        // Another program's relaxation, to nine digits.
        assertThat(exits.get(0).barrier()).isCloseTo(1.42722913, within(1e-8));
        // By symmetry the detour costs the lowest barrier twice. The mesh has about three digits.
        assertThat(exits.get(1).meshBarrier()).isCloseTo(2 * 1.42722913, withinPercentage(1));
        assertThat(exits.get(1).barrier())
                .isFinite()
                .isGreaterThan(1.1 * exits.get(1).meshBarrier());
        assertThat(exits.get(1).note()).contains("detour");
    }

    @Test
    void aSaddleThatLeadsBackIsReachedFromBothSides() {
        Escape escape = EscapeCase.of(Model.example("polar-noise"), 3, 0).escape();
        assertThat(escape.exits()).singleElement().satisfies(exit -> {
            assertThat(exit.returns()).isTrue();
            assertThat(exit.paths()).hasSize(2);
            // Exact, to the promised 1e-9.
            assertThat(exit.barrier()).isCloseTo(4, within(4e-9));
        });
        assertThat(escape.note()).contains("excursion");
    }

    @Test
    void unitsAndShearChangeNothing() {
        Model model = Model.parse("""
                variables = ["u", "v"]
                [definitions]
                y = "v*1e5"
                x = "(u - 7e6)/1e6 - y/2"
                [drift]
                u = "1e-9*1e6*(x - x^3 - 3*x*y^2 - (1 + x^2)*y/2)"
                v = "-1e-9*1e-5*(1 + x^2)*y"
                [noise]
                sigma = [[1e6, 0.5e6], [0, 1e-5]]
                [domain]
                u = [5e6, 9e6]
                v = [-1e-5, 1e-5]
                """, "test");
        Escape escape = EscapeCase.of(model, 6e6, 0).escape();
        // Maier-Stein at beta = 3 with time slowed by 1e9, to the promised accuracies.
        assertThat(escape.barrier().orElseThrow()).isCloseTo(0.5e-9, withinPercentage(1e-7));
        assertThat(escape.prefactor().orElseThrow()).isCloseTo(1.163097e9, withinPercentage(0.01));
    }

    /** Each drift is radial plus a rotation, or separable, so the barrier is an integral; the mesh has three digits. */
    @ParameterizedTest
    @CsvSource({
        "x*(x^2 + y^2 - 1) - y, y*(x^2 + y^2 - 1) + x, 0, UNSTABLE_CYCLE, 0.5",
        "x*(x^2 + y^2 - 0.5)*(x^2 + y^2 - 1.5) - y, y*(x^2 + y^2 - 0.5)*(x^2 + y^2 - 1.5) + x, 0.7, UNSTABLE_CYCLE, 0.1666667",
        "x^3 - x^5, -y, -1, NON_HYPERBOLIC_POINT, 0.1666667"
    })
    void otherBoundariesGetTheMeshBarrierAndANote(String dx, String dy, double from, Exit.Kind kind, double barrier) {
        Escape escape = EscapeCase.of(Model.ofFormulas(dx, dy, SQUARE), from, 0).escape();
        assertThat(escape.exits()).singleElement().satisfies(exit -> {
            assertThat(exit.kind()).isEqualTo(kind);
            assertThat(exit.barrier()).isEqualTo(exit.meshBarrier()).isCloseTo(barrier, withinPercentage(0.1));
            assertThat(exit.paths()).hasSize(1);
        });
        assertThat(escape.prefactor()).isEmpty();
        assertThat(escape.note()).contains("the barrier is the mesh's");
        assertThat(escape.warnings()).isEmpty();
    }

    @Test
    void aDomainThatCutsThePathOrHidesTheSaddleIsReported() {
        Model model = Model.example("maier-stein").with("beta", 10).withDomain(new Domain(-1.5, 1.5, -0.1, 0.1));
        assertThat(EscapeCase.of(model, -1, 0).escape().warnings())
                .anyMatch(text -> text.contains("leaves the domain"));
        Model bent = Model.ofFormulas("x - x^3", "1 - x^2 - y", new Domain(-1.5, 1.5, -0.5, 0.5));
        Escape hidden = EscapeCase.of(bent, -1, 0).escape();
        assertThat(hidden.exits()).isEmpty();
        assertThat(hidden.note()).contains("no saddle");
        assertThat(hidden.warnings()).anyMatch(text -> text.contains("not listed"));
    }

    @Test
    void theFieldCMatchesTheRiccatiEquationOnTheAxis() {
        EscapeCase found =
                EscapeCase.of(Model.example("maier-stein").withDomain(new Domain(-1.5, 0.5, -0.75, 0.75)), -1, 0);
        WkbDensity wkb = WkbDensity.of(found.solution(), found.escape());
        MeshField c = wkb.prefactor();
        // The target for 1025 nodes, which the scheme meets on these few.
        assertThat(c.at(48, 64)).isCloseTo(1.205023, withinPercentage(0.5));
        assertThat(c.at(64, 64)).isCloseTo(1.529636, withinPercentage(0.5));
        assertThat(c.at(80, 64)).isCloseTo(2.081204, withinPercentage(0.5));
        assertThat(c.at(120, 64)).isNaN();
        assertThat(wkb.warnings()).isEmpty();
    }

    @Test
    void theFieldCStopsAtTheSaddleThoughTheValleyBehindItDipsOnTheMesh() {
        EscapeCase found = EscapeCase.of(Model.ofFormulas("y", "x - x^3 - y/2", new Domain(-2, 2, -2, 2)), -1, 0);
        MeshField c = WkbDensity.of(found.solution(), found.escape()).prefactor();
        assertThat(c.at(32, 64)).isEqualTo(1, within(1e-9));
        assertThat(IntStream.range(0, c.mesh().size()).filter(node -> !Double.isNaN(c.at(node))))
                .allMatch(node -> c.mesh().position(node).x() < c.mesh().hx());
    }

    @Test
    void theFieldCCarriesTheItoFactorOfStateDependentNoise() {
        Model model = Model.parse("""
                [definitions]
                a = "2 + x + y/2"
                [drift]
                x = "a*(-x - y)"
                y = "a*(-y + x)"
                [noise]
                covariance = [["a", 0], [0, "a"]]
                [domain]
                x = [-1, 1.1]
                y = [-1, 1]
                """, "test");
        EscapeCase found = EscapeCase.of(model, 0, 0);
        MeshField c = WkbDensity.of(found.solution(), found.escape()).prefactor();
        // The factor a only changes the clock, so C = 2 / a exactly. The tolerance is the target for C.
        for (int node = 0; node < c.mesh().size(); node++) {
            Vec2 z = c.mesh().position(node);
            if (z.norm() < 0.9) {
                assertThat(c.at(node)).isCloseTo(2 / (2 + z.x() + z.y() / 2), withinPercentage(0.5));
            }
        }
    }

    @Test
    void thePathToAPointIsTheSpiralOfALinearModel() {
        Solution solution = EscapeCase.of(Model.ofFormulas("-x - 2*y", "-y + 2*x", SQUARE), 0, 0)
                .solution();
        List<Vec2> path = MinimumActionPath.to(solution, new Vec2(1, 0));
        assertThat(path).startsWith(solution.problem().attractor().at()).endsWith(new Vec2(1, 0));
        for (Vec2 point : path.subList(1, path.size())) {
            double angle = 2 * Math.log(point.norm());
            Vec2 exact = new Vec2(Math.cos(angle), Math.sin(angle)).times(point.norm());
            // A tenth of a cell: ten times what one step may err by.
            assertThat(point.minus(exact).norm())
                    .isLessThan(0.1 * solution.mesh().hx());
        }
        DriftSplit split = solution.driftSplitAt(new Vec2(0.3, 0.4));
        // The solver's gradient has about four digits on this mesh.
        assertThat(split.potential().minus(new Vec2(-0.3, -0.4)).norm()).isLessThan(1e-4);
        assertThat(split.rotational().minus(new Vec2(-0.8, 0.6)).norm()).isLessThan(1e-4);
        assertThatThrownBy(() -> MinimumActionPath.to(solution, new Vec2(2, 0)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("outside the domain");
    }

    @ParameterizedTest
    @CsvSource({"1.3, 0.4", "1, 0"})
    void thePathIntoAnotherBasinLeadsOverTheSaddle(double x, double y) {
        Solution solution = EscapeCase.of(Model.ofFormulas("x - x^3", "-2*y", SQUARE), -1, 0)
                .solution();
        List<Vec2> path = MinimumActionPath.to(solution, new Vec2(x, y));
        assertThat(path).startsWith(solution.problem().attractor().at());
        // Within the length of a hop.
        assertThat(path).anyMatch(point -> point.norm() < 3 * solution.mesh().hx());
    }

    @Test
    void refusesThePortraitOrTheExitsOfAnotherEquation() {
        Model tilted = Model.ofFormulas("x - x^3 + 0.01", "-y", SQUARE);
        Solution solution =
                EscapeCase.of(Model.ofFormulas("x - x^3", "-y", SQUARE), 1, 0).solution();
        assertThatThrownBy(() -> Escape.of(solution, PhasePortrait.of(tilted.sde(), SQUARE)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("another equation");
        assertThatThrownBy(() ->
                        WkbDensity.of(solution, EscapeCase.of(tilted, 1, 0).escape()))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("another solution");

        Model rewritten = Model.ofFormulas("x*(1 - x)*(1 + x)", "-y", SQUARE);
        // Twice the rise of the potential, to the accuracy that Escape states.
        assertThat(Escape.of(solution, PhasePortrait.of(rewritten.sde(), SQUARE))
                        .barrier()
                        .orElseThrow())
                .isCloseTo(0.5, within(1e-8));
    }
}
