package org.quasipot.core.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.quasipot.core.geometry.Boundary;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Inequality;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.model.Model;
import org.quasipot.core.sde.Breaks;
import org.quasipot.core.sde.Sde;

/** The planar portrait with walls, seams and jumps. Simple equilibria are exact to rounding, and cycles to 1e-8. */
class BoundedFlowTest {
    private static final double PI = Math.PI;
    private static final Domain SQUARE = new Domain(-2, 2, -2, 2);
    private static final Boundary CYLINDER = Boundary.NONE.withPeriod(0, 2 * PI);

    private static PhasePortrait portrait(String dx, String dy, Domain domain, Boundary boundary) {
        return PhasePortrait.of(Model.ofFormulas(dx, dy, domain).sde().withBoundary(boundary), domain);
    }

    private static Boundary walls(Inequality... walls) {
        return new Boundary(Map.of(), List.of(walls));
    }

    private static Inequality wall(double x, double y, double constant) {
        return Inequality.linear("the wall", new double[] {x, y}, constant);
    }

    private static void assertNear(Vec2 point, double x, double y) {
        assertThat(point.minus(new Vec2(x, y)).norm()).isLessThan(1e-9);
    }

    private static PhasePortrait coral(double grazing) {
        return portrait(
                "0.1*x*y - " + grazing + "*x/(1 - y) + 0.8*x*(1 - x - y)",
                "(1 - x - y)*y - 0.44*y - 0.1*x*y",
                new Domain(0, 1, 0, 1),
                walls(wall(1, 0, 0), wall(0, 1, 0), wall(-1, -1, 1)));
    }

    @Test
    void findsEquilibriaOnWallsAndNoneBehindThem() {
        PhasePortrait portrait = coral(0.3);
        assertThat(portrait.attractors()).hasSize(2);
        assertNear(portrait.attractors().get(0).at(), 0, 0.56);
        assertNear(portrait.attractors().get(1).at(), 0.625, 0);
        assertThat(portrait.equilibria())
                .hasSize(4)
                .allMatch(point -> portrait.space().contains(point.at()));
        Equilibrium inner = portrait.saddles().get(portrait.saddles().size() - 1);
        assertThat(portrait.attractorsBeside(inner)).containsExactlyInAnyOrderElementsOf(portrait.attractors());
        assertThat(portrait.notices()).isEmpty();
        assertThatThrownBy(() -> portrait.attractorFrom(new Vec2(0.9, 0.9))).hasMessageContaining("behind the wall");
    }

    @Test
    void aSaddleOnAWallHasOneBranch() {
        PhasePortrait portrait = coral(0.45);
        Attractor only = portrait.firstAttractor();
        assertThat(portrait.attractors()).hasSize(1);
        assertThat(portrait.saddles())
                .isNotEmpty()
                .allSatisfy(
                        saddle -> assertThat(portrait.attractorsBeside(saddle)).containsExactly(only));
    }

    @Test
    void slidesAlongAWallInTheDirectionOfReflection() {
        // On y = 0 the wall pushes along A n = (1/2, 1) with the strength 1, so the flow rests at x = 1/2.
        Sde sde = Sde.of(Model.ofFormulas("-x", "-1 - y", SQUARE).sde().drift(), Mat2.symmetric(1, 0.5, 1));
        PhasePortrait portrait = PhasePortrait.of(sde.withBoundary(walls(wall(0, 1, 0))), SQUARE);
        assertThat(portrait.equilibria()).isEmpty();
        assertThat(portrait.pinned()).singleElement().matches(point -> point.pinning() == Pinning.WALL);
        assertNear(portrait.attractorFrom(new Vec2(-1.5, 1)).at(), 0.5, 0);
        assertThat(portrait.flowLine(new Vec2(-1.5, 1)))
                .allMatch(portrait.space()::allows)
                .hasSizeLessThan(200);
    }

    @Test
    void restsOnACurvedWallAndInACorner() {
        Inequality disc = Inequality.of("the disc", new double[] {4, 4}, x -> 1 - x[0] * x[0] - x[1] * x[1]);
        PhasePortrait round = portrait("3 - x", "4 - y", SQUARE, walls(disc));
        assertNear(round.attractorFrom(new Vec2(0.5, -0.8)).at(), 0.6, 0.8);
        PhasePortrait corner = portrait("1", "0.3", SQUARE, walls(wall(-1, 0, 1), wall(-1, -2, 2)));
        assertNear(corner.attractorFrom(new Vec2(-1.5, 1.5)).at(), 1, 0.5);
    }

    @Test
    void aPinnedSaddlePartsTwoBasinsOnAWall() {
        PhasePortrait portrait = portrait("x - x^3", "-1", SQUARE, walls(wall(0, 1, 1)));
        Equilibrium saddle = portrait.pinned().get(1);
        assertNear(saddle.at(), 0, -1);
        assertThat(portrait.attractorsBeside(saddle)).hasSize(2).containsAll(portrait.attractors());
    }

    @Test
    void listsAnEquilibriumOnTheSeamOnceAndCountsWindings() {
        PhasePortrait portrait = portrait("-sin(x)", "-y", new Domain(-PI, PI, -1, 1), CYLINDER);
        assertThat(portrait.equilibria()).hasSize(2);
        Equilibrium saddle = portrait.saddles().get(0);
        assertThat(saddle.at()).isEqualTo(new Vec2(-PI, 0));
        assertThat(portrait.branches(saddle))
                .allMatch(branch -> branch.destination().equals(Optional.of(portrait.firstAttractor())))
                .extracting(Branch::winding)
                .containsExactlyInAnyOrder(List.of(0, 0), List.of(-1, 0));
    }

    @Test
    void findsACycleThatWinds() {
        PhasePortrait portrait = portrait("-2 - sin(x)", "y - y^3", new Domain(0, 2 * PI, -0.5, 1.6), CYLINDER);
        Cycle cycle = (Cycle) portrait.firstAttractor();
        assertNear(cycle.shift(), -2 * PI, 0);
        assertThat(cycle.period()).isCloseTo(2 * PI / Math.sqrt(3), within(1e-7));
        assertThat(portrait.attractors()).hasSize(1);
        assertThat(portrait.unstableCycles()).singleElement().matches(Cycle::winds);
        assertThat(portrait.attractorFrom(new Vec2(6, 0.1))).isSameAs(cycle);
    }

    @Test
    void findsACycleAcrossTheSeam() {
        String gain = "(0.25 - sin(x)^2 - y^2)";
        PhasePortrait portrait =
                portrait("-y + sin(x)*" + gain, "sin(x) + y*" + gain, new Domain(0, 2 * PI, -1, 1), CYLINDER);
        Cycle cycle = (Cycle) portrait.attractorFrom(new Vec2(0.1, 0));
        assertThat(cycle.winds()).isFalse();
        assertThat(portrait.attractorFrom(new Vec2(6.2, 0))).isSameAs(cycle);
        assertThat(cycle.encloses(new Vec2(0.1, 0)) && cycle.encloses(new Vec2(6.2, 0)))
                .isTrue();
    }

    @Test
    void findsALockedCycleOnATorus() {
        // 2 x - 3 y locks at zero, so the orbit closes after three turns in x and two in y.
        PhasePortrait portrait = portrait(
                "3 - 0.2*sin(2*x - 3*y)", "2", new Domain(0, 2 * PI, 0, 2 * PI), CYLINDER.withPeriod(1, 2 * PI));
        assertThat(portrait.attractors()).hasSize(1);
        assertNear(((Cycle) portrait.firstAttractor()).shift(), 6 * PI, 4 * PI);
    }

    @Test
    void aJunctionAtLowFrictionHasARunningState() {
        PhasePortrait portrait = portrait("y", "0.5 - sin(x) - 0.2*y", new Domain(-PI, PI, -3, 4), CYLINDER);
        assertThat(portrait.attractors()).hasSize(2).anyMatch(each -> each instanceof Cycle cycle && cycle.winds());
        assertThat(portrait.attractorsBeside(portrait.saddles().get(0)))
                .containsExactlyInAnyOrderElementsOf(portrait.attractors());
    }

    @Test
    void crossesAJumpAndRestsOnOne() {
        Sde smooth = Model.ofFormulas("sign(x) - x", "-0.3*sign(y) - y + 0.1*x", SQUARE)
                .sde();
        Sde sde = new Sde(
                smooth.drift(),
                smooth.covariance(),
                Boundary.NONE,
                Optional.empty(),
                new Breaks(List.of(wall(1, 0, 0), wall(0, 1, 0)), List.of()),
                false);
        PhasePortrait portrait = PhasePortrait.of(sde, SQUARE);
        assertThat(portrait.attractors()).hasSize(2);
        assertNear(portrait.attractorFrom(new Vec2(0.01, 1.5)).at(), 1, 0);
        assertThat(portrait.pinned()).hasSize(3).allMatch(point -> point.pinning() == Pinning.JUMP);
        assertThat(portrait.attractorsBeside(portrait.pinned().get(1))).containsAll(portrait.attractors());
    }

    @Test
    void theCornerOfTwoSwitchesThatInhibitEachOtherIsASaddle() {
        Model model = Model.ofFormulas("0.2 + heav(0.7 - y) - x", "0.2 + heav(0.6 - x) - y", SQUARE);
        PhasePortrait portrait = PhasePortrait.of(model.sde(), SQUARE);
        assertThat(portrait.pinned()).singleElement().satisfies(corner -> {
            assertNear(corner.at(), 0.6, 0.7);
            assertThat(portrait.attractorsBeside(corner)).hasSize(2).containsAll(portrait.attractors());
        });
    }

    @Test
    void suggestsWhatIsNotDeclared() {
        assertThatThrownBy(() ->
                        portrait("1.5 - sin(x)", "-y", SQUARE, Boundary.NONE).firstAttractor())
                .hasMessageContaining("repeats every 6.28319 along the first variable")
                .hasMessageContaining("declare it periodic");
        assertThat(portrait("1 - x", "y*(1 - y)", new Domain(0, 2, 0, 2), Boundary.NONE)
                        .notices())
                .containsExactly(FlowNotice.INVARIANT_EDGE.note("the second variable"));
    }
}
