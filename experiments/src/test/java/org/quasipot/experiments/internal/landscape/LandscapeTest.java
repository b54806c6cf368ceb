package org.quasipot.experiments.internal.landscape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.Progress;
import org.quasipot.core.escape.EscapeNotice;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.landscape.Barrier;
import org.quasipot.core.landscape.Landscape;
import org.quasipot.core.march.Solver;
import org.quasipot.core.model.Model;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.study.StudyNotice;
import org.quasipot.solvers.ejm.guided.GuidedMarcher;

class LandscapeTest {
    private static final Solver SOLVER = GuidedMarcher.solver();
    private static final Domain SQUARE = new Domain(-1.6, 1.6, -1.6, 1.6);

    @ParameterizedTest
    @CsvSource({"toggle-switch, 0, 0.436198661, 2e-9", "consumer-resource, 1, 0.0103664, 1e-7"})
    void depthsMatchTheReferences(String name, int shallower, double depth, double lastDigits) {
        Landscape landscape = landscape(Model.example(name), 65);
        assertThat(landscape.depth(shallower)).isCloseTo(depth, within(lastDigits));
        assertThat(landscape.depth(1 - shallower)).isZero();
    }

    @Test
    void aGradientSystemWithFourWellsGivesTwiceItsPotential() {
        Landscape landscape =
                landscape(Model.ofFormulas("x - x^3 - 0.1 - 0.03*y", "y - y^3 - 0.05 - 0.03*x", SQUARE), 129);
        DoubleBinaryOperator exact = (x, y) ->
                2 * (Math.pow(x * x - 1, 2) / 4 + Math.pow(y * y - 1, 2) / 4 + 0.1 * x + 0.05 * y + 0.03 * x * y);
        assertThat(landscape.barriers())
                .hasSize(8)
                .allMatch(barrier -> barrier.at().isPresent());
        assertThat(errorOverRange(landscape, exact)).isLessThan(1e-4);
        assertThat(landscape.notices())
                .extracting(Notice::code)
                .doesNotContain(StudyNotice.MESH_ERROR, EscapeNotice.MESH_BELOW_PATH);
        // The rotational part of a gradient flow is zero; the mesh's gradient is of second order or better.
        assertThat(landscape.driftSplitAt(new Vec2(0.5, -0.6)).rotational().norm())
                .isLessThan(1e-3);
    }

    @Test
    void joinsAPointAndACycleAcrossAnUnstableCycle() {
        // U is a cubic in s = x^2 + y^2, with a maximum at s = 0.36 and a minimum at s = 1.44.
        String rate = "(x^2 + y^2 - 0.36)*(x^2 + y^2 - 1.44)";
        Landscape landscape = landscape(Model.ofFormulas("-y - x*" + rate, "x - y*" + rate, SQUARE), 129);
        DoubleBinaryOperator exact = (x, y) -> {
            double s = x * x + y * y;
            return s * s * s / 3 - 0.9 * s * s + 0.5184 * s;
        };
        // Barriers over a cycle come from the mesh alone, whose error is about the square of a cell, 6e-4.
        assertThat(landscape.depth(1)).isCloseTo(-exact.applyAsDouble(1.2, 0), within(6e-4));
        assertThat(landscape.barriers())
                .hasSize(2)
                .allMatch(barrier -> barrier.at().isPresent());
        assertThat(landscape.basin().at(64, 64)).isEqualTo(1);
        assertThat(landscape.basin().at(64, 89)).isZero();
    }

    @Test
    void joinsBasinsWhoseSaddleLiesOutsideTheDomain() {
        // V = (x^2 - 1)^2 / 4 + (y + x^2)^2 / 2 has its saddle at the origin, and is 0.295 where the edge meets x = 0.
        Landscape landscape = landscape(
                Model.ofFormulas("x - x^3 - 2*x*(y + x^2)", "-y - x^2", new Domain(-1.5, 1.5, -2.3, -0.3)), 65);
        assertThat(landscape.barriers()).hasSize(2).allSatisfy(barrier -> {
            assertThat(barrier.at()).isEmpty();
            assertThat(barrier.height()).isFinite().isGreaterThan(2 * 0.295);
        });
        assertThat(landscape.notices())
                .filteredOn(Notice::isWarning)
                .extracting(Notice::code)
                .contains(EscapeNotice.EDGE_BELOW_BARRIER);
    }

    @Test
    void doesNotMistakeTheErrorOfAFlatValleyForAShortcut() {
        Landscape landscape =
                landscape(Model.ofFormulas("y", "-sin(x) - 0.25*y - 0.02*x", new Domain(-4, 9, -3.5, 3.5)), 65);
        assertThat(landscape.barriers())
                .extracting(barrier -> barrier.at().isPresent())
                .containsExactly(true, true);
    }

    @Test
    void warnsWhenTheLowestWayOutLeadsNowhere() {
        assertThat(landscape(Model.ofFormulas("x^2 - 1", "-y", SQUARE), 33).warnings())
                .anyMatch(warning -> warning.contains("leads to no attractor"));
    }

    @Test
    void refusesAttractorsThatNoPathJoins() {
        Model split = Model.ofFormulas("x - x^3", "-y*(1 + sqrt(x^2 - 0.6))", new Domain(-1.1, 1.1, -1, 1));
        assertThatThrownBy(() -> landscape(split, 49))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("no path joins");
    }

    @Test
    void doesNotDependOnTheNumberOfThreads() {
        Model model = Model.example("two-saddles");
        Mesh mesh = Mesh.of(model.domain(), 41);
        Landscape alone = Landscape.of(model.sde(), mesh, SOLVER, 1, Progress.NONE);
        Landscape shared = Landscape.of(model.sde(), mesh, SOLVER, 3, Progress.NONE);
        assertThat(shared.u().toArray()).isEqualTo(alone.u().toArray());
        assertThat(shared.barriers())
                .extracting(Barrier::height)
                .containsExactly(
                        alone.barriers().get(0).height(),
                        alone.barriers().get(1).height());
    }

    @Test
    void keepsBothOfTwoMirrorImagePaths() {
        Landscape landscape = landscape(Model.example("maier-stein").with("beta", 10), 65);
        assertThat(landscape.barriers())
                .extracting(barrier -> barrier.paths().size())
                .containsExactly(2, 2);
    }

    private static Landscape landscape(Model model, int n) {
        return Landscape.of(model.sde(), Mesh.of(model.domain(), n), SOLVER);
    }

    private static double errorOverRange(Landscape landscape, DoubleBinaryOperator exact) {
        MeshField u = landscape.u();
        double least = landscape.attractors().stream()
                .mapToDouble(attractor ->
                        exact.applyAsDouble(attractor.at().x(), attractor.at().y()))
                .min()
                .orElseThrow();
        double error = IntStream.range(0, u.mesh().size())
                .mapToDouble(node -> {
                    Vec2 at = u.mesh().position(node);
                    return Math.abs(u.at(node) - exact.applyAsDouble(at.x(), at.y()) + least);
                })
                .max()
                .orElseThrow();
        return error / Arrays.stream(u.toArray()).max().orElseThrow();
    }
}
