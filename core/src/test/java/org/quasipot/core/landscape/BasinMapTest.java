package org.quasipot.core.landscape;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.model.Model;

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
}
