package org.quasipot.core.paths;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.model.Model;

/** Every model here has an attractor at (-1, 0) and a saddle at the origin. */
class RelaxationTest {
    private static final double[] ATTRACTOR = {-1, 0};
    private static final double[] SADDLE = {0, 0};
    private static final Domain DOMAIN = new Domain(-2, 2, -1, 1);

    @ParameterizedTest
    @CsvSource({"2, 2.069422", "3, 1.163097"})
    void maierSteinHasThePrefactorsOfTheRiccatiEquationOnTheAxis(double beta, double prefactor) {
        Routes routes = relax(Model.example("maier-stein").with("beta", beta), 0.2, -0.2);
        assertThat(routes.all()).hasSize(1);
        Known.assertExact(routes, 0.5, prefactor);
    }

    @Test
    void thePathBetweenTwoMirrorImagesIsNoMinimumAndLeadsToBoth() {
        Routes routes = relax(Model.example("maier-stein").with("beta", 10), 0);
        assertThat(routes.tied()).hasSize(2).isEqualTo(routes.all());
        // The value by shooting has ten digits.
        assertThat(routes.all().get(0).action()).isCloseTo(0.3400414033, within(1e-10));
        assertThat(routes.objection().orElseThrow()).contains("not smooth");
        assertThat(routes.prefactor()).isEmpty();
        // Transition path theory gives 1.213 at eps = 0.02 and 1.230 at 0.01; one path alone would give twice that.
        assertThat(routes.fluxPrefactor().orElseThrow()).isCloseTo(1.23, withinPercentage(1));
    }

    @Test
    void thereIsNoPrefactorAtTheBifurcationItself() {
        Routes routes = relax(Model.example("maier-stein").with("beta", 4), 0);
        Known.assertExact(routes, 0.5);
        assertThat(routes.fluxPrefactor()).isEmpty();
        assertThat(routes.objection()).isPresent();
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
        double repulsion = (1 - k + Math.sqrt((1 + k) * (1 + k) + 4 * c * c * k)) / 2;
        Known.assertExact(relax(model, 0.2), 0.5, 2 * Math.PI / repulsion / Math.sqrt(2));
    }

    @Test
    void aStiffRateThatChangesAlongThePathEntersThePrefactor() {
        // The gradient of x^4/4 - x^2/2 + 500 (1 + x^2) y^2, so Eyring and Kramers give the prefactor.
        Model model = Model.ofFormulas("x - x^3 - 1000*x*y^2", "-1000*(1 + x^2)*y", DOMAIN);
        Known.assertExact(relax(model, 0), 0.5, Math.PI);
    }

    @Test
    void stateDependentNoiseGivesKramersTimeInOneDimension() {
        Model model = planar("(x - x^3)*(2 + x)", "-5*y", "[noise]\ncovariance = [[\"2 + x\", 0], [0, 3]]");
        // The density is exp(-U / eps) / (2 + x), so C = 1/2 at the saddle, whose eigenvalue is 2.
        Known.assertExact(relax(model, 0.2), 0.5, 2 * Math.PI / 2 / Math.sqrt(2) / 0.5);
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
    void aKinkCostsTheActionNoDigits() {
        // Twice the integral of (x^3 - x) (1 + 2 |x + 1/2|) from -1 to 0.
        Known.assertExact(relax(Model.ofFormulas("(x - x^3)*(1 + 2*abs(x + 0.5))", "-5*y", DOMAIN), 0.1), 0.6875);
    }

    @Test
    void theRatesOfRivalRoutesAddAndTheTimeNeverOverflows() {
        Routes low = relax(Model.ofFormulas("x - x^3", "-2*y", DOMAIN), 0);
        Routes high = relax(Model.ofFormulas("1.2*(x - x^3)", "-2*y", DOMAIN), 0);
        Routes both = Routes.together(List.of(high, low));
        double logPrefactor = Math.log(Math.PI * Math.sqrt(2));
        // The higher route costs 0.1 more, and is 1.2 times as fast. The tolerances are those of P and the action.
        assertThat(both.logTime(0.1).orElseThrow())
                .isCloseTo(logPrefactor + 5 - Math.log1p(1.2 / Math.E), within(1e-4));
        assertThat(both.logTime(1e-4).orElseThrow()).isCloseTo(logPrefactor + 5000, within(1e-4));
    }

    @Test
    void aLoopThroughTheAttractorIsCut() {
        Model model = Model.ofFormulas("x - x^3 + 2*y", "-y + 2*(x - x^3)", DOMAIN);
        List<double[]> twice = List.of(
                new double[][] {{-1, 0}, {-0.5, 0.3}, {-0.02, 0}, {-0.5, -0.3}, {-0.98, 0}, {-0.5, 0.3}, {0, 0}});
        Routes routes = Known.from(model, ATTRACTOR).toSaddle(SADDLE, List.of(Guess.through(twice)));
        Known.assertExact(routes, 0.5);
    }

    @Test
    void stationsCarryTheGradientAndTheValueOfU() {
        List<Station> stations = relax(Model.ofFormulas("x - x^3 + y", "-y + (x - x^3)", DOMAIN), 0.2)
                .all()
                .get(0)
                .stations();
        assertThat(stations.get(0).at()).containsExactly(ATTRACTOR);
        assertThat(stations.get(stations.size() - 1).at()).containsExactly(SADDLE);
        for (Station station : stations) {
            double x = station.at()[0];
            double y = station.at()[1];
            // Stations are those of the finest grid, whose error is under 1e-4.
            assertThat(station.action()).isCloseTo(Math.pow(x * x - 1, 2) / 2 + y * y, within(1e-4));
            assertThat(station.momentum()).containsExactly(new double[] {2 * (x * x * x - x), 2 * y}, within(1e-4));
        }
    }

    @Test
    void noiseThatCannotReachTheSaddleIsToldFromNoiseThatNeedNotReachEverywhere() {
        Routes none = relax(planar("x - x^3", "-y", "[noise]\ny = 1"), 0.1);
        assertThat(none.all()).isEmpty();
        assertThat(none.isUnreachable()).isTrue();
        Routes alongX = relax(planar("x - x^3", "-2*y", "[noise]\nx = 1"), 0.1);
        // The noise that must stay added is 1e-7 of the model's, and is counted in the error.
        assertThat(alongX.all().get(0).action())
                .isCloseTo(0.5, within(Math.min(2e-7, alongX.all().get(0).error())));
        assertThat(alongX.prefactor().orElseThrow()).isCloseTo(Math.PI * Math.sqrt(2), withinPercentage(0.01));
    }

    @Test
    void aPathKeepsWithinAWallAndThenHasNoPrefactor() {
        // The free path follows the valley y = (1 - x^2) x^2, of height 1/4. Along y = 0 the drift has a part across.
        String valley = "(y - (1 - x^2)*x^2)";
        String x = "x - x^3 + " + valley + "*(2*x - 4*x^3)";
        Known.assertExact(relax(planar(x, "-" + valley, ""), 0), 0.5);
        Routes cut = relax(planar(x, "-" + valley, "[boundary]\nwalls = [\"y <= 0.1\"]"), 0);
        Route route = cut.all().get(0);
        assertThat(route.action()).isGreaterThan(0.5);
        assertThat(route.stations()).allMatch(station -> station.at()[1] <= 0.1 + 1e-12);
        assertThat(route.slides()).isTrue();
        assertThat(cut.objection().orElseThrow()).contains("along a wall");
    }

    @Test
    void aWallThroughTheAttractorHalvesTheTimeOnlyIfNoCurrentCrossesIt() {
        String wall = "[boundary]\nwalls = [\"x + y/2 >= -1\"]";
        Known.assertExact(relax(planar("x - x^3", "-3*y", wall), 0.1), 0.5, Math.PI / Math.sqrt(2));
        Routes turning = relax(planar("x - x^3 + 0.3*y", "-3*y + 0.1*(x - x^3)", wall), 0.1);
        Known.assertExact(turning, 0.5);
        assertThat(turning.fluxPrefactor()).isEmpty();
        assertThat(turning.objection().orElseThrow()).contains("attractor lies on a wall");
    }

    @Test
    void refusesEndsOfTheWrongKind() {
        Model model = Model.ofFormulas("x - x^3", "-y", DOMAIN);
        assertThatThrownBy(() -> Known.from(model, SADDLE))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("linearly stable");
        assertThatThrownBy(() -> Known.from(model, ATTRACTOR).toSaddle(new double[] {1, 0}, List.of()))
                .hasMessageContaining("one unstable direction");
        assertThatThrownBy(() -> Known.from(model, -1, 0, 0)).hasMessageContaining("2 coordinates");
        assertThatThrownBy(() -> Known.from(model, ATTRACTOR).toExtinction(0, List.of()))
                .hasMessageContaining("cannot die out");
        assertThatThrownBy(() -> Known.from(model, ATTRACTOR).toRegion(model.stateRegion("x < 0"), List.of()))
                .hasMessageContaining("holds the attractor");
    }

    private static Model planar(String dx, String dy, String more) {
        return Model.parse(
                "drift = {x = \"%s\", y = \"%s\"}\ndomain = {x = [-1.5, 1.5], y = [-1, 1]}\n%s".formatted(dx, dy, more),
                "test");
    }

    /** Relaxes arches of the given heights. */
    private static Routes relax(Model model, double... heights) {
        return Known.from(model, ATTRACTOR)
                .toSaddle(
                        SADDLE,
                        Arrays.stream(heights)
                                .mapToObj(height -> Guess.bent(ATTRACTOR, SADDLE, new double[] {0, height}))
                                .toList());
    }
}
