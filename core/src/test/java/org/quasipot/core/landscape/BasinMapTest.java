package org.quasipot.core.landscape;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.model.Model;
import org.quasipot.core.sde.Sde;

class BasinMapTest {
    @ParameterizedTest
    @CsvSource({
        // Basins that wind round each other; a tiny basin; a basin beside a region that leaves the domain.
        "y, x - x^3 - 0.4*y",
        "-(x - 0.5)*(x - 0.45)*(x + 1), 0.2*x - y",
        "x^2 - 1, x - y"
    })
    void agreesWithTheFlowFromEveryNode(String dx, String dy) {
        Domain domain = new Domain(-2, 2.1, -2, 1.9);
        PhasePortrait portrait =
                PhasePortrait.of(Model.ofFormulas(dx, dy, domain).sde(), domain);
        Mesh mesh = new Mesh(domain, 97, 49);
        double[] followed = IntStream.range(0, mesh.size())
                .mapToDouble(node -> portrait.destinationOf(mesh.position(node))
                        .map(attractor -> (double) portrait.attractors().indexOf(attractor))
                        .orElse(Double.NaN))
                .toArray();
        assertThat(BasinMap.of(portrait, mesh, 2).toArray()).isEqualTo(followed);
    }

    @Test
    void keepsTheTurnsOfASlowSpiralApart() {
        Domain domain = new Domain(-1.6, 1.6, -1.6, 1.6);
        Sde sde = Model.ofFormulas("y*(x^2 + y^2 - 1) - 0.05*x", "-x*(x^2 + y^2 - 1) + 0.2 - 0.05*y", domain)
                .sde();
        Mesh mesh = new Mesh(domain, 33, 33);
        MeshField basin = BasinMap.of(PhasePortrait.of(sde, domain), mesh, 2);
        for (int column = 0; column < mesh.nx(); column++) {
            // The classical Runge-Kutta method, until the two foci are told apart.
            Vec2 x = mesh.position(mesh.node(column, 2));
            for (int step = 0; step < 6000; step++) {
                Vec2 a = sde.driftAt(x);
                Vec2 b = sde.driftAt(x.plus(a.times(0.01)));
                Vec2 c = sde.driftAt(x.plus(b.times(0.01)));
                x = x.plus(a.plus(b.plus(c).times(2))
                        .plus(sde.driftAt(x.plus(c.times(0.02))))
                        .times(0.02 / 6));
            }
            assertThat(basin.at(column, 2)).isEqualTo(x.x() > 0.4 ? 1 : 0);
        }
    }
}
