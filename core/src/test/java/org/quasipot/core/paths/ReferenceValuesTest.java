package org.quasipot.core.paths;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipot.core.dynamics.FixedPoint;
import org.quasipot.core.internal.Vectors;
import org.quasipot.core.model.Model;

/** Every kind of Hamiltonian, from a straight guess. A barrier with nine digits is another program's relaxation. */
class ReferenceValuesTest {
    private static final String KRAMERS = """
            definitions = {q = "0.6*x - 0.8*y", v = "0.8*x + 0.6*y", a = "q - q^3 - v/2"}
            drift = {x = "0.6*v + 0.8*a", y = "-0.8*v + 0.6*a"}
            noise = {sigma = [[0.8], [0.6]]}
            domain = {x = [-2, 2], y = [-2, 2]}
            """;

    /** The barriers' tolerance is half a unit of their last digit, and that of P the promised 1e-4. */
    @ParameterizedTest
    @CsvSource({
        "budworm, 7.3, 2, 1.999515867, 5e-10, 34.52423",
        "maier-stein-3d, -1 0 0, 0 0 0, 0.5, 5e-10, 0.541752",
        "lorenz, 5.4 5.4 11, 0 0 0, 19.30995, 5e-6,",
        "kramers, -1 0, 0 0, 0.25, 5e-10, 5.690340",
        "josephson, 0.52 0, 2.6 0, 0.684853256, 5e-10, 11.29214",
        "morris-lecar, -37 0, -22.3 0.019, 4.280208, 5e-7,",
        "schloegl, 1, 2, 0.0134602959, 5e-11, 7.024815",
        "toggle-reactions, 4 0.37, 1.3 1.3, 0.388398235, 5e-10,",
        "gardner, 155.8 0.1, 1.3 6.7, 8.24498513, 5e-9,"
    })
    void theExamplesHaveTheirBarriers(
            String name, String from, String to, double barrier, double tolerance, Double prefactor) {
        Routes routes = straight(Model.example(name), point(from), point(to));
        assertThat(routes.all().get(0).action()).isCloseTo(barrier, within(tolerance));
        if (prefactor != null) {
            assertThat(routes.prefactor().orElseThrow()).isCloseTo(prefactor, withinPercentage(0.01));
        }
    }

    @Test
    void aTwistGivesTwoMinimaOfDifferentCost() {
        Model model = Model.example("maier-stein-3d")
                .with("beta", 10)
                .with("gamma", 6)
                .with("twist", 1);
        double[] from = {-1, 0, 0};
        double[] to = {0, 0, 0};
        Routes routes = Known.from(model, from)
                .toSaddle(to, List.of(Guess.bent(from, to, point("0 0.3 0")), Guess.bent(from, to, point("0 -0.3 0"))));
        assertThat(routes.all().stream().mapToDouble(Route::action).toArray())
                .containsExactly(new double[] {0.329565432, 0.348964015}, within(5e-10));
    }

    @Test
    void aWholeFamilyOfPathsHasItsBarrierAndNoPrefactor() {
        Routes routes = straight(
                Model.example("maier-stein-3d").with("beta", 10).with("gamma", 10), point("-1 0 0"), point("0 0 0"));
        // The planar value by shooting, to the promised accuracy.
        assertThat(routes.all().get(0).action()).isCloseTo(0.3400414033, within(1e-9));
        assertThat(routes.fluxPrefactor()).isEmpty();
    }

    @Test
    void singularNoiseMayLieAlongNoAxis() {
        Known.assertExact(straight(Model.parse(KRAMERS, "test"), point("-0.6 0.8"), point("0 0")), 0.25, 5.690340);
    }

    @Test
    void colouredNoiseHasItsBarrier() {
        Model model = Model.parse("""
                drift = {x = "x - x^3 + f", f = "-f"}
                noise = {f = 1}
                domain = {x = [-2, 2], f = [-2, 2]}
                """, "test");
        assertThat(straight(model, point("-1 0"), point("0 0")).all().get(0).action())
                .isCloseTo(0.625880806, within(5e-10));
    }

    @Test
    void anInfectionDiesOutAtItsExactCost() {
        Model model = Model.parse("""
                reactions = {"i -> 2 i" = "2*i*(1 - i)", "i -> 0" = "i"}
                domain = {i = [0, 1]}
                """, "test");
        Routes routes = straight(model, point("0.5"), point("0"));
        Known.assertExact(routes, Math.log(2) - 0.5);
        assertThat(routes.fluxPrefactor()).isEmpty();
    }

    /** U = 2 x^2 + y^2, whatever the rotation. The regions end in a straight face, a corner, and a curved face. */
    @ParameterizedTest
    @CsvSource({"x > 0.6, 0.72", "x > 0.6 and y > 0.3, 0.81", "x^2 + y^2 > 0.25, 0.25"})
    void aPathToARegionFindsItsOwnEnd(String region, double barrier) {
        Model model = Model.parse("""
                drift = {x = "-2*x - 10*y", y = "20*x - y"}
                domain = {x = [-1, 1], y = [-1, 1]}
                """, "test");
        Known.assertExact(
                Known.from(model, 0, 0)
                        .toRegion(model.stateRegion(region), List.of(Guess.straight(point("0 0"), point("0.7 0.5")))),
                barrier);
    }

    /**
     * The drift -(I + K) grad V with an antisymmetric K keeps U = 2V and C = 1, here for V = x0^4/4 - x0^2/2 plus the sum
     * of (1 + x0^2) k_i x_i^2 / 2. It is then seen in the coordinates z = S x.
     */
    @ParameterizedTest
    @CsvSource({"4, 1", "4, 2", "12, 3"})
    void rotationAndALinearChangeOfCoordinatesKeepTheBarrier(int n, long seed) {
        Random random = new Random(seed);
        double[][] s = Dense.setDiagonal(new double[n][n], 1);
        double[][] turning = Dense.setDiagonal(new double[n][n], -1);
        double[] k = random.doubles(n, 1, 4).toArray();
        for (int i = 0; i < n; i++) {
            double unit = Math.exp(2 * random.nextGaussian());
            for (int j = 0; j < n; j++) {
                s[i][j] = unit * (s[i][j] + random.nextGaussian() / Math.sqrt(n));
                turning[i][j] = j < i ? -turning[j][i] : j == i ? -1 : random.nextGaussian() / Math.sqrt(n);
            }
        }
        StringBuilder toml = new StringBuilder("[definitions]\n");
        double[][] inverse = Dense.inverse(s);
        String pull =
                IntStream.range(1, n).mapToObj(i -> k[i] + "*x" + i + "^2").collect(Collectors.joining(" + "));
        for (int i = 0; i < n; i++) {
            toml.append("x" + i + " = " + combination(inverse[i], "z") + "\n");
            toml.append("g" + i + " = \"" + (i == 0 ? "x0^3 - x0 + x0*(" + pull + ")" : k[i] + "*(1 + x0^2)*x" + i)
                    + "\"\n");
        }
        double[][] drift = Dense.times(s, turning);
        toml.append("[drift]\n");
        IntStream.range(0, n).forEach(i -> toml.append("z" + i + " = " + combination(drift[i], "g") + "\n"));
        toml.append("[noise]\nsigma = " + Arrays.deepToString(s) + "\n[domain]\n");
        IntStream.range(0, n)
                .forEach(i -> toml.append("z%d = [-%s, %<s]\n".formatted(i, 2 * Math.sqrt(Vectors.dot(s[i], s[i])))));

        double[] attractor = IntStream.range(0, n).mapToDouble(i -> -s[i][0]).toArray();
        Routes routes = Known.from(Model.parse(toml.toString(), "test"), attractor)
                .toSaddle(new double[n], List.of(Guess.straight(attractor, new double[n])));
        // The determinants of Hess V differ by the factor 2^n.
        Known.assertExact(routes, 0.5);
        assertThat(routes.fluxPrefactor().orElseThrow())
                .isCloseTo(2 * Math.PI / repulsion(turning, k) / Math.pow(2, n / 2.0), withinPercentage(0.01));
    }

    /** Returns the positive eigenvalue of the Jacobian at the saddle, by powers of I + J / 20. */
    private static double repulsion(double[][] turning, double[] k) {
        double[] v = new double[k.length];
        Arrays.fill(v, 1);
        double growth = 0;
        for (int step = 0; step < 2000; step++) {
            double[] current = v;
            v = Vectors.plus(
                    v,
                    0.05,
                    Dense.times(
                            turning,
                            IntStream.range(0, k.length)
                                    .mapToDouble(i -> (i == 0 ? -1 : k[i]) * current[i])
                                    .toArray()));
            growth = Math.sqrt(Vectors.dot(v, v));
            v = Dense.scaled(1 / growth, v);
        }
        return 20 * (growth - 1);
    }

    private static String combination(double[] weights, String name) {
        return IntStream.range(0, weights.length)
                .mapToObj(j -> "(" + weights[j] + ")*" + name + j)
                .collect(Collectors.joining(" + ", "\"", "\""));
    }

    private static Routes straight(Model model, double[] nearAttractor, double[] nearSaddle) {
        double[] from = equilibrium(model, nearAttractor);
        double[] to = equilibrium(model, nearSaddle);
        return Known.from(model, from).toSaddle(to, List.of(Guess.straight(from, to)));
    }

    private static double[] equilibrium(Model model, double[] near) {
        return FixedPoint.near(model.system(), near, 1, 1).orElseThrow().at();
    }

    private static double[] point(String coordinates) {
        return Arrays.stream(coordinates.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
