package org.quasipot.experiments.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.model.Model;
import org.quasipot.experiments.internal.cli.FromOption;
import org.quasipot.experiments.internal.cli.MeshSize;
import org.quasipot.experiments.internal.wiring.WiredSolver;

class BranchTest {
    /** Newton's method ends at rounding; a cycle's leftmost point is the nearest of thousands. */
    private static final double POINT = 1e-10;

    private static final double CYCLE = 1e-4;

    private static Branch branch(String dx, String dy, String values) {
        Model model = Model.ofFormulas(dx, dy, new Domain(-2, 2, -2, 2), Map.of("p", "0"));
        WiredSolver unused = new WiredSolver("", (problem, progress) -> null, Map.of());
        return new Branch(
                Sweep.of(model, Range.parse("p=" + values), new FromOption(), new MeshSize(33, 33), unused, List.of()));
    }

    private static double x(Branch branch, int index) {
        return branch.at(index).at().orElseThrow().x();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 7, 30})
    void aFoldEndsTheBranchHoweverCoarseTheValues(int count) {
        Branch.Sighting last = branch("x - x^3 + p", "-y", "0:1:" + count).at(count - 1);
        assertThat(last.at()).isEmpty();
        assertThat(last.note()).contains("vanished near p = 0.3849"); // 2 / sqrt(27).
    }

    @Test
    void aNeighbourIsNotMistakenForTheVanishedAttractor() {
        // The two attractors are 1/40 of the domain apart.
        assertThat(branch("(20x - (20x)^3 + p)/20", "-y", "0:0.5:2").at(1).at()).isEmpty();
    }

    @Test
    void theAttractorIsKeptWhenItMovesBeyondItsRival() {
        // The flow from the old place, x = 0.9, would now reach the other attractor, at 0.1 + p.
        Branch branch = branch("(x - p) - 100(x - p)^3", "-y", "1:-1.5:2");
        assertThat(x(branch, 1)).isCloseTo(-1.6, within(POINT));
    }

    @Test
    void anEquilibriumMayLoseItsStabilityAndRegainIt() {
        Branch branch = branch("(1 - p^2)*x - y - x^3", "x", "-2:2:3");
        assertThat(branch.at(1).note()).contains("not stable");
        assertThat(x(branch, 2)).isCloseTo(0, within(POINT));
    }

    @Test
    void aKinkIsCrossed() {
        assertThat(x(branch("p - max(x, 5x)", "-y", "-1:1:2"), 1)).isCloseTo(0.2, within(POINT));
    }

    @Test
    void leavingTheDomainIsToldFromVanishing() {
        assertThat(branch("p - x", "-y", "0:3:2").at(1).note()).contains("left the domain");
    }

    @Test
    void theBranchStartsAtTheFirstValueThatHasAnAttractor() {
        Branch branch = branch("p - x^2", "-y", "-1:1:2");
        assertThat(branch.at(0).at()).isEmpty();
        assertThat(x(branch, 1)).isCloseTo(1, within(POINT));
        assertThatThrownBy(() -> branch("p - x^2", "-y", "-2:-1:2").at(0)).hasMessageContaining("no value of p");
    }

    @Test
    void aCycleIsFollowedUntilItFolds() {
        // r' = r (p + 2 r^2 - r^4): a stable cycle at r^2 = 1 + sqrt(1 + p), around a stable point once p < 0.
        String rate = "(p + 2(x^2 + y^2) - (x^2 + y^2)^2)";
        Branch branch = branch(rate + "*x - 5y", rate + "*y + 5x", "0.1:-1.6:3");
        assertThat(x(branch, 1)).isCloseTo(-Math.sqrt(1.5), within(CYCLE));
        assertThat(branch.at(2).note()).contains("vanished near p = -1");
    }

    @Test
    void valuesAreTheDecimalsThatOneWouldWrite() {
        assertThat(Range.parse("a=0.1:0.5:5").value(2)).isEqualTo(0.3);
        assertThat(Range.parse("a = −0.3:0.6:4").value(1)).isZero();
        assertThat(Range.parse("a=1e-3:10:5:log").value(2)).isEqualTo(0.1);
    }
}
