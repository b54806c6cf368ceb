package org.quasipot.solvers.ejm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.quasipot.core.dynamics.PointAttractor;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.Front;
import org.quasipot.core.march.Problem;
import org.quasipot.core.march.Proposal;
import org.quasipot.core.march.Update;
import org.quasipot.core.model.Model;

class JetUpdateTest {
    private static final double NO_CEILING = Double.POSITIVE_INFINITY;

    private final Proposal out = new Proposal();

    @Test
    void aTriangleUpdateFromExactDataIsFourthOrderInValueAndSecondInGradient() {
        double[] coarse = triangleErrors(65);
        double[] fine = triangleErrors(257);

        // The mesh is four times finer. Half an order is left for the terms that follow.
        assertThat(coarse[0] / fine[0]).isFinite().isGreaterThan(Math.pow(4, 3.5));
        assertThat(coarse[1] / fine[1]).isFinite().isGreaterThan(Math.pow(4, 1.5));
    }

    /** Updates the node at (2.2, 2), where the noise varies, from the edge that its path crosses two cells away. */
    private double[] triangleErrors(int n) {
        Solved polar = Solved.polarNoise();
        Front front = new Front(polar.on(n, n));
        Mesh mesh = front.mesh();
        int target = mesh.nearestNode(new Vec2(2.2, 2));
        int first = target - 2 * n - 4;
        for (int base = first; base <= first + 8; base++) {
            polar.plant(front, base);
        }
        Update.Kernel kernel = new JetUpdate().start(front);
        int successes = 0;
        for (int base = first; base < first + 8; base++) {
            successes += kernel.fromEdge(target, base, base + 1, NO_CEILING, out) ? 1 : 0;
        }
        assertThat(successes).isEqualTo(1);
        double[] exact = polar.exact(mesh, target);
        return new double[] {
            Math.abs(out.value() - exact[0]),
            Math.hypot(out.gradientX() / mesh.hx() - exact[1], out.gradientY() / mesh.hy() - exact[2])
        };
    }

    @Test
    void pathsMayStartOrEndAtAnEquilibrium() {
        // The gradient system with U = 2V = (x^2 - 1)^2 / 2 + y^2, which has equilibria at x = -1 and 0.
        Front front = front("x - x^3", "-y", new Domain(-1, 1, -1, 1));
        Mesh mesh = front.mesh();
        int attractor = mesh.node(0, 4);
        front.plant(attractor, 0, 0, 0);

        assertThat(new JetUpdate().start(front).fromNode(mesh.node(4, 4), attractor, NO_CEILING, out))
                .isTrue();
        // Simpson's rule is exact for this cubic drift.
        assertThat(out.value()).isCloseTo(0.5, within(1e-14));
        assertThat(Math.hypot(out.gradientX(), out.gradientY())).isZero();
        assertThat(out.length()).isEqualTo(4);
    }

    @Test
    void noPathJumpsOverAPlaceWithoutDrift() {
        Front front = front("1 + sqrt(x^2 - 0.01)", "-y", new Domain(-1, 1, -1, 1));
        Mesh mesh = front.mesh();
        front.plant(mesh.node(2, 3), 1, 0, 0);
        front.plant(mesh.node(2, 4), 1, 0, 0);
        Update.Kernel kernel = new JetUpdate().start(front);

        assertThat(kernel.fromNode(mesh.node(7, 4), mesh.node(2, 4), NO_CEILING, out))
                .isFalse();
        assertThat(kernel.fromEdge(mesh.node(7, 4), mesh.node(2, 3), mesh.node(2, 4), NO_CEILING, out))
                .isFalse();
    }

    @Test
    void aPathRunsStraightAlongALineWhereTheDriftHasNoDerivative() {
        Front front = front("-1 - sqrt(y)", "0", new Domain(0, 8, 0, 8));
        front.plant(0, 1, 2, 0);

        assertThat(new JetUpdate().start(front).fromNode(1, 0, NO_CEILING, out)).isTrue();
        // One unit against a drift of 1 costs 2.
        assertThat(out.value()).isCloseTo(3, within(1e-14));
    }

    @Test
    void aResultDoesNotDependOnEarlierCalls() {
        Solved polar = Solved.polarNoise();
        Front front = new Front(polar.on(33, 33));
        int target = front.mesh().size() - 100;
        for (int base = 0; base < target; base++) {
            if (front.isOpen(base)) {
                polar.plant(front, base);
            }
        }
        Update.Kernel used = new JetUpdate().start(front);
        Proposal fresh = new Proposal();
        // More bases than the kernel remembers, and then the same again.
        for (int call = 0; call < 600; call++) {
            int base = target - 1 - call % 300;
            used.fromEdge(target, base, base - 1, NO_CEILING, out);

            assertThat(used.fromNode(target, base, NO_CEILING, out)).isTrue();
            new JetUpdate().start(front).fromNode(target, base, NO_CEILING, fresh);
            assertThat(out.value()).isEqualTo(fresh.value());
        }
    }

    private static Front front(String dx, String dy, Domain domain) {
        Model model = Model.ofFormulas(dx, dy, domain);
        return new Front(new Problem(model.sde(), Mesh.of(domain, 9), new PointAttractor(Vec2.ZERO)));
    }
}
