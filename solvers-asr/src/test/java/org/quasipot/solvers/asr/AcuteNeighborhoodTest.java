package org.quasipot.solvers.asr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quasipot.core.dynamics.PointAttractor;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.Problem;
import org.quasipot.core.march.Solution;
import org.quasipot.core.march.StopRule;
import org.quasipot.core.model.Model;
import org.quasipot.core.sde.Sde;

class AcuteNeighborhoodTest {
    private static final Mat2 COVARIANCE = Mat2.symmetric(2, 0.7, 0.5);

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3, 2, 4.5})
    void neighbouringStepsAreAcuteByTheDefinition(double angle) {
        Domain domain = new Domain(-200, 200, -100, 100);
        Sde sde = Sde.of(
                Model.ofFormulas("cos(" + angle + ")", "sin(" + angle + ")", domain)
                        .sde()
                        .drift(),
                COVARIANCE);
        Mesh mesh = Mesh.of(domain, 201);
        double alpha = 0.99;
        List<Vec2> steps = new AcuteNeighborhood(alpha)
                .stencil(sde, mesh, mesh.node(100, 100)).stream()
                        .map(offset -> new Vec2(-offset.x() * mesh.hx(), -offset.y() * mesh.hy()))
                        .toList();
        for (int k = 0; k < steps.size(); k++) {
            Vec2 u = steps.get(k);
            Vec2 v = steps.get((k + 1) % steps.size());
            assertThat(u.cross(v)).isEqualTo(mesh.hx() * mesh.hy());
            assertThat(cost(sde, Vec2.ZERO, u.plus(v.times(1e-6)), alpha))
                    .isFinite()
                    .isGreaterThan(cost(sde, Vec2.ZERO, u, alpha));
            assertThat(cost(sde, Vec2.ZERO, v.plus(u.times(1e-6)), alpha))
                    .isFinite()
                    .isGreaterThan(cost(sde, Vec2.ZERO, v, alpha));
        }
    }

    @Test
    void refiningOnDemandGivesTheMinimumOverTheWholeStencil() {
        Model model = Model.example("rotational");
        Sde sde = Sde.of(model.sde().drift(), Mat2.symmetric(1, 0.2, 0.8));
        Mesh mesh = new Mesh(model.domain(), 161, 129);
        MeshField u = AnisotropicStencilRefinement.solver()
                .solve(new Problem(sde, mesh, new PointAttractor(Vec2.ZERO), StopRule.boundary()))
                .u();
        int checked = 0;
        // Near the attractor refinement is cut short, and a side that is not acute need not be causal.
        for (int node = 0; node < mesh.size(); node += 53) {
            if (!Double.isNaN(u.at(node)) && mesh.position(node).norm() > 0.3) {
                // Sampling each side at 200 points misses its minimum by up to f'' / 8 / 200^2, with f'' < 0.3.
                assertThat(u.at(node)).isCloseTo(lowestOverStencil(sde, u, node), within(1e-6));
                checked++;
            }
        }
        assertThat(checked).isGreaterThan(100);
    }

    @Test
    void noValueLeaksToASaddleWhoseDriftIsRoundingError() {
        Model model = Model.example("polar-noise");
        Solution solution = AnisotropicStencilRefinement.solver()
                .solve(new Problem(model.sde(), Mesh.of(model.domain(), 129), new PointAttractor(new Vec2(3, 0))));
        // First order with 129 nodes: a few per cent.
        assertThat(solution.valueAtEquilibrium(new Vec2(-3, 0)).orElseThrow()).isCloseTo(4, within(0.2));
    }

    private static double lowestOverStencil(Sde sde, MeshField u, int node) {
        Mesh mesh = u.mesh();
        List<Vec2> offsets = new AcuteNeighborhood().stencil(sde, mesh, node);
        double lowest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < offsets.size(); k++) {
            Vec2 first = offsets.get(k);
            Vec2 last = offsets.get((k + 1) % offsets.size());
            for (int sample = 0; sample < 200; sample++) {
                double s = sample / 200.0;
                Vec2 foot = first.times(1 - s).plus(last.times(s));
                double value = (1 - s) * valueAt(u, node, first)
                        + (sample == 0 ? 0 : s * valueAt(u, node, last))
                        + cost(sde, mesh.position(node), new Vec2(-foot.x() * mesh.hx(), -foot.y() * mesh.hy()), 1);
                lowest = value < lowest ? value : lowest;
            }
        }
        return lowest;
    }

    private static double valueAt(MeshField u, int node, Vec2 offset) {
        int column = u.mesh().column(node) + (int) offset.x();
        int row = u.mesh().row(node) + (int) offset.y();
        return u.mesh().contains(column, row) ? u.at(column, row) : Double.NaN;
    }

    private static double cost(Sde sde, Vec2 at, Vec2 step, double alpha) {
        Mat2 metric = sde.covarianceAt(at).inverse();
        Vec2 drift = sde.driftAt(at);
        return Math.sqrt(metric.quadraticForm(drift) * metric.quadraticForm(step))
                - alpha * drift.dot(metric.times(step));
    }
}
