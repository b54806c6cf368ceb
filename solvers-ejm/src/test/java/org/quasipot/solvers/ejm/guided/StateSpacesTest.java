package org.quasipot.solvers.ejm.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quasipot.core.dynamics.PointAttractor;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Region;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.MarchNotice;
import org.quasipot.core.march.Problem;
import org.quasipot.core.march.Solution;
import org.quasipot.core.march.StopRule;
import org.quasipot.core.model.Model;
import org.quasipot.core.notice.Notice;

/** Walls, periodic axes and jumps of the drift. The bounds are those of the manual, at N = 129. */
class StateSpacesTest {
    private static final Region EVERYWHERE = (x, y) -> true;

    /** A rotating flow whose attractor is at (s, t). */
    private static final Model TORUS = Model.parse("""
            [parameters]
            s = 0
            t = 0
            [definitions]
            X = "x-s"
            Y = "y-t"
            Ux = "sin(X)+0.3*sin(X-Y)"
            Uy = "sin(Y)-0.3*sin(X-Y)"
            [drift]
            x = "-Ux/2-0.7*Uy"
            y = "-Uy/2+0.7*Ux"
            [domain]
            x = ["-pi", "pi"]
            y = ["-pi", "pi"]
            [boundary]
            periodic = ["x", "y"]
            [exact]
            U = "2.3-cos(X)-cos(Y)-0.3*cos(X-Y)"
            """, "torus");

    /** Reflection keeps the U of a gradient flow, but behind the disc only if paths slide round it. */
    private static final Model OBSTACLE = Model.parse("""
            [drift]
            x = "-x"
            y = "-y"
            [domain]
            x = [-0.5, 2]
            y = [-1.2, 1.3]
            [boundary]
            walls = ["(x-0.8)^2+(y-0.1)^2 >= 0.16"]
            [exact]
            U = "x^2+y^2"
            """, "obstacle");

    /** The flow pushes the state against a wall. */
    private static final Model PINNED = Model.parse("""
            [parameters]
            a = 0.4
            [drift]
            x = "-x"
            y = "-y"
            [domain]
            x = [-1.5, 1.5]
            y = [-0.3, 2]
            [boundary]
            walls = ["y + a*x >= 0.5"]
            [exact]
            U = "x^2+y^2-0.25/(1+a^2)"
            """, "pinned");

    /** A double well, cut by a wall through its attractor. */
    private static final Model SLANTED = Model.parse("""
            [parameters]
            a = 0.4
            r = 0
            [drift]
            x = "x-x^3 - r*2*y"
            y = "-2*y - r*(x-x^3)"
            [domain]
            x = [-2, 2]
            y = [-1, 1.1]
            [boundary]
            walls = ["y >= -a*(x+1)"]
            [exact]
            U = "(x^2-1)^2/2+2*y^2"
            """, "slanted");

    /** U has a kink along a line, where the drift jumps. For k > 0, paths slide along parts of it. */
    private static final Model JUMP = Model.parse("""
            [parameters]
            a = 0.4
            k = 0.5
            r = 1
            [definitions]
            s = "x+a*y-0.5"
            Ux = "2*x+ifelse(s>0,k,0)"
            Uy = "2*y+ifelse(s>0,k*a,0)"
            [drift]
            x = "-Ux/2-r*Uy/2"
            y = "-Uy/2+r*Ux/2"
            [domain]
            x = [-1, 1]
            y = [-1, 1]
            [exact]
            U = "x^2+y^2+k*max(s,0)"
            """, "jump");

    /** The attractor lies on a jump that attracts from both sides. */
    private static final Model DRY_FRICTION = Model.parse("""
            [parameters]
            a = 0.4
            [drift]
            x = "-x-a*sign(y+a*x-0.1)"
            y = "-y-sign(y+a*x-0.1)"
            [domain]
            x = [-1, 1]
            y = [-1, 1]
            [exact]
            U = "x^2+y^2+2*abs(y+a*x-0.1)-0.01/(1+a^2)"
            """, "dry-friction");

    @ParameterizedTest
    @CsvSource({"0, 0", "3.141592653589793, 3.13", "-3.12, 1"})
    void theSeamOfATorusMayLieAnywhere(double s, double t) {
        Model model = TORUS.with("s", s).with("t", t);
        Solution solution = Marches.solve(model, 129, StopRule.boundary());

        assertThat(Marches.supError(model, solution, EVERYWHERE)).isLessThan(5e-6);
        assertThat(solution.boundaryLevel()).isEmpty();
        Vec2 beyond = new Vec2(3.13 + 2 * Math.PI, -3.15);
        assertThat(solution.valueAt(beyond)).isCloseTo(Marches.exact(model, beyond), within(5e-6));
    }

    @Test
    void startsFromACycleThatWinds() {
        Model model = Model.example("phase-cycle");
        Solution solution = Marches.solve(model, 129, StopRule.boundary());

        assertThat(Marches.supError(model, solution, 0.4)).isLessThan(1e-6);
    }

    @Test
    void slidesRoundAnObstacle() {
        Solution solution = Marches.solve(OBSTACLE, 129, StopRule.never());

        assertThat(Marches.supError(OBSTACLE, solution, EVERYWHERE)).isLessThan(1.5e-3);
        assertThat(solution.valueAt(new Vec2(0.8, 0.1))).isNaN();
        assertThat(solution.valueAt(new Vec2(0.3999, 0.1))).isCloseTo(0.17, within(1.5e-3));
    }

    /** Climbing is dearer off the line n = 0, so the barrier is that of the well in s alone. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.4})
    void slidesAlongAKinkBetweenTheNodes(double angle) {
        Model creased = Model.parse("""
                [parameters]
                t = 0
                [definitions]
                s = "cos(t)*x + sin(t)*y"
                n = "cos(t)*y - sin(t)*x"
                along = "(s - s^3)*(1 + 3*abs(n))"
                [drift]
                x = "cos(t)*along + sin(t)*n"
                y = "sin(t)*along - cos(t)*n"
                [domain]
                x = [-1.63, 1.5]
                y = [-1.33, 1.4]
                """, "creased");
        Solution solution = Marches.solve(creased.with("t", angle), 129, StopRule.never());

        assertThat(solution.valueAtEquilibrium(Vec2.ZERO).orElseThrow()).isCloseTo(0.5, within(6e-4));
    }

    @Test
    void doesNotSlideAlongAKinkBehindAWall() {
        Model model = Model.parse("""
                [drift]
                x = "-x*(1 + 10*abs(y))"
                y = "0.02 - y"
                [domain]
                x = [-1, 1]
                y = [-1, 1]
                [boundary]
                walls = ["y >= 0.01"]
                """, "hidden kink");

        // Within the wall the restoring force is 1.1 x or more, so U is at least 1.1 x^2.
        assertThat(Marches.solve(model, 129, StopRule.never()).valueAt(new Vec2(0.75, 0.03125)))
                .isGreaterThan(1.1 * 0.75 * 0.75);
    }

    /** A double well with an obstacle of half-width w across the way to the saddle. */
    private static final Model SCREEN = Model.parse("""
            [parameters]
            w = 0.024
            [drift]
            x = "x - x^3"
            y = "-y"
            [domain]
            x = [-2, 2]
            y = [-1, 1]
            [boundary]
            walls = ["((x + 0.3)/w)^2 + (y/0.5)^2 >= 1"]
            """, "screen");

    @Test
    void goesRoundAnObstacleThreeCellsThick() {
        Solution solution = Marches.solve(SCREEN, 257, StopRule.never());

        // Twice the potential rises to 0.6642 at the tip, falls to 0.4267 behind the obstacle, and rises to 0.5.
        assertThat(solution.valueAtEquilibrium(Vec2.ZERO).orElseThrow()).isCloseTo(0.7375, within(1.5e-3));
        assertThat(solution.warnings()).isEmpty();
    }

    @Test
    void warnsOfAWallThatRunsBetweenTheNodes() {
        assertThat(Marches.solve(SCREEN.with("w", 0.002), 65, StopRule.never()).notices())
                .anyMatch(notice -> notice.code() == MarchNotice.THIN_WALL && notice.isWarning());
        assertThat(Marches.solve(OBSTACLE, 65, StopRule.never()).notices())
                .noneMatch(notice -> notice.code() == MarchNotice.THIN_WALL);
    }

    @Test
    void passesAWallThroughTheAttractorWithoutStopping() {
        Solution solution = Marches.solve(SLANTED, 129, StopRule.boundary());

        assertThat(solution.valueAtEquilibrium(Vec2.ZERO).orElseThrow()).isCloseTo(0.5, within(2e-6));
        assertThat(solution.boundaryLevel().orElseThrow()).isGreaterThan(2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.4})
    void startsFromAStateThatAWallOrAJumpHolds(double slant) {
        for (Model model : List.of(PINNED.with("a", slant), DRY_FRICTION.with("a", slant))) {
            assertThat(Marches.supError(model, Marches.solve(model, 129, StopRule.level(1.1)), 1))
                    .isLessThan(1.5e-3);
        }
    }

    @ParameterizedTest
    @CsvSource({"0.4, 0.5, 1.5e-3", "0, 0.5, 1.5e-3", "0.4, -0.5, 2e-5"})
    void crossesAJumpOfTheDrift(double slant, double kink, double bound) {
        Model model = JUMP.with("a", slant).with("k", kink);
        Problem problem = new Problem(
                model.sde(), Mesh.of(model.domain(), 129), new PointAttractor(Vec2.ZERO), StopRule.boundary());
        Solution solution = GuidedMarcher.solver().solve(problem);

        assertThat(Marches.supError(
                        model, solution, 0.97 * solution.boundaryLevel().orElseThrow()))
                .isLessThan(bound);
    }

    @Test
    void warnsOfAWallThatItCannotSlideAlong() {
        Model stopped = Model.parse("""
                [drift]
                x = "y"
                y = "-x - y"
                [noise]
                y = 1
                [domain]
                x = [-1, 1]
                y = [-2, 2]
                [boundary]
                walls = ["x <= 0.5"]
                """, "stopped");

        // No noise acts across the wall. The front meets it at (0.5, 0), where U = x^2.
        assertThat(Marches.solve(stopped, 65, StopRule.level(0.5)).notices())
                .filteredOn(Notice::isWarning)
                .singleElement()
                .satisfies(notice -> {
                    assertThat(notice.code()).isEqualTo(MarchNotice.SLIDING_IGNORED);
                    assertThat((Double) notice.values().get(1)).isCloseTo(0.25, within(0.05));
                });
    }
}
