package org.quasipot.solvers.olim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.quasipot.core.dynamics.PointAttractor;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.Front;
import org.quasipot.core.march.Problem;
import org.quasipot.core.march.Proposal;
import org.quasipot.core.march.Update;
import org.quasipot.core.model.Model;

/** Checks the update, with state-dependent noise and oblong cells, against its definition in the model's units. */
class MidpointUpdateTest {
    private static final Model MODEL = Model.example("polar-noise");
    private static final Mesh MESH = new Mesh(MODEL.domain(), 65, 49);
    private static final int TARGET = MESH.node(50, 36);
    private static final Vec2 END = MESH.position(TARGET);

    private final Front front = new Front(new Problem(MODEL.sde(), MESH, new PointAttractor(new Vec2(3, 0))));
    private final Proposal proposal = new Proposal();

    private static double action(Vec2 start, Vec2 end) {
        Vec2 middle = start.plus(end).times(0.5);
        Vec2 step = end.minus(start);
        Vec2 drift = MODEL.sde().driftAt(middle);
        Mat2 metric = MODEL.sde().covarianceAt(middle).inverse();
        return Math.sqrt(metric.quadraticForm(drift) * metric.quadraticForm(step)) - drift.dot(metric.times(step));
    }

    @Test
    void theGradientIsTheDerivativeOfTheAction() {
        int base = MESH.node(53, 32);
        Vec2 start = MESH.position(base);
        front.plant(base, 1, 0, 0);
        assertThat(new MidpointUpdate().start(front).fromNode(TARGET, base, Double.POSITIVE_INFINITY, proposal))
                .isTrue();
        assertThat(proposal.value()).isCloseTo(1 + action(start, END), within(1e-13));
        assertThat(proposal.length()).isEqualTo(5);
        // Central differences over 1e-4 cells err by about 1e-8 of the third derivative.
        Vec2 dx = new Vec2(1e-4 * MESH.hx(), 0);
        Vec2 dy = new Vec2(0, 1e-4 * MESH.hy());
        assertThat(proposal.gradientX())
                .isCloseTo((action(start, END.plus(dx)) - action(start, END.minus(dx))) / 2e-4, within(1e-8));
        assertThat(proposal.gradientY())
                .isCloseTo((action(start, END.plus(dy)) - action(start, END.minus(dy))) / 2e-4, within(1e-8));
    }

    @Test
    void findsTheInteriorMinimumUnderAnyCeilingAboveIt() {
        Random random = new Random(1);
        for (int trial = 0; trial < 12; trial++) {
            int base = MESH.node(44 + trial, 33 + trial % 2);
            int partner = base + 1 - MESH.nx() * (trial % 2);
            Vec2 start = MESH.position(base);
            Vec2 edge = MESH.position(partner).minus(start);
            double foot = 0.05 + 0.9 * random.nextDouble();
            // The rise of U along the edge that makes this foot stationary.
            double rise = (action(start.plus(edge.times(foot - 1e-5)), END)
                            - action(start.plus(edge.times(foot + 1e-5)), END))
                    / 2e-5;
            double least = 1 + foot * rise + action(start.plus(edge.times(foot)), END);
            Front planted = new Front(front.problem());
            planted.plant(base, 1, 0, 0);
            planted.plant(partner, 1 + rise, 0, 0);
            Update.Kernel kernel = new MidpointUpdate().start(planted);
            assertThat(kernel.fromEdge(TARGET, base, partner, least + 1e-9, proposal))
                    .isTrue();
            // The foot is found to 1e-4, and the value is quadratic in that.
            assertThat(proposal.value()).isCloseTo(least, within(1e-8));
        }
    }

    @Test
    void refusesAMinimumAtAnEnd() {
        int base = MESH.node(50, 33);
        front.plant(base, 1, 0, 0);
        front.plant(base + 1, 100, 0, 0);
        Update.Kernel kernel = new MidpointUpdate().start(front);
        assertThat(kernel.fromEdge(TARGET, base, base + 1, Double.POSITIVE_INFINITY, proposal))
                .isFalse();
        assertThat(kernel.fromEdge(TARGET, base + 1, base, Double.POSITIVE_INFINITY, proposal))
                .isFalse();
    }
}
