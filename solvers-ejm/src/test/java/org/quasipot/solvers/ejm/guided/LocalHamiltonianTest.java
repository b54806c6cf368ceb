package org.quasipot.solvers.ejm.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quasipot.core.dynamics.PointAttractor;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.march.Front;
import org.quasipot.core.march.Problem;
import org.quasipot.core.model.Model;

class LocalHamiltonianTest {
    @ParameterizedTest
    @ValueSource(strings = {"polar-noise", "kramers", "toggle-reactions", "epidemic"})
    void agreesWithTheModelsHamiltonian(String name) {
        Model model = Model.example(name);
        Mesh mesh = new Mesh(model.domain(), 9, 13);
        LocalHamiltonian local =
                LocalHamiltonian.of(new Front(new Problem(model.sde(), mesh, new PointAttractor(mesh.position(20)))));
        double hx = mesh.hx();
        double hy = mesh.hy();
        double[] force = new double[2];
        double[] velocity = new double[2];
        double[] mixed = new double[4];
        double[] noise = new double[4];
        double[] at = {mesh.x(2.3), mesh.y(7.6)};
        double energy = model.sde()
                .hamiltonian()
                .evaluator()
                .secondOrder(at, new double[] {0.3, -0.7}, force, velocity, new double[4], mixed, noise);
        local.moveTo(2.3, 7.6);

        // Only rounding differs, on numbers of order 1.
        assertThat(local.setMomentum(0.3 * hx, -0.7 * hy)).isCloseTo(energy, within(1e-12));
        assertThat(new double[] {-local.forceX / hx, -local.forceY / hy}).containsExactly(force, within(1e-12));
        assertThat(new double[] {local.vx * hx, local.vy * hy}).containsExactly(velocity, within(1e-12));
        assertThat(new double[] {local.jxx, local.jxy * hx / hy, local.jyx * hy / hx, local.jyy})
                .containsExactly(mixed, within(1e-12));
        assertThat(new double[] {local.kxx * hx * hx, local.kxy * hx * hy, local.kxy * hx * hy, local.kyy * hy * hy})
                .containsExactly(noise, within(1e-12));
    }
}
