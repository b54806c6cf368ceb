package org.quasipot.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.sde.internal.Samples;

class ModelTest {
    private static final Model PENDULUM = Model.parse("""
            description = "A \\"damped\\" pendulum\\n\\\\ 𝛽"
            variables = ["θ", "ω"]
            [parameters]
            twice = "2*γ"
            γ = 0.25
            [definitions]
            force = "torque - twice*ω"
            torque = "-sin(θ)"
            [drift]
            ω = "force"
            θ = "ω"
            [noise]
            sigma = [[1, "θ"], [0, "ω"]]
            [domain]
            θ = ["-pi", "pi"]
            ω = [-1, "4*twice"]
            """, "models/pendulum.toml");

    @Test
    void readsEverySection() {
        assertThat(PENDULUM.name()).isEqualTo("pendulum");
        assertThat(PENDULUM.variables()).containsExactly("θ", "ω");
        assertThat(PENDULUM.parameters()).containsExactly(Map.entry("twice", 0.5), Map.entry("γ", 0.25));
        assertThat(PENDULUM.domain()).isEqualTo(new Domain(-Math.PI, Math.PI, -1, 2));
        assertThat(PENDULUM.sde().driftAt(new Vec2(0, 3))).isEqualTo(new Vec2(3, -1.5));
        assertThat(PENDULUM.sde().covarianceAt(new Vec2(2, 3))).isEqualTo(Mat2.symmetric(5, 6, 9));
        assertThat(PENDULUM.exact()).isEmpty();
    }

    @Test
    void aChangedParameterReachesAllThatDependsOnIt() {
        Model changed = PENDULUM.with("γ", "1/2");
        assertThat(changed.sde().driftAt(new Vec2(0, 3)).y()).isEqualTo(-3);
        assertThat(changed.domain().yMax()).isEqualTo(4);
        assertThat(PENDULUM.parameters()).containsEntry("γ", 0.25);
        assertThatThrownBy(() -> PENDULUM.with("twise", 1)).hasMessageContaining("Did you mean 'twice'?");
        assertThatThrownBy(() -> PENDULUM.with("force", 1)).hasMessageContaining("is a definition");
        assertThatThrownBy(() -> PENDULUM.with("γ", "twice")).hasMessageContaining("twice -> γ -> twice");
        assertThatThrownBy(() -> PENDULUM.with("γ", Double.NaN)).hasMessageContaining("finite");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1 + 0.2, -1e-300, 4.9e-324, 1e22, 123456789, -0.0})
    void theModelAsRunReadsBackExactly(double value) {
        Model changed =
                PENDULUM.withDomain(new Domain(-1e-9, 1 / 3.0, 2e7, 3e21)).with("γ", value);
        Model again = Model.parse(changed.toToml(), "other.toml");
        assertThat(again.parameters()).isEqualTo(changed.parameters());
        assertThat(again.parameters().get("γ")).isCloseTo(value, within(0.0));
        assertThat(again.domain()).isEqualTo(changed.domain());
        assertThat(again.name() + again.description()).isEqualTo("pendulum" + PENDULUM.description());
        assertThat(again.sde().covarianceAt(new Vec2(2, 3))).isEqualTo(Mat2.symmetric(5, 6, 9));
    }

    @Test
    void formulasAloneMakeAModel() {
        Model model = Model.ofFormulas("-a*x", "b - y", new Domain(0, 1, 0, 1), Map.of("a", "2b", "b", "3"));
        assertThat(Model.parse(model.toToml(), "m").sde().driftAt(new Vec2(1, 1)))
                .isEqualTo(new Vec2(-6, 2));
        assertThatThrownBy(() -> Model.ofFormulas("x", "y + z", model.domain()))
                .hasMessageStartingWith("the drift of y, column 5: unknown name 'z'");
        assertThatThrownBy(() -> Model.ofFormulas("x", "y", model.domain(), Map.of("x", "1")))
                .hasMessageContaining("already a variable");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            (θ - 1)^2 + ω^2 < γ; true
            θ > 1; false
            θ >= 1 and ω ≤ 0; true
            0 < θ < 0.5; false
            2 > θ > 0.5; true
            (θ < 0) | (force < 0); true
            θ > 0 or θ < 0 && ω > 5; true
            sqrt(-θ) < 1; false
            """)
    void regionsAreInequalities(String inequality, boolean holdsAtOneZero) {
        assertThat(PENDULUM.region(inequality).contains(1, 0)).isEqualTo(holdsAtOneZero);
    }

    @ParameterizedTest
    @ValueSource(strings = {"θ + 1", "θ < 1 and ω"})
    void aRegionThatIsNoInequalityIsRefused(String text) {
        assertThatThrownBy(() -> PENDULUM.region(text)).hasMessageContaining("must be an inequality");
    }

    @Test
    void everyExampleFileIsBundled() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("../examples"))) {
            assertThat(files.map(file -> file.getFileName().toString()).filter(name -> name.endsWith(".toml")))
                    .containsExactlyInAnyOrderElementsOf(Examples.names().stream()
                            .map(name -> name + ".toml")
                            .toList());
        }
        for (String name : Examples.names()) {
            String toml = Model.example(name).toToml();
            assertThat(Model.parse(toml, "copy").toToml()).isEqualTo(toml);
        }
        assertThatThrownBy(() -> Model.example("meier-stein")).hasMessageContaining("Did you mean 'maier-stein'?");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"rotational", "logarithmic", "limit-cycle", "polar-noise", "phase-cycle", "balanced-reactions"})
    void exactSolutionsSolveTheHamiltonJacobiEquation(String name) {
        Model model = Model.example(name);
        for (Vec2 point : Samples.over(model.domain(), 20)) {
            double[] u = new double[3];
            model.exact().orElseThrow().firstOrder(point.x(), point.y(), u);
            Vec2 gradient = new Vec2(u[1], u[2]);
            double h = model.sde()
                    .hamiltonian()
                    .evaluator()
                    .inMomentum(point.toArray(), gradient.toArray(), new double[2], new double[4]);
            assertThat(h / model.sde().driftAt(point).dot(gradient)).isCloseTo(0, within(1e-12)); // Rounding.
        }
    }
}
