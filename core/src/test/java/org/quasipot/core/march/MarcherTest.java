package org.quasipot.core.march;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.PointAttractor;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.model.Model;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.sde.Feature;
import org.quasipot.core.sde.Sde;

/** The loop, the seed and the stop rules, with an update that knows U = x^2 + y^2 so that only they are on trial. */
class MarcherTest {
    private static final Domain DOMAIN = new Domain(-1, 2, -2, 2);
    private static final Mesh MESH = new Mesh(DOMAIN, 31, 21);
    private static final Sde BOWL = Model.ofFormulas("-x", "-y", DOMAIN).sde();

    private static final Neighborhood AXES = (front, offers) -> node -> {
        for (int[] step : new int[][] {{1, 0}, {-1, 0}, {0, 1}, {0, -1}}) {
            int column = MESH.column(node) + step[0];
            int row = MESH.row(node) + step[1];
            if (MESH.contains(column, row) && front.isOpen(MESH.node(column, row))) {
                offers.fromNode(MESH.node(column, row), node);
            }
        }
    };

    private static final Marcher MARCHER = marcherWith(z -> 0);

    /** Returns a marcher whose values are off by a given function of the place. */
    private static Marcher marcherWith(ToDoubleFunction<Vec2> error) {
        Update oracle = front -> new Update.Kernel() {
            @Override
            public boolean fromNode(int target, int base, double ceiling, Proposal out) {
                Vec2 z = MESH.position(target);
                out.set(z.dot(z) + error.applyAsDouble(z), 2 * z.x() * MESH.hx(), 2 * z.y() * MESH.hy(), 1);
                return true;
            }

            @Override
            public boolean fromEdge(int target, int base, int partner, double ceiling, Proposal out) {
                return false;
            }
        };

        return new Marcher(Seed.local(), AXES, oracle, AcceptRule.smallest(), Finisher.none());
    }

    private static Solution solve(Sde sde, Mesh mesh, Vec2 attractor, StopRule stop) {
        return MARCHER.solve(new Problem(sde, mesh, new PointAttractor(attractor), stop));
    }

    private static double highest(Solution solution) {
        return Arrays.stream(solution.u().toArray())
                .filter(u -> !Double.isNaN(u))
                .max()
                .orElseThrow();
    }

    @Test
    void coversTheDomainAndReturnsTheModelsUnits() {
        Solution solution = solve(BOWL, MESH, Vec2.ZERO, StopRule.never());

        assertThat(solution.accepted()).isEqualTo(MESH.size());
        assertThat(solution.boundaryLevel().orElseThrow()).isCloseTo(1, within(1e-12));
        assertThat(solution.ux().at(30, 0)).isCloseTo(4, within(1e-12));
        assertThat(solution.uy().at(30, 0)).isCloseTo(-4, within(1e-12));
    }

    @Test
    void stopsWhereTheRuleSays() {
        Solution toLevel = solve(BOWL, MESH, Vec2.ZERO, StopRule.level(0.49999));

        assertThat(highest(solve(BOWL, MESH, Vec2.ZERO, StopRule.boundary()))).isCloseTo(1, within(1e-12));
        assertThat(highest(toLevel)).isCloseTo(0.52, within(1e-12));
        assertThat(toLevel.boundaryLevel()).isEmpty();
        assertThat(toLevel.valueAtEquilibrium(new Vec2(1.5, 0))).isEmpty();
        assertThat(highest(
                        solve(BOWL, MESH, Vec2.ZERO, StopRule.saddle(List.of(new Vec2(1.5, 0), new Vec2(0.7, 0.2))))))
                .isCloseTo(0.53, within(1e-12));
    }

    @Test
    void seedsToFourthOrderBetweenNodes() {
        Model model = Model.example("polar-noise");
        double[] errors = new double[2];
        for (int k = 0; k < 2; k++) {
            double h = 0.02 / (k + 1);
            Mesh mesh = Mesh.of(new Domain(3 - 1.3 * h, 3 + 0.7 * h, -0.8 * h, 1.2 * h), 3);
            Front front = new Front(new Problem(model.sde(), mesh, new PointAttractor(new Vec2(3, 0))));
            Seed.local().plant(front);
            double[] exact = new double[1];
            for (int node = 0; node < mesh.size(); node++) {
                model.exact()
                        .orElseThrow()
                        .values(mesh.position(node).x(), mesh.position(node).y(), exact);
                errors[k] = Math.max(errors[k], Math.abs(front.value(node) - exact[0]));
            }
        }
        // Fourth order gives 16, and third 8.
        assertThat(errors[1]).isLessThan(errors[0] / 15);
    }

    @Test
    void findsNoFaultInARightSolution() {
        assertThat(solve(BOWL, MESH, Vec2.ZERO, StopRule.never()).notices()).isEmpty();
    }

    @Test
    void findsAFalseWell() {
        Vec2 well = new Vec2(1.5, 1);
        Solution solution = marcherWith(z -> z.minus(well).norm() < 0.01 ? -3 : 0)
                .solve(new Problem(BOWL, MESH, new PointAttractor(Vec2.ZERO)));
        Notice notice = solution.notices().get(0);

        assertThat(notice.code()).isEqualTo(MarchNotice.FALSE_WELL);
        assertThat(((Vec2) notice.values().get(0)).minus(well).norm()).isLessThan(1e-12);
        assertThat((Double) notice.values().get(1)).isCloseTo(0.25, within(1e-12));
        // The lowest neighbour has the value 2.6 and the slope 0.6.
        assertThat((Double) notice.values().get(2)).isCloseTo(2.6 - 0.6 - 0.25, within(1e-12));
    }

    @Test
    void findsARiseAlongTheFlow() {
        // A hill on one side, over which the flow runs towards the attractor. No well lies behind it.
        Marcher faulty = marcherWith(z -> z.minus(new Vec2(0.35, 0)).norm() < 0.26 ? 2 : 0);

        assertThat(faulty.solve(new Problem(BOWL, MESH, new PointAttractor(Vec2.ZERO)))
                        .notices())
                .extracting(Notice::code)
                .containsExactly(MarchNotice.RISE_ALONG_FLOW);
    }

    @Test
    void refusesWhatNoMarchCanStartFrom() {
        Sde degenerate = Sde.of(BOWL.drift(), Mat2.symmetric(1, 1, 1));
        Sde saddle = Model.ofFormulas("x", "-y", DOMAIN).sde();

        assertThatThrownBy(() -> solve(degenerate, MESH, Vec2.ZERO, StopRule.never()))
                .hasMessageContaining(Feature.SINGULAR_NOISE.label());
        assertThatThrownBy(() -> solve(saddle, MESH, Vec2.ZERO, StopRule.never()))
                .hasMessageContaining("not linearly stable");
        assertThatThrownBy(() -> solve(BOWL, MESH, new Vec2(0.5, 0), StopRule.never()))
                .hasMessageContaining("not an equilibrium");
        assertThatThrownBy(() -> solve(BOWL, MESH, new Vec2(5, 0), StopRule.never()))
                .hasMessageContaining("outside the domain");
    }

    @Test
    void refusesAMeshBeyondTheHeapAndNamesOneThatFits() {
        assertThatThrownBy(() -> solve(BOWL, Mesh.of(DOMAIN, 22_000), Vec2.ZERO, StopRule.never()))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("The largest that fits is")
                .hasMessageContaining("-Xmx");
    }
}
