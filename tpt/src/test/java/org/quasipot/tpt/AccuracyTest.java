package org.quasipot.tpt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.quasipot.tpt.Problems.LEFT;
import static org.quasipot.tpt.Problems.MAIER_STEIN;
import static org.quasipot.tpt.Problems.RIGHT;
import static org.quasipot.tpt.Problems.disc;
import static org.quasipot.tpt.Problems.model;
import static org.quasipot.tpt.Problems.solve;

import java.util.function.DoubleBinaryOperator;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.integration.IterativeLegendreGaussIntegrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.model.Model;

class AccuracyTest {
    /** Halving the spacing divides a second-order error by 4. This is order 1.8. */
    private static final double SECOND_ORDER = 3.5;

    /** The limits are extrapolated from N = 513 and 1025 by a separate implementation. */
    @ParameterizedTest
    @CsvSource({
        "3, 0.1, 65, 1.7652e-3",
        "3, 0.02, 33, 5.3038e-12",
        "3, 0.01, 129, 7.7811e-23",
        "3, 0.005, 50, 1.5468e-44",
        "3, 0.002, 129, 1.1318e-109",
        "10, 0.04, 65, 8.7136e-5",
        "10, 0.02, 129, 1.7028e-8"
    })
    void maierSteinFluxIsAsNearItsLimitAsTheEstimateSays(double beta, double eps, int n, double limit) {
        TransitionPaths paths = solve(MAIER_STEIN.with("beta", beta), n, eps, LEFT, RIGHT);
        double error = Math.abs(paths.flux() / limit - 1);
        // The coarsest of these meshes have two cells to a well's standard deviation.
        assertThat(error).isLessThan(0.2);
        assertThat(paths.fluxError().orElseThrow()).isBetween(error / 3, 3 * error);
        // By symmetry, to rounding.
        assertThat(paths.rhoA()).isCloseTo(0.5, within(1e-9));
        assertThat(paths.meanTransitionTime() * paths.flux()).isCloseTo(0.5, within(1e-9));
    }

    /** The mesh misjudges how deep the far well is, which the time to reach it does not depend on. */
    @Test
    void timeHasItsOwnErrorEstimate() {
        Model toggle = Model.example("toggle-switch");
        TransitionPaths coarse = solve(toggle, 65, 0.06, disc(0.2, 1.7, 0.3), disc(2.2, 0, 0.3));
        TransitionPaths fine = solve(toggle, 193, 0.06, disc(0.2, 1.7, 0.3), disc(2.2, 0, 0.3));
        double error = Math.abs(coarse.meanTransitionTime() / fine.meanTransitionTime() - 1);
        assertThat(coarse.timeError().orElseThrow())
                .isBetween(error / 3, 3 * error)
                .isLessThan(coarse.fluxError().orElseThrow() / 10);
    }

    @Test
    void centralSchemeGivesTheAuthorsFlux() {
        Mesh mesh = Mesh.of(MAIER_STEIN.domain(), 161);
        TransitionPaths paths =
                new TransitionPathSolver(Scheme.CENTRAL, 1).solve(MAIER_STEIN.sde(), mesh, 0.1, LEFT, RIGHT);
        // Their flux at N = 1025 is 1.2e-4 under the limit, and the spacing here is 6.4 times theirs.
        assertThat(paths.flux()).isCloseTo(1.764995e-3, withinPercentage(0.5));
        assertThat(paths.warnings()).isEmpty();
    }

    /** With u = x + s y, Maier-Stein has the covariance S S^T. A shear of 1.7 needs jumps of two cells. */
    @ParameterizedTest
    @CsvSource({"0.5, 129, 65", "-1.7, 257, 65"})
    void shearingTheVariablesKeepsTheFlux(double s, int nx, int ny) {
        String x = "(x - (" + s + ")*y)";
        String dy = "(-(1 + " + x + "^2)*y)";
        double width = 1.5 + 0.75 * Math.abs(s);
        Model sheared = model(
                x + " - " + x + "^3 - 3*" + x + "*y^2 + (" + s + ")*" + dy,
                dy,
                "[[" + (1 + s * s) + ", " + s + "], [" + s + ", 1]]",
                "[" + -width + ", " + width + "]",
                "[-0.75, 0.75]");
        TransitionPaths paths = solve(
                sheared,
                new Mesh(sheared.domain(), nx, ny),
                0.04,
                (u, y) -> LEFT.contains(u - s * y, y),
                (u, y) -> RIGHT.contains(u - s * y, y));
        assertThat(paths.flux()).isCloseTo(1.2893e-6, withinPercentage(1));
        assertThat(paths.density().toArray()).doesNotContain(Double.NaN);
    }

    /** Returns the largest error of the logarithm of a density that is known up to a factor. */
    private static double logError(MeshField density, DoubleBinaryOperator exactLog) {
        Mesh mesh = density.mesh();
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int node = 0; node < mesh.size(); node++) {
            double error = Math.log(density.at(node))
                    - exactLog.applyAsDouble(mesh.x(mesh.column(node)), mesh.y(mesh.row(node)));
            low = Math.min(low, error);
            high = Math.max(high, error);
        }
        return high - low;
    }

    private static double sumError(TransitionPaths paths) {
        double worst = 0;
        for (int node = 0; node < paths.density().mesh().size(); node++) {
            double sum = paths.forwardCommittor().at(node)
                    + paths.backwardCommittor().at(node);
            worst = Math.max(worst, Math.abs(sum - 1));
        }
        return worst;
    }

    /** The drift is -A grad V + (eps / 2) div A, for V = x^4/4 - x^2/2 + (1 + x^2) y^2 / 2 and eps = 0.2. */
    @ParameterizedTest
    @CsvSource({"1, 0, 1, 0, 0", "2, 0.6, 0.5, 0, 0", "1 + x^2, x*y/2, 1 + y^2, 2.5*x, 2.5*y"})
    void gradientSystemHasTheGibbsDensityAndComplementaryCommittors(
            String xx, String xy, String yy, String divergenceX, String divergenceY) {
        String vx = "(x^3 - x + x*y^2)";
        String vy = "((1 + x^2)*y)";
        Model model = model(
                "-(" + xx + ")*" + vx + " - (" + xy + ")*" + vy + " + 0.1*" + divergenceX,
                "-(" + xy + ")*" + vx + " - (" + yy + ")*" + vy + " + 0.1*" + divergenceY,
                "[['" + xx + "', '" + xy + "'], ['" + xy + "', '" + yy + "']]",
                "[-1.5, 1.5]",
                "[-0.75, 0.75]");
        DoubleBinaryOperator gibbs = (x, y) -> -(x * x * x * x / 2 - x * x + (1 + x * x) * y * y) / 0.2;
        TransitionPaths coarse = solve(model, 33, 0.2, LEFT, RIGHT);
        TransitionPaths fine = solve(model, 65, 0.2, LEFT, RIGHT);
        assertThat(logError(coarse.density(), gibbs) / logError(fine.density(), gibbs))
                .isFinite()
                .isGreaterThan(SECOND_ORDER);
        assertThat(sumError(coarse) / sumError(fine)).isFinite().isGreaterThan(SECOND_ORDER);
    }

    private static double integral(UnivariateFunction function, double from, double to) {
        return new IterativeLegendreGaussIntegrator(8, 1e-12, 0).integrate(100_000, function, from, to);
    }

    /** With no drift and A = 1 + x^2 the Ito density is 1 / A, and the committor is linear. */
    @Test
    void followsItoAndFindsOutlinesBetweenNodes() {
        Model model = model("0", "0", "[['1 + x^2', 0], [0, 1]]", "[0, 2]", "[0, 3]");
        TransitionPaths paths =
                solve(model, new Mesh(model.domain(), 65, 5), 0.3, (x, y) -> x < 0.37, (x, y) -> x > 1.6);
        double mass = Math.atan(2);
        double rhoA = (Math.atan(0.37) + integral(x -> (1.6 - x) / 1.23 / (1 + x * x), 0.37, 1.6)) / mass;
        // The square of the spacing is 0.1%. Outlines on the nodes would be off by 4%.
        assertThat(paths.flux()).isCloseTo(0.3 / 2 / mass / 1.23, withinPercentage(0.1));
        assertThat(paths.rhoA()).isCloseTo(rhoA, withinPercentage(0.1));
        assertThat(paths.density().at(32, 2)).isCloseTo(0.5 / mass / 3, withinPercentage(0.1));
        assertThat(paths.warnings()).singleElement().asString().contains("edge");
    }

    /** The linear drift (-x - y, x - y) has a Gaussian density, and the current (-y, x) times that. */
    @Test
    void probabilityCurrentCirculates() {
        Model model = model("-x - y", "x - y", "[[1, 0], [0, 1]]", "[-2, 2]", "[-2.5, 2.5]");
        TransitionPaths paths = solve(model, 81, 0.25, disc(0, 0, 0.2), disc(1, 0, 0.2));
        int node = paths.density().mesh().node(46, 44);
        double density = Math.exp(-(0.3 * 0.3 + 0.25 * 0.25) / 0.25) / (0.25 * Math.PI);
        // The spacing squared over eps is 1.6%.
        assertThat(paths.density().at(node)).isCloseTo(density, withinPercentage(1.6));
        assertThat(paths.currentX().at(node)).isCloseTo(-0.25 * density, withinPercentage(1.6));
        assertThat(paths.currentY().at(node)).isCloseTo(0.3 * density, withinPercentage(1.6));
    }

    @ParameterizedTest
    @CsvSource({"0.1", "0.005"})
    void reactiveCurrentCarriesTheFluxThroughEveryDividingLine(double eps) {
        TransitionPaths paths = solve(MAIER_STEIN.with("beta", 10), 65, eps, LEFT, disc(0.9, 0.1, 0.25));
        MeshField current = paths.reactiveCurrentX();
        Mesh mesh = current.mesh();
        for (int column = 19; column <= 44; column++) {
            double flow = 0;
            for (int row = 0; row < mesh.ny(); row++) {
                flow += current.at(column, row) * mesh.hy() * (row == 0 || row == mesh.ny() - 1 ? 0.5 : 1);
            }
            // The identity is exact on the mesh, so this allows for rounding alone.
            assertThat(flow / paths.flux()).isCloseTo(1, within(1e-11));
        }
    }

    @Test
    void unitsDropOut() {
        Model odd = model(
                "1e-30*(x - x^3/1e16 - 3*x*y^2*1e24)",
                "-1e-30*(1 + x^2/1e16)*y",
                "[[1e-64, 0], [0, 1e-104]]",
                "[-1.5e8, 1.5e8]",
                "[-0.75e-12, 0.75e-12]");
        TransitionPaths paths = solve(
                odd,
                41,
                0.02e50,
                (x, y) -> LEFT.contains(x / 1e8, y * 1e12),
                (x, y) -> RIGHT.contains(x / 1e8, y * 1e12));
        // Rounding, and the outline's millionth of a cell.
        assertThat(paths.flux() * 1e30)
                .isCloseTo(solve(MAIER_STEIN, 41, 0.02, LEFT, RIGHT).flux(), withinPercentage(1e-6));
    }
}
