package org.quasipot.core.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StateSpaceTest {
    /** A few hundred roundings of numbers near 1. */
    private static final double ROUNDING = 1e-12;

    private static final Domain SQUARE = new Domain(0, 1, 0, 1);
    private static final StateSpace TRIANGLE = StateSpace.of(SQUARE)
            .withWalls(
                    List.of(Inequality.linear("x >= 0", at(1, 0), 0), Inequality.linear("x + y <= 1", at(-1, -1), 1)));
    private static final StateSpace CYLINDER =
            StateSpace.of(new Domain(-1, 3, 0, 1)).withPeriodic(0);
    private static final StateSpace HOLED = StateSpace.of(SQUARE)
            .withWalls(List.of(Inequality.of(
                    "hole", at(1, 1), x -> Math.pow(x[0] - 0.5, 2) + Math.pow(x[1] - 0.5, 2) - 0.04)));

    private static double[] at(double... x) {
        return x;
    }

    @Test
    void aPeriodicAxisWrapsAndCountsItsTurns() {
        assertThat(CYLINDER.wrap(new Vec2(11.5, 7))).isEqualTo(new Vec2(-0.5, 7));
        assertThat(CYLINDER.wrap(0, Math.nextDown(-1.0))).isBetween(-1.0, Math.nextDown(3.0));
        assertThat(CYLINDER.displacement(new Vec2(2.5, 0), new Vec2(-0.5, 1))).isEqualTo(new Vec2(1, 1));
        assertThat(CYLINDER.winding(at(0, 0), at(-7.9, 5))).containsExactly(-2, 0);
        assertThat(CYLINDER.contains(at(100, 0.5))).isTrue();
        assertThat(CYLINDER.contains(at(0, 1.5))).isFalse();
    }

    @Test
    void onlyWholePeriodsWrap() {
        assertThat(CYLINDER.boundary().on(new Domain(0, 8, 0, 1)).isPeriodic(0)).isTrue();
        assertThat(CYLINDER.boundary().on(new Domain(0, 3, 0, 1)).isPlain()).isTrue();
    }

    @Test
    void aSegmentMeetsTheNearerWallFirst() {
        StateSpace.Crossing crossing =
                TRIANGLE.firstCrossing(at(0.25, 0.5), at(-0.25, 2)).orElseThrow();
        assertThat(crossing).isEqualTo(new StateSpace.Crossing(1, 0.25));
        assertThat(TRIANGLE.firstCrossing(at(0.1, 0.9), at(0.7, 0.3)))
                .as("along a wall")
                .isEmpty();
    }

    @Test
    void aSegmentThroughAHoleIsNotAllowedThoughItsEndsAre() {
        assertThat(HOLED.allowsSegment(at(0, 0.5), at(1, 0.5))).isFalse();
        assertThat(HOLED.allowsSegment(at(0, 0.71), at(1, 0.71))).isTrue();
        assertThat(HOLED.firstCrossing(at(0, 0.5), at(1, 0.5)).orElseThrow().share())
                .isCloseTo(0.3, within(ROUNDING));
    }

    @Test
    void aWallThatNoTestedPointFallsBehindStillBarsASegment() {
        StateSpace space = StateSpace.box(at(0, 0), at(1, 1))
                .withWalls(List.of(Inequality.of("a sheet", at(1, 1), x -> Math.pow(x[0] - 0.3001, 2) - 1e-10)));

        assertThat(space.allowsSegment(at(0, 0.5), at(1, 0.5))).isFalse();
        assertThat(space.allowsSegment(at(0, 0.5), at(0.3, 0.5))).isTrue();
        assertThat(space.firstCrossing(at(0, 0.5), at(1, 0.5)).orElseThrow().share())
                .isCloseTo(0.30009, within(1e-9));
    }

    @Test
    void projectionFindsTheNearestAllowedPoint() {
        double[] pastCorner = at(-0.5, 2);
        double[] besideCorner = at(-1, 0.9);
        double[] inHole = at(0.56, 0.58);
        assertThat(TRIANGLE.project(pastCorner) && TRIANGLE.project(besideCorner) && HOLED.project(inHole))
                .isTrue();
        assertThat(pastCorner).containsExactly(at(0, 1), within(ROUNDING));
        assertThat(pastCorner[0]).as("where a root of x must exist").isNotNegative();
        assertThat(besideCorner).containsExactly(at(0, 0.9), within(ROUNDING));
        assertThat(inHole).containsExactly(at(0.62, 0.66), within(1e-10)); // The normal comes from differences.
    }

    @Test
    void aWallPushesAlongTheNoiseIfThatCrossesIt() {
        double[] oblique = at(-0.2, 0.1);
        double[] tangential = at(-0.2, 0.1);
        TRIANGLE.project(oblique, at(1, 0.5, 0.5, 1));
        TRIANGLE.project(tangential, at(0, 0, 0, 1));
        assertThat(oblique).containsExactly(at(0, 0.2), within(ROUNDING));
        assertThat(tangential).containsExactly(at(0, 0.1), within(ROUNDING));
    }

    @Test
    void aTorusHasNoEdgeAndNoNeighbourIsADuplicate() {
        Mesh mesh = new Mesh(SQUARE, 5, 4);
        MeshSpace torus = StateSpace.of(SQUARE).withPeriodic(0, 1).on(mesh);
        assertThat(torus.neighbor(mesh.node(3, 0), 1, -1)).isEqualTo(mesh.node(0, 2));
        assertThat(torus.columnOffset(3)).isEqualTo(-1);
        assertThat(IntStream.range(0, mesh.size())).noneMatch(torus::isOnOpenEdge);
        assertThat(torus.canonical(mesh.node(4, 3))).isZero();
        assertThat(IntStream.range(0, mesh.size()).filter(torus::isDuplicate)).hasSize(20 - 12);
    }

    @Test
    void nodesOnASlantedWallAreAllowedAndOnlyTheUnwalledEdgeIsOpen() {
        Mesh mesh = Mesh.of(SQUARE, 50);
        MeshSpace nodes = TRIANGLE.on(mesh);
        assertThat(IntStream.range(0, mesh.size()).filter(nodes::isAllowed)).hasSize(50 * 51 / 2);
        assertThat(IntStream.range(0, mesh.size()).filter(nodes::isOnOpenEdge))
                .hasSize(50)
                .allMatch(node -> mesh.row(node) == 0);
        assertThat(nodes.neighbor(mesh.node(20, 29), 1, 0)).isEqualTo(MeshSpace.NONE);
        assertThat(nodes.isAtWall(mesh.node(0, 10))).isTrue();
        assertThat(nodes.isAtWall(mesh.node(10, 0))).isFalse();
    }
}
