package org.quasipot.core.sde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.internal.Differences;
import org.quasipot.core.model.Model;

class StochasticSystemTest {
    private static final StateSpace CUBE = StateSpace.box(new double[3], new double[] {2, 2, 2});
    private static final double[] X = {0.7, 1.3, 0.4};
    private static final double[] P = {0.3, -0.02, 0.9};

    private static final String DOMAIN = "[domain]\nu = [0, 2]\nv = [0, 2]\nw = [0, 2]\n";

    private static final StochasticSystem DIFFUSION = SystemBuilder.drift(CUBE, (x, b) -> {
                b[0] = x[1] * x[2] - x[0];
                b[1] = Math.sin(x[0] * x[1]);
                b[2] = -x[2];
            })
            .sigma(2, (x, s) -> System.arraycopy(new double[] {1, x[2], x[0] * x[1], 0, 0, 2}, 0, s, 0, 6))
            .build();

    private static final StochasticSystem NETWORK = ReactionBuilder.species(CUBE, "u", "v", "w")
            .reaction("0 -> 2 u", x -> 1 / (1 + x[2] * x[2]))
            .reaction("u + v -> w", x -> x[0] * x[1])
            .reaction("w -> v", x -> x[2])
            .reaction("v -> 0", x -> x[1])
            .build();

    private static final Model DIFFUSION_FILE = Model.parse("""
            [drift]
            u = "v*w - u"
            v = "sin(u*v)"
            w = "-w"
            [noise]
            sigma = [[1, "w"], ["u*v", 0], [0, 2]]
            """ + DOMAIN, "m");

    private static final Model NETWORK_FILE = Model.parse("""
            [reactions]
            "0 -> 2 u" = "1/(1 + w^2)"
            "u + v -> w" = "u*v"
            "w -> v" = "w"
            "v -> 0" = "v"
            """ + DOMAIN, "m");

    private static double diffusionLaw(double[] x, double[] p) {
        double first = p[0] + x[0] * x[1] * p[1];
        double second = x[2] * p[0] + 2 * p[2];
        return (x[1] * x[2] - x[0]) * p[0]
                + Math.sin(x[0] * x[1]) * p[1]
                - x[2] * p[2]
                + (first * first + second * second) / 2;
    }

    private static double networkLaw(double[] x, double[] p) {
        return Math.expm1(2 * p[0]) / (1 + x[2] * x[2])
                + x[0] * x[1] * Math.expm1(p[2] - p[0] - p[1])
                + x[2] * Math.expm1(p[1] - p[2])
                + x[1] * Math.expm1(-p[1]);
    }

    @Test
    void hamiltoniansHaveTheDerivativesOfTheirLaws() {
        assertIsLaw(DIFFUSION, StochasticSystemTest::diffusionLaw);
        assertIsLaw(DIFFUSION_FILE.system(), StochasticSystemTest::diffusionLaw);
        assertIsLaw(NETWORK, StochasticSystemTest::networkLaw);
        assertIsLaw(NETWORK_FILE.system(), StochasticSystemTest::networkLaw);
    }

    /** The bounds are those that {@link Differences} states, for numbers up to 10. */
    private static void assertIsLaw(StochasticSystem system, ToDoubleBiFunction<double[], double[]> law) {
        double[] expected = new double[1 + 6 + 21];
        new Differences(
                        1,
                        new double[] {2, 2, 2, 2, 2, 2},
                        (z, out) -> out[0] = law.applyAsDouble(z, Arrays.copyOfRange(z, 3, 6)))
                .secondOrder(
                        DoubleStream.concat(Arrays.stream(X), Arrays.stream(P)).toArray(), expected);
        double[][] first = new double[2][3];
        double[][] second = new double[3][9];
        Hamiltonian.Evaluator h = system.hamiltonian().evaluator();
        assertThat(h.secondOrder(X, P, first[0], first[1], second[0], second[1], second[2]))
                .isCloseTo(expected[0], within(1e-14));
        for (int i = 0, at = 7; i < 6; i++) {
            assertThat(first[i / 3][i % 3]).isCloseTo(expected[1 + i], within(1e-10));
            for (int j = i; j < 6; j++) {
                assertThat(second[i / 3 + j / 3][j % 3 * 3 + i % 3]).isCloseTo(expected[at++], within(1e-6));
            }
        }
        double[][] again = {new double[3], new double[3], new double[9]};
        h.firstOrder(X, P, again[0], again[1]);
        assertThat(Arrays.copyOf(again, 2)).isDeepEqualTo(first);
        h.inMomentum(X, P, again[1], again[2]);
        assertThat(again[2]).containsExactly(second[2]);
    }

    @Test
    void aNetworksMomentsAreThoseOfItsHamiltonianAndOfItsLangevinEquation() {
        double[][] h = {new double[3], new double[3], new double[9], new double[9], new double[9]};
        NETWORK_FILE.system().hamiltonian().evaluator().secondOrder(X, new double[3], h[0], h[1], h[2], h[3], h[4]);
        Model saved = Model.parse(NETWORK_FILE.langevin().toToml(), "copy");
        for (StochasticSystem system :
                List.of(NETWORK_FILE.system(), NETWORK_FILE.system().langevin(), saved.system())) {
            // Sums of the same few terms.
            assertThat(system.driftAt(X)).containsExactly(h[1], within(1e-15));
            assertThat(system.jacobianAt(X)).containsExactly(h[3], within(1e-15));
            assertThat(system.covarianceAt(X)).containsExactly(h[4], within(1e-15));
        }
        assertThat(NETWORK.features()).containsExactly(Feature.JUMPS, Feature.WALLS);
        assertThat(saved.system().features()).containsExactly(Feature.WALLS);
    }

    @Test
    void theNoiseFactorSquaresToASingularCovariance() {
        double[] l = new double[9];
        DIFFUSION.evaluator().noiseFactor(X, l);
        double[] square = new double[9];
        Arrays.setAll(
                square,
                k -> IntStream.range(0, 3)
                        .mapToDouble(s -> l[k / 3 * 3 + s] * l[k % 3 * 3 + s])
                        .sum());
        assertThat(square).containsExactly(DIFFUSION.covarianceAt(X), within(1e-14)); // Rounding.
        assertThat(l[8]).isZero();
        assertThat(DIFFUSION.features()).containsExactly(Feature.SINGULAR_NOISE);
        double[] moved = {1, 1, 1};
        DIFFUSION.evaluator().addNoise(X, new double[] {0, 1, 0}, moved);
        assertThat(moved).containsExactly(1, 1 + l[4], 1 + l[7]);
    }

    @Test
    void thePlanarFormKeepsAllThatTheSystemKnows() {
        for (String name : List.of("josephson", "coral", "epidemic")) {
            Model model = Model.example(name);
            StochasticSystem again = model.sde().system(model.domain());
            assertThat(again.features())
                    .isNotEmpty()
                    .isEqualTo(model.sde().features())
                    .isEqualTo(model.system().features());
            assertThat(again.jacobianAt(X)).containsExactly(model.system().jacobianAt(X));
            assertThat(again.covarianceAt(X)).containsExactly(model.system().covarianceAt(X));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            u - u^3; w - v; -w; [[1], [0], [1]]; ''
            v; w; -u^3; [[0], [0], [1]]; ''
            -u; u^2 - v; -w; [[1], [0], [0]]; never reaches variable 3
            -u; -v; u - w; [[1], [2], [0]]; some combination
            -u; -v; -w; [[0], [0], [0]]; zero everywhere
            """)
    void noiseMustReachEveryDirection(String u, String v, String w, String sigma, String refusal) {
        String text = "[drift]\nu = '%s'\nv = '%s'\nw = '%s'\n[noise]\nsigma = %s\n".formatted(u, v, w, sigma);
        StochasticSystem system = Model.parse(text + DOMAIN, "m").system();
        assertThat(system.features()).contains(Feature.SINGULAR_NOISE);
        if (refusal.isEmpty()) {
            system.requireNoiseReachesAll();
        } else {
            assertThatThrownBy(system::requireNoiseReachesAll).hasMessageContaining(refusal);
        }
    }
}
