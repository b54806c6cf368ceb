package org.quasipot.solvers.ejm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.quasipot.core.dynamics.PointAttractor;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.Front;
import org.quasipot.core.march.Problem;
import org.quasipot.core.march.Solution;
import org.quasipot.core.march.StopRule;
import org.quasipot.core.model.Model;

/** A model with an exact solution, for tests. */
record Solved(Model model, Vec2 attractor, StopRule stop) {
    private static final double POLAR_LEVEL = 3.9;

    static Solved rotational(double a) {
        return new Solved(Model.example("rotational").with("a", a), Vec2.ZERO, StopRule.boundary());
    }

    /** Stops just below the saddle, up to which the exact solution holds. */
    static Solved polarNoise() {
        return new Solved(Model.example("polar-noise"), new Vec2(3, 0), StopRule.level(POLAR_LEVEL));
    }

    Problem on(int nx, int ny) {
        return new Problem(model.sde(), new Mesh(model.domain(), nx, ny), new PointAttractor(attractor), stop);
    }

    /** Returns U and its two derivatives at a node. */
    double[] exact(Mesh mesh, int node) {
        double[] jet = new double[3];
        Vec2 at = mesh.position(node);
        model.exact().orElseThrow().firstOrder(at.x(), at.y(), jet);
        return jet;
    }

    /** Accepts a node with its exact value and gradient. */
    void plant(Front front, int node) {
        Mesh mesh = front.mesh();
        double[] jet = exact(mesh, node);
        front.plant(node, jet[0], jet[1] * mesh.hx(), jet[2] * mesh.hy());
    }

    double supError(Solution solution) {
        double[] u = solution.u().toArray();
        // A node without a value adds no error, so the march must be seen to arrive.
        assertThat(solution.boundaryLevel().isPresent() || Arrays.stream(u).anyMatch(value -> value >= POLAR_LEVEL))
                .isTrue();
        double sup = 0;
        for (int node = 0; node < u.length; node++) {
            if (!Double.isNaN(u[node])) {
                sup = Math.max(sup, Math.abs(u[node] - exact(solution.mesh(), node)[0]));
            }
        }
        return sup;
    }
}
