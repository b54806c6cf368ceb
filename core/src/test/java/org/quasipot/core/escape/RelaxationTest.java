package org.quasipot.core.escape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.model.Model;

/** Every model here has an attractor at (-1, 0) and a saddle at the origin. No mesh takes part. */
class RelaxationTest {
    private static final Vec2 ATTRACTOR = new Vec2(-1, 0);
    private static final Domain DOMAIN = new Domain(-2, 2, -1, 1);

    /** The accuracy that {@link Escape} promises for a prefactor, in percent. */
    private static final double PREFACTOR_PERCENT = 0.01;

    @ParameterizedTest
    @CsvSource({"2, 2.069422", "3, 1.163097"})
    void maierSteinHasThePrefactorsOfTheRiccatiEquationOnTheAxis(double beta, double prefactor) {
        Model model = Model.example("maier-stein").with("beta", beta);
        Routes routes = relax(model, 0.2, -0.2);
        assertThat(routes.all()).hasSize(1);
        assertExact(routes, 0.5);
        assertApplies(model, routes, prefactor);
    }

    @Test
    void mirrorImagesAreBothFoundAndThePathBetweenThemIsNoMinimum() {
        Model model = Model.example("maier-stein").with("beta", 10);
        Routes routes = relax(model, 0.2, 0, -0.2);
        assertThat(routes.tied()).hasSize(2).isEqualTo(routes.all());
        // The value by shooting has ten digits.
        assertThat(routes.all().get(0).action()).isCloseTo(0.3400414033, within(2e-10));
        assertThat(Smoothness.objection(routes.tied(), saddle(model)).orElseThrow())
                .contains("not smooth");
        // Transition path theory gives 1.213 at eps = 0.02 and 1.230 at 0.01; one path alone would give twice that.
        assertThat(routes.prefactor().orElseThrow()).isCloseTo(1.23, withinPercentage(1));
    }

    @Test
    void thereIsNoPrefactorAtTheBifurcationItself() {
        Model model = Model.example("maier-stein").with("beta", 4);
        Routes routes = relax(model, 0);
        assertThat(routes.prefactor()).isEmpty();
        assertThat(Smoothness.objection(routes.tied(), saddle(model))).isPresent();
    }

    /**
     * The drift is -grad V plus c times that gradient turned a quarter turn, for V = x^4/4 - x^2/2 + k y^2/2. So U = 2V and
     * C = 1, and only the saddle's unstable eigenvalue depends on c. The cases are a saddle that is balanced, one that
     * repels faster than it attracts, a focus, and a stiff model.
     */
    @ParameterizedTest
    @CsvSource({"1, 1", "0.2, 0.5", "2, 2", "1000, 0"})
    void aDoubleWellWithRotationHasItsExactPrefactor(double k, double c) {
        Model model = Model.ofFormulas("x - x^3 + " + c * k + "*y", -k + "*y + " + c + "*(x - x^3)", DOMAIN);
        Routes routes = relax(model, 0.2);
        assertExact(routes, 0.5);
        double repulsion = (1 - k + Math.sqrt((1 + k) * (1 + k) + 4 * c * c * k)) / 2;
        assertApplies(model, routes, 2 * Math.PI / repulsion / Math.sqrt(2));
    }

    @Test
    void stateDependentNoiseGivesKramersTimeInOneDimension() {
        Model model = Model.parse("""
                [drift]
                x = "(x - x^3)*(2 + x)"
                y = "-5*y"
                [noise]
                covariance = [["2 + x", 0], [0, 3]]
                [domain]
                x = [-1.5, 1.5]
                y = [-1, 1]
                """, "test");
        Routes routes = relax(model, 0.2);
        assertExact(routes, 0.5);
        // The density is exp(-U / eps) / (2 + x), so C = 1/2 at the saddle, whose eigenvalue is 2.
        assertApplies(model, routes, 2 * Math.PI / 2 / Math.sqrt(2) / 0.5);
    }

    @Test
    void aKinkInTheDriftActsAsTheLimitOfSmoothBends() {
        // The kink crosses the path obliquely, and is silent at both ends of it.
        String drift = "(x - x^3)*(1 + 2*%s)";
        Routes kinked = relax(Model.ofFormulas(drift.formatted("abs(x + 0.5 + y)"), "-5*y", DOMAIN), 0.1);
        Routes bent = relax(Model.ofFormulas(drift.formatted("sqrt((x + 0.5 + y)^2 + 1e-6)"), "-5*y", DOMAIN), 0.1);
        // The bend is 1e-3 wide, and changes the prefactor to first order in that and the action to second.
        assertThat(kinked.all().get(0).action()).isCloseTo(bent.all().get(0).action(), withinPercentage(0.01));
        assertThat(kinked.prefactor().orElseThrow()).isCloseTo(bent.prefactor().orElseThrow(), withinPercentage(0.5));
    }

    @Test
    void theRatesOfRivalRoutesAddAndTheTimeNeverOverflows() {
        Route found = relax(Model.example("maier-stein"), 0.1).all().get(0);
        Route rival = new Route(found.path(), found.action() + 0.1, 0, found.logPrefactor(), found.passage());
        Routes both = new Routes(List.of(rival, found));
        double logPrefactor = found.logPrefactor().orElseThrow();
        // Identities, up to rounding.
        assertThat(both.logTime(0.1).orElseThrow())
                .isCloseTo(logPrefactor + found.action() / 0.1 - Math.log1p(1 / Math.E), within(1e-12));
        assertThat(both.logTime(1e-6).orElseThrow()).isCloseTo(logPrefactor + found.action() / 1e-6, within(1e-9));
    }

    /** Checks that the action is as accurate as promised, and that its error estimate is no boast. */
    private static void assertExact(Routes routes, double barrier) {
        Route best = routes.all().get(0);
        assertThat(best.error()).isLessThan(1e-9 * barrier);
        assertThat(best.action()).isCloseTo(barrier, within(best.error()));
    }

    private static void assertApplies(Model model, Routes routes, double prefactor) {
        assertThat(Smoothness.objection(routes.tied(), saddle(model))).isEmpty();
        assertThat(routes.prefactor().orElseThrow()).isCloseTo(prefactor, withinPercentage(PREFACTOR_PERCENT));
    }

    private static Linearization saddle(Model model) {
        return Linearization.of(model.sde(), Vec2.ZERO);
    }

    /** Relaxes arches of the given heights. */
    private static Routes relax(Model model, double... heights) {
        List<TimedPath> guesses =
                Arrays.stream(heights).mapToObj(RelaxationTest::arch).toList();
        return new Routes(new Relaxation(model.sde(), model.domain(), ATTRACTOR, Vec2.ZERO).routes(guesses));
    }

    private static TimedPath arch(double height) {
        TimedPath.Builder path = new TimedPath.Builder(ATTRACTOR);
        for (int k = 1; k < 50; k++) {
            path.add(new Vec2(k / 50.0 - 1, height * Math.sin(Math.PI * k / 50)), 0.05);
        }
        return path.build();
    }
}
