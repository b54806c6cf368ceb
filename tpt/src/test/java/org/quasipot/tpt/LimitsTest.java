package org.quasipot.tpt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.quasipot.tpt.Problems.LEFT;
import static org.quasipot.tpt.Problems.MAIER_STEIN;
import static org.quasipot.tpt.Problems.RIGHT;
import static org.quasipot.tpt.Problems.disc;
import static org.quasipot.tpt.Problems.model;
import static org.quasipot.tpt.Problems.solve;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Region;
import org.quasipot.core.model.Model;

/** Refusals, warnings, and problems at the ends of a double's range. */
class LimitsTest {
    private static final String IDENTITY = "[[1, 0], [0, 1]]";
    private static final Region LOW = (x, y) -> x < -0.7;
    private static final Region HIGH = (x, y) -> x > 0.7;

    private static void assertRefused(ThrowingCallable call, String cause) {
        assertThatThrownBy(call).isInstanceOf(InvalidInputException.class).hasMessageContaining(cause);
    }

    private static Matcher advice(ThrowingCallable call, String pattern) {
        String message = catchThrowableOfType(InvalidInputException.class, call).getMessage();
        Matcher matcher = Pattern.compile(pattern).matcher(message);
        assertThat(matcher.find()).as(message).isTrue();
        return matcher;
    }

    @Test
    void refusesBadInput() {
        for (double eps : new double[] {0, -1, Double.NaN, Double.POSITIVE_INFINITY}) {
            assertRefused(() -> solve(MAIER_STEIN, 17, eps, LEFT, RIGHT), "must be positive");
        }
        assertRefused(() -> solve(MAIER_STEIN, 17, 0.1, LEFT, disc(9, 9, 1)), "B is empty");
        assertRefused(() -> solve(MAIER_STEIN, 17, 0.1, LEFT, LOW), "overlap");
        assertRefused(() -> solve(MAIER_STEIN, 17, 0.1, (x, y) -> x < 0, (x, y) -> x >= 0), "touch");
        assertRefused(() -> solve(MAIER_STEIN, 20_000, 0.1, LEFT, RIGHT), "The largest that fits");
        assertRefused(() -> new TransitionPathSolver(Scheme.FITTED, 0), "threads");
        Model wall = model("sqrt(x^2 - 0.1)", "-y", IDENTITY, "[-1, 1]", "[-1, 1]");
        assertRefused(() -> solve(wall, 17, 0.1, LOW, HIGH), "no path leads from A to B");
    }

    @Test
    void centralSchemeNamesAMeshThatWorks() {
        TransitionPathSolver central = new TransitionPathSolver(Scheme.CENTRAL, 1);
        Domain domain = MAIER_STEIN.domain();
        Matcher named = advice(
                () -> central.solve(MAIER_STEIN.sde(), Mesh.of(domain, 33), 0.15, LEFT, RIGHT),
                "negative.*mesh of (\\d+)x(\\d+)");
        Mesh mesh = new Mesh(domain, Integer.parseInt(named.group(1)), Integer.parseInt(named.group(2)));
        // The largest drift is 4.4, so the spacing must be under 0.15 / 4.4 of a width of 3.
        assertThat(mesh.nx()).isBetween(89, 95);
        assertThat(central.solve(MAIER_STEIN.sde(), mesh, 0.15, LEFT, RIGHT).warnings())
                .isEmpty();
    }

    @Test
    void centralSchemeToleratesNegativeRatesWhereNoPathGoes() {
        Model wide = model("x - x^3", "-y", IDENTITY, "[-2.5, 2.5]", "[-0.1, 0.1]");
        TransitionPaths paths = new TransitionPathSolver(Scheme.CENTRAL, 1)
                .solve(wide.sde(), new Mesh(wide.domain(), 501, 9), 0.06, LOW, HIGH);
        assertThat(paths.notices())
                .anyMatch(notice -> notice.code() == TptNotice.TPT_CENTRAL_RATES_REPLACED && !notice.isWarning());
    }

    @Test
    void underflowNamesAnEpsThatWorksAndIsNearlyTheSmallest() {
        Model wells = model("x - x^3", "-y/1000", IDENTITY, "[-1.5, 1.5]", "[-0.1, 0.1]");
        Mesh mesh = new Mesh(wells.domain(), 201, 5);
        for (double eps : new double[] {7e-4, 1e-6, 1e-200}) {
            double usable = Double.parseDouble(advice(() -> solve(wells, mesh, eps, LOW, HIGH), "about ([^;]+);")
                    .group(1));
            // The barrier is 0.5, and 1e-280 is exp(-645).
            assertThat(usable).isBetween(0.5 / 645, 1.2 * 0.5 / 645);
            assertThat(solve(wells, mesh, usable, LOW, HIGH).flux()).isBetween(1e-280, 1e-220);
        }
    }

    /** The drift -(x + 1)(x + 0.6)(x - 1) has barriers of 0.0384 from the left and 1.6384 from the right. */
    @Test
    void shallowWellBesideADeepOneHasKramersTime() {
        Model tilted = model("-(x + 1)*(x + 0.6)*(x - 1)", "0", IDENTITY, "[-1.5, 1.5]", "[0, 1]");
        Mesh mesh = new Mesh(tilted.domain(), 1501, 3);
        Region shallow = (x, y) -> x < -1;
        TransitionPaths paths = solve(tilted, mesh, 0.0026, shallow, HIGH);
        assertThat(paths.rhoA()).isBetween(1e-275, 1e-260);
        // Kramers's formula has a relative error of about eps over twice the barrier, which is 3.4%.
        assertThat(paths.meanTransitionTime())
                .isCloseTo(2 * Math.PI / Math.sqrt(0.8 * 0.64) * Math.exp(0.0384 / 0.0026), withinPercentage(5));
        // As many transitions go back as forth, whichever well the density is held in.
        assertThat(solve(tilted, mesh, 0.0026, HIGH, shallow).flux() / paths.flux())
                .isCloseTo(1, withinPercentage(1e-8));
        assertRefused(() -> solve(tilted, mesh, 0.002, shallow, HIGH), "underflows");
        assertRefused(() -> solve(tilted, mesh, 0.002, HIGH, shallow), "underflows");
    }

    @Test
    void farCornersMayUnderflow() {
        TransitionPaths paths = solve(MAIER_STEIN, 65, 0.002, LEFT, RIGHT);
        assertThat(paths.density().at(0)).isZero();
        assertThat(Arrays.stream(paths.forwardCommittor().toArray())).allMatch(q -> q >= 0 && q <= 1);
        assertThat(Arrays.stream(paths.reactiveCurrentX().toArray())).allMatch(Double::isFinite);
        assertThat(paths.backwardCommittor().at(0)).isNaN();
        assertThat(paths.notices())
                .anyMatch(notice -> notice.code() == TptNotice.TPT_DENSITY_UNDERFLOW && !notice.isWarning());
    }

    @Test
    void aWellBeyondReachIsReportedAndChangesNothing() {
        Model three = model("(x - x^3)*(4 - x)/4", "0", IDENTITY, "[-1.5, 6]", "[0, 1]");
        Region right = (x, y) -> Math.abs(x - 1) < 0.3;
        TransitionPaths paths = solve(three, new Mesh(three.domain(), 751, 3), 0.01, LOW, right);
        Model two = three.withDomain(new Domain(-1.5, 2.5, 0, 1));
        double flux =
                solve(two, new Mesh(two.domain(), 401, 3), 0.01, LOW, right).flux();
        // The nodes are the same up to rounding.
        assertThat(paths.flux() / flux).isCloseTo(1, withinPercentage(1e-6));
        assertThat(paths.warnings()).anyMatch(warning -> warning.contains("never falls into it"));
    }

    @Test
    void warnsOfPathsPinnedToAWall() {
        Model leaky = model("(x - x^3)*(2 - x)", "-y", IDENTITY, "[-1.5, 3]", "[-1, 1]");
        assertThat(solve(leaky, 65, 0.3, LEFT, RIGHT).warnings()).anyMatch(warning -> warning.contains("pins paths"));
    }

    @Test
    void leavesOutANodeWhereTheDriftIsUndefined() {
        Model polar = Model.example("polar-noise");
        TransitionPaths paths = solve(polar, 81, 0.5, disc(3, 0, 0.5), disc(-3, 0, 0.5));
        assertThat(Arrays.stream(paths.density().toArray()).filter(Double::isNaN))
                .hasSizeLessThanOrEqualTo(1);
        assertThat(paths.fluxError().orElseThrow()).isLessThan(0.05);

        Model hole = model("x - x^3 + 1e-9*log(x^2 + y^2)", "-y", IDENTITY, "[-2, 2]", "[-1, 1]");
        TransitionPaths around = solve(hole, 33, 0.1, LEFT, RIGHT);
        assertThat(around.density().at(16, 16)).isNaN();
        assertThat(around.warnings()).anyMatch(warning -> warning.contains("1 node, such as (0, 0)"));
    }

    /** Each variable has the gamma density x^(2 / eps - 1) exp(-2 x / eps), and the noise vanishes on the axes. */
    @Test
    void noiseMayVanishOnAnEdge() {
        Model births = model("1 - x", "1 - y", "[['x', 0], [0, 'y']]", "[0, 5]", "[0, 5]");
        TransitionPaths paths = solve(births, 51, 0.5, disc(1, 1, 0.3), disc(3, 1, 0.3));
        // The spacing squared is 1%.
        assertThat(paths.density().at(10, 10)).isCloseTo(Math.pow(256 * Math.exp(-4) / 6, 2), withinPercentage(1));
        assertThat(paths.density().toArray()).doesNotContain(Double.NaN);
    }

    @Test
    void warnsOfNoiseTooNarrowForTheMesh() {
        Model narrow = model("x - x^3", "-y", "[[1, 0.07], [0.07, 0.005]]", "[-1.5, 1.5]", "[-1.5, 1.5]");
        assertThat(solve(narrow, 33, 0.1, LEFT, RIGHT).warnings())
                .anyMatch(warning -> warning.contains("one-dimensional"));
    }
}
