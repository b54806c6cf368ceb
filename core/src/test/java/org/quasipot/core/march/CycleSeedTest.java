package org.quasipot.core.march;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.quasipot.core.dynamics.Cycle;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.model.Model;
import org.quasipot.core.notice.Notice;

class CycleSeedTest {
    /** U = f^2 with a pull, a speed and a full covariance that all vary along the cycle f = 0. */
    private static final Model MANUFACTURED = Model.parse("""
            [definitions]
            g = "1 - x^2 - 2*y^2 - x*y"
            w = "exp(x/3)/2"
            f = "g*w"
            fx = "w*(g/3 - 2*x - y)"
            fy = "w*(-4*y - x)"
            axx = "1 + x/3"
            axy = "0.3 + y/4"
            ayy = "0.8 + x*y/5"
            [drift]
            x = "-f*(axx*fx + axy*fy) - fy"
            y = "-f*(axy*fx + ayy*fy) + fx"
            [noise]
            covariance = [["axx", "axy"], ["axy", "ayy"]]
            [domain]
            x = [-1.5, 1.4]
            y = [-1, 1.1]
            [exact]
            U = "f^2"
            """, "manufactured");

    @Test
    void valuesAreOfFourthOrderAndSlopesOfThird() {
        Vec2 coarse = errors(planted(MANUFACTURED, 65, 49));
        Vec2 fine = errors(planted(MANUFACTURED, 257, 193));
        // Two halvings of the cell; a wrong cubic term would lose a whole order.
        assertThat(coarse.x() / fine.x()).isFinite().isGreaterThan(Math.pow(4, 3.7));
        assertThat(coarse.y() / fine.y()).isFinite().isGreaterThan(Math.pow(4, 2.7));
    }

    @Test
    void enclosesARelaxationOscillationInAcceptedCells() {
        Front front = planted(Model.ofFormulas("100*(x - x^3/3 - y)", "x", new Domain(-3, 3, -2, 2)), 129, 257);
        Mesh mesh = front.mesh();
        for (Vec2 point : ((Cycle) front.problem().attractor()).points()) {
            Vec2 at = mesh.toMeshUnits(point);
            for (int corner = 0; corner < 4; corner++) {
                int node = mesh.node((int) at.x() + corner % 2, (int) at.y() + corner / 2);
                assertThat(front.isAccepted(node) && front.value(node) >= 0).isTrue();
            }
        }
    }

    @Test
    void notesOnlyWhenTheMeshDoesNotResolveTheCycle() {
        Model model = Model.example("limit-cycle");
        assertThat(planted(model, 65, 65).toSolution().notices()).isEmpty();
        assertThat(planted(model.withDomain(new Domain(-20, 20, -20, 20)), 65, 65)
                        .toSolution()
                        .notices())
                .extracting(Notice::code)
                .containsExactly(MarchNotice.COARSE_SEED);
    }

    @Test
    void refusesACycleFromWhichNoMarchCanStart() {
        Model repelling = Model.example("limit-cycle").with("mu", -0.2);
        Cycle unstable = PhasePortrait.of(repelling.sde(), repelling.domain())
                .unstableCycles()
                .get(0);
        Mesh mesh = Mesh.of(repelling.domain(), 33);
        assertThatThrownBy(() -> Seed.local().plant(new Front(new Problem(repelling.sde(), mesh, unstable))))
                .hasMessageContaining("is no attractor");
        Problem circle = Problem.of(Model.example("limit-cycle").sde(), mesh);
        Problem mixed = new Problem(Model.example("brusselator").sde(), mesh, circle.attractor());
        assertThatThrownBy(() -> Seed.local().plant(new Front(mixed))).hasMessageContaining("not an orbit");
    }

    private static Front planted(Model model, int nx, int ny) {
        Front front = new Front(Problem.of(model.sde(), new Mesh(model.domain(), nx, ny)));
        Seed.local().plant(front);
        return front;
    }

    /** Returns the largest errors of the value and of the gradient. */
    private static Vec2 errors(Front front) {
        Mesh mesh = front.mesh();
        double[] exact = new double[3];
        double value = 0;
        double slope = 0;
        for (int node : front.planted()) {
            Vec2 at = mesh.position(node);
            MANUFACTURED.exact().orElseThrow().firstOrder(at.x(), at.y(), exact);
            value = Math.max(value, Math.abs(front.value(node) - exact[0]));
            slope = Math.max(
                    slope,
                    Math.hypot(
                            front.gradientX(node) / mesh.hx() - exact[1],
                            front.gradientY(node) / mesh.hy() - exact[2]));
        }
        return new Vec2(value, slope);
    }
}
