package org.quasipot.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.StateRegion;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.sde.Feature;
import org.quasipot.core.sde.Sde;
import org.quasipot.core.sde.StochasticSystem;

/** The forms beyond a planar drift: any number of variables, functions, boundaries and reactions. */
class ModelSyntaxTest {
    private static final String DIFFUSION = """
            [parameters]
            k = 2
            [definitions]
            "pull(a, k)" = "k*sin(a)"
            [potential]
            V = "r^2/2"
            [drift]
            phi = "1 - pull(phi, k + 1)"
            [noise]
            phi = "r"
            [domain]
            r = [0, 2]
            phi = [0, "2*pi"]
            [boundary]
            periodic = ["phi"]
            walls = ["r >= 0.5"]
            """;

    private static final String NETWORK = """
            [reactions]
            "0 -> s" = 1
            "s + i -> 2 i" = "4*s*i"
            "i -> 0" = "2*i"
            [domain]
            s = [0, 2]
            i = [0, 1]
            """;

    private static final double[] X = {0.75, 0.5};

    private static Model read(String text) {
        return Model.parse(text, "m.toml");
    }

    private static List<Object> behaviour(Model model) {
        StochasticSystem system = model.system();
        return List.of(
                Arrays.toString(system.driftAt(X)),
                Arrays.toString(system.covarianceAt(X)),
                system.features(),
                system.space().walls().size());
    }

    @Test
    void readsEverySection() {
        Model model = read(DIFFUSION);
        assertThat(model.variables()).containsExactly("r", "phi");
        assertThat(model.system().driftAt(X)).containsExactly(-0.75, 1 - 3 * Math.sin(0.5));
        assertThat(model.system().covarianceAt(X)).containsExactly(0, 0, 0, 0.5625);
        assertThat(model.sde().features())
                .containsExactly(Feature.SINGULAR_NOISE, Feature.WALLS, Feature.PERIODIC_AXES);
        assertThat(model.system().space().allows(new Vec2(0.4, 1))).isFalse();
        assertThat(model.notices()).isEmpty();
        assertThat(model.stateRegion("V == 0.28125").contains(X)).isTrue();
        assertThat(read(NETWORK).system().reactions().orElseThrow().change(1)).containsExactly(-1, 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            "pull(a, k)"; pull(a, k)
            "pull(a, k)"; “pull ( a,k )”
            "pull(a, k)" = "k*sin(a)"; pull(α, κ)="κ*wave(α)"~wave(r)='sin(r)'
            [parameters]~k; parameters.β = 1~parameters.k
            ["phi"]; "phi"
            ["r >= 0.5"]; ["1 ≤ 2r", "k > 0"]
            [boundary]~periodic; [Boundary]~Periodic
            phi = "r"; sigma = [[0, 0, 0], [0, "-r", 0]]
            "0 -> s"; "∅ → s"
            "0 -> s"; "-> s"
            "i -> 0"; i --> 0
            "i -> 0"; i −> ∅
            "s + i -> 2 i"; s+i => i + i
            "s + i -> 2 i"; "i + 1s->2*i"
            """)
    void anotherSpellingMeansTheSame(String clean, String other) {
        String text = clean.contains("->") ? NETWORK : DIFFUSION;
        Model model = read(edited(text, clean, other));
        assertThat(behaviour(model)).isEqualTo(behaviour(read(text))).isEqualTo(behaviour(read(model.toToml())));
    }

    private static String edited(String text, String from, String to) {
        assertThat(text).contains(from.replace('~', '\n'));
        return text.replace(from.replace('~', '\n'), to.replace('~', '\n'));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            k*sin(a); k*pull(a, 1); line 4, column 19; No function may call itself
            k*sin(a); k*sin(b); line 4, column 23; unknown name 'b'
            k*sin(a); k(a); line 4, column 17; write * before the bracket
            pull(phi, k + 1); pull(phi); line 8, column 12; pull(a, k) takes 2 arguments, not 1
            pull(phi, k + 1); pull; line 8, column 12; pull is a function
            pull(phi, k + 1); pul(phi, 1); line 8, column 12; Did you mean 'pull'?
            (a, k)"; (a, a)"; line 4, column 1; two arguments called 'a'
            k = 2; f(x) = 2; line 2, column 1; belongs under [definitions]
            pull(phi, k + 1); sin(phi/2); the drift; not periodic in phi
            "2*pi"; 6.28; the drift; such as "2*pi"
            phi = "r"; phi = "phi"; the noise; not periodic in phi
            r >= 0.5; phi <= 3; the wall; not periodic in phi
            ["phi"]; ["phy"]; line 15, column 13; Did you mean 'phi'?
            r >= 0.5; r >= 3; line 16, column 11; leaves nothing
            r >= 0.5; r >= 1", "r <= 1; line 16, column 21; the walls before it
            r >= 0.5; r < 1 or r > 1.5; line 16; cannot have 'or'
            r >= 0.5; r - 0.5; line 16; a wall must be an inequality
            phi = "r"; phi = 1~sigma = [[1], [1]]; line 9; not both
            phi = "r"; sigma = [[1, 0], [1]]; line 10, column 18; one entry for each source
            "s + i -> 2 i"; "s + j -> 2 i"; line 3, column 6; unknown species 'j'
            "s + i -> 2 i"; "s + -> 2 i"; line 3; a species, or a count and a species
            "s + i -> 2 i"; "s + i -> 1.5 i"; line 3, column 11; whole number
            "s + i -> 2 i"; "s + i <-> 2 i"; line 3, column 8; one way
            "s + i -> 2 i"; "s + i -> i + s"; line 3; changes nothing
            "i -> 0"; "i > 0"; line 4; no arrow
            "i -> 0"; "0 -> s"; line 4; add the two rates
            "i -> 0"; "∅->s"; line 4; add the two rates
            "0 -> s" = 1; "0 -> s" = -1; line 2; negative
            "i -> 0" = "2*i"; "i -> 0" = "i*(1 - s)"; the rate of 'i -> 0'; negative
            "0 -> s" = 1~"s + i -> 2 i" = "4*s*i"~"i -> 0"; "2 s -> i" = "s^2"~"i -> 2 s"; conserve s + 2 i; Remove a species
            "i -> 0" = "2*i"; "i -> 0" = "2*i"~[noise]; line 5; Remove [noise]
            """)
    void aFaultIsNamedWithItsPlace(String clean, String faulty, String place, String cause) {
        String text = edited(clean.contains("->") ? NETWORK : DIFFUSION, clean, faulty);
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(place, cause);
    }

    private static Model withDrift(String definitions, String drift) {
        return read("[definitions]\n" + definitions + "\n[drift]\nx = '" + drift + "'\n[domain]\nx = [-1, 2]");
    }

    @Test
    void nestedFunctionsStayLinearOrMeetALimit() {
        Function<String, String> chain = body -> IntStream.rangeClosed(1, 60)
                .mapToObj(k -> "f" + k + "(u) = '" + body.replace("f", "f" + (k - 1)) + "'\n")
                .collect(Collectors.joining("", "f0(u) = 'sin(u)'\n", ""));
        assertThat(withDrift(chain.apply("f(u)/2 + f(u)/2"), "f60(x)").system().driftAt(X))
                .containsExactly(Math.sin(0.75));
        assertThatThrownBy(() -> withDrift(chain.apply("f(f(u))" + " ".repeat(200)), "f60(x)"))
                .hasMessageContaining("limit of 2000000 characters");
    }

    @Test
    void aUsersNameWinsOverABuiltInOne() {
        assertThat(withDrift("step(u) = '2*u'\nif = 3", "step(x) + 2if")
                        .system()
                        .driftAt(X))
                .containsExactly(7.5);
        assertThatThrownBy(() -> withDrift("step = 0.1", "step(1 - x)")).hasMessageContaining("write * before");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            heaviside(x - 1) - x; 1
            sign(x) + (x^2 < 2 ? 1 : 0); 2
            x > 0 ? sqrt(x) : x; 0
            abs(x) + (x > 3) + step(x - 1)*(x - 1); 0
            """)
    void onlyRealJumpsAreSwitches(String drift, int count) {
        assertThat(withDrift("", drift).system().switches()).hasSize(count);
    }

    @Test
    void notesSayHowTheModelWasRead() {
        Function<Model, List<String>> codes = model ->
                model.notices().stream().map(notice -> notice.code().id()).toList();
        assertThat(codes.apply(withDrift("", "e*x"))).containsExactly("euler_number");
        assertThat(codes.apply(withDrift("e = 0.2", "e*x + np.e + 1e-3"))).isEmpty();
        assertThat(codes.apply(read("name = 'a\uFFFD'\n" + NETWORK).langevin()))
                .containsExactly("langevin", "unreadable_character");
        Model moved = read(DIFFUSION).withDomain(new Domain(0, 2, -3.14, 3.14));
        assertThat(codes.apply(moved)).containsExactly("period_rounded");
        assertThat(moved.domain().yMax()).isEqualTo(2 * Math.PI - 3.14);
    }

    @Test
    void aRegionKnowsItsOutlineAndWrapsItsAngles() {
        StateRegion region = read(DIFFUSION).stateRegion("not (r^2 < 1 or phi > 3) or r < 0.6");
        assertThat(region.contains(new double[] {1.5, 2 * Math.PI + 1})).isTrue();
        assertThat(region.contains(X)).isFalse();
        assertThat(region.pieces().stream().map(List::size)).containsExactly(2, 1);
        double[] hessian = new double[4];
        region.pieces().get(0).get(0).hessian(X, hessian);
        assertThat(hessian).containsExactly(2, 0, 0, 0);
        assertThat(region.pieces().stream().flatMap(List::stream).map(bound -> bound.value(X)))
                .containsExactly(-0.4375, 2.5, 0.6 - 0.75);
    }

    @Test
    void noiseThatIsARootHasASmoothVarianceAtItsWall() {
        Sde sde = read(edited(DIFFUSION, "phi = \"r\"", "sigma = [['3*sqrt(r)'], ['-sqrt(r)/(1 + r)']]"))
                .sde();
        double[] a = new double[18];
        sde.covariance().secondOrder(0, 1, a);
        assertThat(Arrays.copyOf(a, 6)).containsExactly(new double[] {0, 0, 0, 9, -3, 1}, within(0.0));
        assertThat(Arrays.copyOfRange(a, 9, 12)).containsExactly(new double[] {0, 6, -4}, within(0.0));
        assertThat(sde.covarianceAt(new Vec2(-0.5, 1)).xx()).isNaN();
    }

    @Test
    void aRateOfPairsIsCutOffBetweenWholeCounts() {
        StochasticSystem system = read("[reactions]\n0 -> n = 5\n2 n -> 0 = 'n*(n - 1)'\n[domain]\nn = [0, 5000]")
                .system();
        assertThat(system.driftAt(new double[] {0.25})).containsExactly(5);
        assertThat(system.jacobianAt(new double[] {0.25})).containsExactly(0);
        assertThat(system.driftAt(new double[] {3})).containsExactly(5 - 12);
    }

    private static String ring(int n) {
        StringBuilder drift =
                new StringBuilder("[definitions]\nunit(l, x, r) = 'x - x^3 + 5*(l - 2*x + r)'\n[drift]\n");
        StringBuilder domain = new StringBuilder("[domain]\n");
        for (int i = 0; i < n; i++) {
            drift.append("x%d = 'unit(x%d, x%d, x%d)'\n".formatted(i, (i + n - 1) % n, i, (i + 1) % n));
            domain.append("x").append(i).append(" = [-2, 2]\n");
        }
        return drift.append(domain).toString();
    }

    @Test
    void aRingOfAHundredUnitsHasOnlyItsNeighboursDerivatives() {
        Model model = read(ring(100));
        assertThat(model.system().drift().sparsity().secondOrderSize()).isEqualTo(100 + 300 + 100);
        double[] x = IntStream.range(0, 100).mapToDouble(i -> i / 64.0).toArray();
        double[] expected = new double[100 * 100];
        for (int i = 0; i < 100; i++) {
            expected[101 * i] = -9 - 3 * x[i] * x[i];
            expected[100 * i + (i + 1) % 100] = 5;
            expected[100 * i + (i + 99) % 100] = 5;
        }
        assertThat(model.system().jacobianAt(x)).isEqualTo(expected);
        assertThatThrownBy(model::sde).hasMessageContaining("the model has 100: x0 to x99");
        assertThatThrownBy(() -> model.withDomain(new double[4])).hasMessageContaining("needs 200 numbers");
        assertThatThrownBy(() -> read(ring(101))).hasMessageContaining("1 to 100 variables, not 101");
    }
}
