package org.quasipot.tpt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.quasipot.tpt.Problems.LEFT;
import static org.quasipot.tpt.Problems.MAIER_STEIN;
import static org.quasipot.tpt.Problems.RIGHT;
import static org.quasipot.tpt.Problems.disc;
import static org.quasipot.tpt.Problems.model;
import static org.quasipot.tpt.Problems.quadrature;
import static org.quasipot.tpt.Problems.solve;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.Region;
import org.quasipot.core.model.Model;
import org.quasipot.core.notice.Notice;

/** The high-order scheme and the choice between schemes, where the flow outruns the noise. */
class TransportTest {
    private static final TransitionPathSolver AUTO = new TransitionPathSolver(Scheme.AUTO, 1);
    private static final Model KRAMERS = Model.example("kramers");

    /** The radius is a diffusion of its own, whose time from 0.2 to 1.3 at eps = 0.1 is 75.98 by quadrature. */
    private static final Model SPINNING = model(
            "(x^2 + y^2 - 1)*x - 100*y", "(x^2 + y^2 - 1)*y + 100*x", "[[1, 0], [0, 1]]", "[-1.4, 1.4]", "[-1.4, 1.4]");

    private static final Region CENTRE = disc(0, 0, 0.2);
    private static final Region RIM = (x, y) -> x * x + y * y > 1.69;

    /** Cameron's finite elements give this flux between these ellipses at eps = 0.05. */
    private static final double CAMERON = 5.4904e-4;

    private static Region well(double q) {
        return (x, v) -> Math.pow((x - q) / 0.3, 2) + Math.pow(v / 0.4, 2) < 1;
    }

    @Test
    void noiseOnTheVelocityAloneGivesCameronsFlux() {
        TransitionPaths paths = AUTO.solve(KRAMERS.sde(), Mesh.of(KRAMERS.domain(), 129), 0.05, well(-1), well(1));

        assertThat(paths.scheme()).isEqualTo(Scheme.HIGH_ORDER);
        // The manual's bound.
        assertThat(paths.flux()).isCloseTo(CAMERON, withinPercentage(1));
        assertThat(paths.warnings()).isEmpty();
        assertThat(Arrays.stream(paths.density().toArray())).allMatch(value -> value >= 0);
        assertThat(Arrays.stream(paths.forwardCommittor().toArray())).allMatch(q -> q >= 0 && q <= 1);
    }

    @Test
    void noiseOfRankOneMayLieAlongNoAxis() {
        String q = "(0.8*x + 0.6*y)";
        String v = "(0.8*y - 0.6*x)";
        String force = "(" + q + " - " + q + "^3 - " + v + "/2)";
        Model turned = model(
                "0.8*" + v + " - 0.6*" + force,
                "0.6*" + v + " + 0.8*" + force,
                "[[0.36, -0.48], [-0.48, 0.64]]",
                "[-2, 2]",
                "[-2, 2]");
        DoubleFunction<Region> around = centre -> (x, y) -> well(centre).contains(0.8 * x + 0.6 * y, 0.8 * y - 0.6 * x);
        MeanTime time =
                AUTO.meanTime(turned.sde(), Mesh.of(turned.domain(), 129), 0.05, around.apply(-1), around.apply(1));

        // Cameron's own mesh error is about 0.5%.
        assertThat(time.time()).isCloseTo(0.5 / CAMERON, withinPercentage(0.5 + 100 * time.error()));
        assertThat(time.error()).isLessThan(0.1);
    }

    @ParameterizedTest
    @CsvSource({"FITTED, 65", "FITTED, 129", "AUTO, 33", "AUTO, 49", "AUTO, 65", "AUTO, 100"})
    void fastRotationIsWithinItsStatedError(Scheme scheme, int n) {
        MeanTime time = new TransitionPathSolver(scheme, 1)
                .meanTime(SPINNING.sde(), Mesh.of(SPINNING.domain(), n), 0.1, CENTRE, RIM);

        boolean warned = time.notices().stream().anyMatch(Notice::isWarning);
        assertThat(warned || Math.abs(time.time() / 75.98 - 1) <= time.error())
                .as(time.toString())
                .isTrue();
    }

    /** The valley of this neuron's rest state is far narrower than a cell. Its time is over 30,000 at N = 257. */
    @Test
    void coarseMeshesThatAgreeOnAWrongTimeAreNotBelieved() {
        Model neuron = Model.example("morris-lecar");
        MeanTime time = AUTO.meanTime(
                neuron.sde(),
                Mesh.of(neuron.domain(), 33),
                0.7,
                neuron.region("((v + 55)/8)^2 + (n/0.1)^2 < 1"),
                neuron.region("v > 0"));

        assertThat(time.time() > 30_000 || time.notices().stream().anyMatch(Notice::isWarning))
                .as(time.toString())
                .isTrue();
    }

    @Test
    void aCoarseMeshNamesOneThatDoes() {
        MeanTime coarse = AUTO.meanTime(SPINNING.sde(), Mesh.of(SPINNING.domain(), 33), 0.1, CENTRE, RIM);
        Matcher named =
                Pattern.compile("About (\\d+)x").matcher(coarse.notices().toString());
        assertThat(named.find()).isTrue();

        MeanTime fine = AUTO.meanTime(
                SPINNING.sde(), Mesh.of(SPINNING.domain(), Integer.parseInt(named.group(1))), 0.1, CENTRE, RIM);
        assertThat(fine.notices()).isEmpty();
        // The manual's bound, from N = 129 on.
        assertThat(fine.time()).isCloseTo(75.98, withinPercentage(0.5));
    }

    @Test
    void theDensityDoesNotRippleBesideAnEdge() {
        Model box = model("-x", "-y", "[[1, 0], [0, 1]]", "[-1, 1]", "[-1, 1]");
        MeshField density = new TransitionPathSolver(Scheme.HIGH_ORDER, 1)
                .solve(box.sde(), Mesh.of(box.domain(), 33), 1, disc(-0.5, 0, 0.2), disc(0.5, 0, 0.2))
                .density();

        for (int column = 0; column <= 16; column++) {
            // The spacing squared.
            assertThat(density.at(column, 16) / density.at(16, 16))
                    .isCloseTo(Math.exp(-Math.pow(density.mesh().x(column), 2)), withinPercentage(0.4));
        }
    }

    @Test
    void aSteepDensityKeepsTheFittedRates() {
        TransitionPaths paths = AUTO.solve(MAIER_STEIN.sde(), Mesh.of(MAIER_STEIN.domain(), 65), 0.005, LEFT, RIGHT);

        assertThat(paths.scheme()).isEqualTo(Scheme.FITTED);
        assertThat(paths.flux())
                .isCloseTo(1.5468e-44, withinPercentage(200 * paths.fluxError().orElseThrow()));
    }

    @Test
    void theTimeNeedsNoWayBackFromB() {
        Model tilted = model("-(x + 1)*(x + 0.6)*(x - 1)", "0", "[[1, 0], [0, 1]]", "[-1.5, 1.5]", "[0, 1]");
        MeanTime time = AUTO.meanTime(
                tilted.sde(),
                new Mesh(tilted.domain(), 1501, 3),
                0.002,
                (x, y) -> Math.abs(x + 1) < 0.05,
                (x, y) -> x > 0.7);

        double exact = quadrature(x -> ((x / 4 + 0.2) * x - 0.5) * x * x - 0.6 * x + 0.5, 0.002, -1.5, -1, 0);
        // The spacing squared over eps.
        assertThat(time.time()).isCloseTo(exact, withinPercentage(0.2));
        assertThat(time.notices()).anyMatch(notice -> notice.code() == TptNotice.TPT_NO_RETURN);
    }

    @Test
    void refusesNoiseThatNeverReachesTheOtherVariable() {
        Model flat = model("x - x^3", "-y", "[[1, 0], [0, 0]]", "[-1.5, 1.5]", "[-1, 1]");

        assertThatThrownBy(() -> solve(flat, 17, 0.1, LEFT, RIGHT))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("noise");
    }
}
