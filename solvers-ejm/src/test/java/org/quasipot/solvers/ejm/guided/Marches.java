package org.quasipot.solvers.ejm.guided;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.quasipot.core.dynamics.Equilibrium;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Region;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.Problem;
import org.quasipot.core.march.Solution;
import org.quasipot.core.march.StopRule;
import org.quasipot.core.model.Model;

/** Marches of the guided marcher, and their errors. */
final class Marches {
    private Marches() {}

    /** Marches from the model's first attractor. */
    static Solution solve(Model model, int n, StopRule stop) {
        return GuidedMarcher.solver()
                .solve(Problem.of(model.sde(), Mesh.of(model.domain(), n)).until(stop));
    }

    /** Returns U at the first saddle that the front reaches from the attractor of a point. */
    static double barrier(Model model, Vec2 from, int n) {
        PhasePortrait portrait = PhasePortrait.of(model.sde(), model.domain());
        List<Vec2> saddles = portrait.saddles().stream().map(Equilibrium::at).toList();
        Solution solution = GuidedMarcher.solver()
                .solve(new Problem(
                        model.sde(),
                        Mesh.of(model.domain(), n),
                        portrait.attractorFrom(from),
                        StopRule.saddle(saddles)));
        return saddles.stream()
                .flatMapToDouble(saddle -> solution.valueAtEquilibrium(saddle).stream())
                .min()
                .orElseThrow();
    }

    static double exact(Model model, Vec2 at) {
        double[] value = new double[1];
        model.exact().orElseThrow().values(at.x(), at.y(), value);
        return value[0];
    }

    /** Returns the largest error where the exact U is below a level. */
    static double supError(Model model, Solution solution, double level) {
        return supError(model, solution, (x, y) -> exact(model, new Vec2(x, y)) < level);
    }

    /** Returns the largest error in a region, and asserts that all its allowed nodes arrived, without a warning. */
    static double supError(Model model, Solution solution, Region region) {
        Mesh mesh = solution.mesh();
        double[] errors = IntStream.range(0, mesh.size())
                .filter(node -> solution.space().isAllowed(node)
                        && region.contains(
                                mesh.position(node).x(), mesh.position(node).y()))
                .mapToDouble(node -> Math.abs(solution.u().at(node) - exact(model, mesh.position(node))))
                .toArray();
        assertThat(errors.length).isGreaterThan(mesh.size() / 500);
        assertThat(Arrays.stream(errors).filter(Double::isNaN).count())
                .as("nodes without a value")
                .isZero();
        assertThat(solution.warnings()).isEmpty();
        return Arrays.stream(errors).max().orElseThrow();
    }
}
