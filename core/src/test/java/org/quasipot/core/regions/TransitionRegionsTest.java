package org.quasipot.core.regions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.dynamics.Cycle;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.dynamics.PointAttractor;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Region;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.model.Model;

class TransitionRegionsTest {
    private static PhasePortrait portrait(Model model) {
        return PhasePortrait.of(model.sde(), model.domain());
    }

    @ParameterizedTest
    @ValueSource(strings = {"maier-stein", "consumer-resource", "amoc"})
    void theRegionIsTheOnePrintedAndLiesInItsBasin(String name) {
        Model model = Model.example(name);
        PhasePortrait portrait = portrait(model);
        Mesh mesh = Mesh.of(model.domain(), 64);
        for (Attractor attractor : portrait.attractors()) {
            Vicinity a = TransitionRegions.around(portrait, attractor).a();
            Region printed = model.region(a.describe(model.variables()));
            assertThat(a.contains(attractor.at().x(), attractor.at().y())).isTrue();
            for (int node = 0; node < mesh.size(); node++) {
                Vec2 at = mesh.position(node);
                assertThat(printed.contains(at.x(), at.y())).isEqualTo(a.contains(at.x(), at.y()));
                if (a.contains(at.x(), at.y())) {
                    assertThat(portrait.destinationOf(at)).contains(attractor);
                }
            }
        }
    }

    @Test
    void scalesWithTheUnits() {
        Model model = Model.ofFormulas("x - x^3/1e16", "-y", new Domain(-1.5e8, 1.5e8, -1e-9, 1e-9));
        PhasePortrait portrait = portrait(model);
        assertThat(TransitionRegions.around(portrait, portrait.firstAttractor())
                        .b()
                        .describe(List.of("u", "v")))
                .isEqualTo("((u - 1E+8)/3E+7)^2 + (v/2E-10)^2 < 1");
    }

    /** The basins meet along y = 0.1 x, which passes ten times closer to the attractors than the saddle lies. */
    @Test
    void staysClearOfASlantedBasinBoundary() {
        String u = "(x - 10*y)";
        Model model = Model.ofFormulas(u + " - " + u + "^3 - 10*y", "-y", new Domain(-2, 2, -2, 2));
        PhasePortrait portrait = portrait(model);
        Vicinity b =
                TransitionRegions.around(portrait, portrait.firstAttractor()).b();
        assertThat(b.contains(1, 0.03)).isTrue();
        assertThat(b.contains(1, 0.1)).isFalse();
    }

    /** The origin and the circle of radius 2 attract, and the unit circle parts them. */
    @Test
    void followsACycle() {
        String growth = "(x^2 + y^2 - 1)*(4 - x^2 - y^2)/10";
        PhasePortrait portrait =
                portrait(Model.ofFormulas("x*" + growth + " - y", "y*" + growth + " + x", new Domain(-3, 3, -3, 3)));
        Attractor cycle = portrait.attractors().stream()
                .max(Comparator.comparing(Cycle.class::isInstance))
                .orElseThrow();
        TransitionRegions regions = TransitionRegions.around(portrait, cycle);
        assertThat(regions.a().describe(List.of("x", "y"))).contains("half-widths 0.3 in x", "cycle");
        assertThat(regions.b().contains(0, 0)).isTrue();
        for (double angle = 0; angle < 2 * Math.PI; angle += 0.1) {
            for (double radius : new double[] {0, 1.68, 1.72, 2, 2.28, 2.32}) {
                assertThat(regions.a().contains(radius * Math.cos(angle), radius * Math.sin(angle)))
                        .isEqualTo(Math.abs(radius - 2) < 0.3);
            }
        }
    }

    @Test
    void makesRoomForARegionThatIsGiven() {
        PhasePortrait portrait = portrait(Model.example("maier-stein"));
        Region a = RegionChoice.of(portrait, Optional.empty(), Optional.of((x, y) -> x > -0.9), Optional.empty())
                .a();

        assertThat(a.contains(-1, 0)).isTrue();
        assertThat(a.contains(-0.92, 0)).isFalse();
    }

    @Test
    void reachesAcrossASeam() {
        Model torus = Model.example("rotators").withDomain(new Domain(0, 2 * Math.PI, 0, 2 * Math.PI));
        PhasePortrait portrait = portrait(torus);
        Vicinity rest = Vicinity.of(portrait, portrait.attractors());
        PhasePortrait cylinder = portrait(Model.example("phase-cycle"));
        Vicinity band = Vicinity.of(cylinder, cylinder.attractors());

        assertThat(rest.contains(6.2, 6.2)).isTrue();
        assertThat(torus.region(rest.describe(torus.variables())).contains(6.2, 6.2))
                .isTrue();
        for (double phi = 0; phi < 7; phi += 0.01) {
            assertThat(band.contains(phi, 1.05)).isTrue();
            assertThat(band.contains(phi, 1.08)).isFalse();
        }
    }

    @Test
    void refusesALoneAttractor() {
        PhasePortrait portrait = portrait(Model.example("rotational"));
        assertThatThrownBy(() -> TransitionRegions.around(portrait, portrait.firstAttractor()))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("only one");
    }

    @Test
    void knowsAnAttractorThatItDidNotFindItself() {
        Model wells = Model.ofFormulas("2*x - x^3", "-y", new Domain(-2, 2, -1, 1));
        TransitionRegions regions = TransitionRegions.around(portrait(wells), new PointAttractor(new Vec2(1.41421, 0)));
        assertThat(regions.a().contains(1.5, 0)).isTrue();
        assertThat(regions.b().contains(1.41421, 0)).isFalse();

        Model cycle = Model.example("limit-cycle");
        assertThatThrownBy(() -> TransitionRegions.around(
                        portrait(cycle), portrait(cycle).firstAttractor()))
                .hasMessageContaining("only one");
    }
}
