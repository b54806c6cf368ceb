package org.quasipot.core.continuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.model.Model;

class ContinuationTest {
    /** Newton's method ends at rounding; a cycle's leftmost point is the nearest of thousands. */
    private static final double POINT = 1e-10;

    private static final double CYCLE = 1e-4;

    private static Continuation branch(String dx, String dy, double first, double last, int count) {
        return along(Model.ofFormulas(dx, dy, new Domain(-2, 2, -2, 2), Map.of("p", "0")), first, last, count);
    }

    private static Continuation along(Model model, double first, double last, int count) {
        List<Double> values = IntStream.range(0, count)
                .mapToObj(k -> first + k * (last - first) / (count - 1))
                .toList();
        return new Continuation("p", values, value -> model.with("p", value).system(), Optional.empty());
    }

    private static Model model(String tables) {
        return Model.parse("[parameters]\np = 0\n" + tables.replace("; ", "\n"), "model");
    }

    private static double x(Continuation branch, int index) {
        assertThat(branch.at(index)).isInstanceOf(Continuation.Present.class);
        return ((Continuation.Present) branch.at(index)).at().get(0);
    }

    private static String reason(Continuation branch, int index) {
        return ((Continuation.Absent) branch.at(index)).reason().message();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 7, 30})
    void aFoldEndsTheBranchHoweverCoarseTheValues(int count) {
        assertThat(reason(branch("x - x^3 + p", "-y", 0, 1, count), count - 1))
                .contains("vanished near p = 0.3849"); // 2 / sqrt(27).
    }

    @Test
    void aNeighbourIsNotMistakenForTheVanishedAttractor() {
        // The two attractors are 1/40 of the domain apart.
        assertThat(branch("(20x - (20x)^3 + p)/20", "-y", 0, 0.5, 2).at(1)).isInstanceOf(Continuation.Absent.class);
    }

    @Test
    void theAttractorIsKeptWhenItMovesBeyondItsRival() {
        // The flow from the old place, x = 0.9, would now reach the other attractor, at 0.1 + p.
        Continuation branch = branch("(x - p) - 100(x - p)^3", "-y", 1, -1.5, 2);
        assertThat(x(branch, 1)).isCloseTo(-1.6, within(POINT));
    }

    @Test
    void anEquilibriumMayLoseItsStabilityAndRegainIt() {
        Continuation branch = branch("(1 - p^2)*x - y - x^3", "x", -2, 2, 3);
        assertThat(reason(branch, 1)).contains("not stable");
        assertThat(x(branch, 2)).isCloseTo(0, within(POINT));
    }

    @Test
    void aKinkIsCrossed() {
        assertThat(x(branch("p - max(x, 5x)", "-y", -1, 1, 2), 1)).isCloseTo(0.2, within(POINT));
    }

    @Test
    void leavingTheDomainIsToldFromVanishing() {
        assertThat(reason(branch("p - x", "-y", 0, 3, 2), 1)).contains("left the domain");
    }

    @Test
    void theBranchStartsAtTheFirstValueThatHasAnAttractor() {
        Continuation branch = branch("p - x^2", "-y", -1, 1, 2);
        assertThat(branch.at(0)).isInstanceOf(Continuation.Absent.class);
        assertThat(x(branch, 1)).isCloseTo(1, within(POINT));
        assertThatThrownBy(() -> branch("p - x^2", "-y", -2, -1, 2).at(0)).hasMessageContaining("no value of p");
    }

    @Test
    void aCycleIsFollowedUntilItFolds() {
        // r' = r (p + 2 r^2 - r^4): a stable cycle at r^2 = 1 + sqrt(1 + p), around a stable point once p < 0.
        String rate = "(p + 2(x^2 + y^2) - (x^2 + y^2)^2)";
        Continuation branch = branch(rate + "*x - 5y", rate + "*y + 5x", 0.1, -1.6, 3);
        assertThat(x(branch, 1)).isCloseTo(-Math.sqrt(1.5), within(CYCLE));
        assertThat(reason(branch, 2)).contains("vanished near p = -1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[drift]; x = 'x - x^3 + p'; [domain]; x = [-2, 2]",
                "[drift]; x = 'x - x^3 + p'; y = 'x - y'; z = 'y - z'; [domain]; x = [-2, 2]; y = [-2, 2]; z = [-2, 2]"
            })
    void aFoldIsFoundInAnyNumberOfVariables(String tables) {
        Continuation branch = along(model(tables), 0, 0.75, 3);
        // x - x^3 + 3/8 = -(x + 1/2) (x^2 - x/2 - 3/4).
        assertThat(x(branch, 1)).isCloseTo((1 - Math.sqrt(13)) / 4, within(POINT));
        assertThat(reason(branch, 2)).contains("vanished near p = 0.3849");
    }

    /** The state is max(p, 0): pinned to the wall, resting on a wall that the flow never crosses, and held at a jump. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "x = 'p - x'; y = '-y'; [boundary]; walls = ['x >= 0']",
                "x = 'x*(p - x)'; y = '-y'; [boundary]; walls = ['x >= 0']",
                "x = 'ifelse(x > 0, p - x, 1)'; y = '-y'"
            })
    void aPointIsFollowedOnToAWallOrAJump(String drift) {
        Continuation branch = along(model("[domain]; x = [-0.5, 2]; y = [-1, 1]; [drift]; " + drift), 1, -0.7, 2);
        assertThat(x(branch, 0)).isCloseTo(1, within(POINT));
        assertThat(x(branch, 1)).isCloseTo(0, within(POINT));
    }

    @Test
    void aPointIsFollowedOffAWall() {
        Model pinned = model("[domain]; x = [0, 2]; [drift]; x = 'p - x'; [boundary]; walls = ['x >= 0']");
        assertThat(x(along(pinned, -0.7, 1, 2), 1)).isCloseTo(1, within(POINT));
    }

    @Test
    void aPointIsFollowedAcrossASeam() {
        Model rotor = model("[domain]; x = [0, '2*pi']; [drift]; x = 'sin(p - x)'; [boundary]; periodic = ['x']");
        assertThat(x(along(rotor, 5, 8, 2), 1)).isCloseTo(8 - 2 * Math.PI, within(POINT));
    }

    @Test
    void aCycleThatWindsIsFollowed() {
        Model running = model(
                "[domain]; x = [0, '2*pi']; y = [0, 3]; [drift]; x = '1'; y = 'p + 1 - y'; [boundary]; periodic = ['x']");
        Continuation.Present last =
                (Continuation.Present) along(running, 0, 1, 2).at(1);
        assertThat(last.at().get(1)).isCloseTo(2, within(CYCLE));
    }
}
