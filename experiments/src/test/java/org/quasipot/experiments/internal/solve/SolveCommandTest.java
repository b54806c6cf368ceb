package org.quasipot.experiments.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quasipot.core.model.Examples;
import org.quasipot.experiments.Cli;

class SolveCommandTest {
    /** Cubic interpolation leaves at most h^2 = 2e-3 on these meshes; a wrong scale or axis leaves 0.1 or more. */
    private static final double COARSE = 2e-3;

    @TempDir
    Path folder;

    private Cli solve(String words) {
        Cli run = Cli.run(folder, ("solve " + words).split(" ", -1));
        assertThat(run.status()).as(run.err()).isZero();
        return run;
    }

    @Test
    void aBasinOfFewNodesGetsAWarning() {
        // The basin of the shallow well holds about 80 nodes at N = 257, and sixteen times as many at 1025.
        String words = "consumer-resource --from 4.9,4.06 --stop saddle --no-plots --n ";
        assertThat(solve(words + "257 --solver ejm").err()).contains("has not settled");
        assertThat(solve(words + "1025").err()).isEmpty();
    }

    @Test
    void parametersChangeTogether() throws IOException {
        Path model = Files.writeString(folder.resolve("moving.toml"), """
                [parameters]
                low = -1
                high = 1
                [drift]
                x = "(low + high)/2 - x"
                y = "-y"
                [domain]
                x = ["low", "high"]
                y = [-1, 1]
                """);
        // After the first --set alone, the domain would be empty.
        Cli run = solve(model + " --set low=5 --set high=7 --n 17 --no-plots");
        assertThat(run.field("attractor.at").toString()).isEqualTo("[6.0,0.0]");
    }

    @Test
    void theSummaryNamesTheStartTheSaddleAndTheRun() {
        Cli run = solve("maier-stein --n 65 --set beta=2 --from 0.7,-0.1 --no-plots --json");
        assertThat(run.out()).isEqualTo(run.file("summary.json"));
        assertThat(run.number("format")).isEqualTo(1);
        assertThat(run.field("attractor").toString()).isEqualTo("{\"kind\":\"point\",\"at\":[1.0,0.0]}");
        assertThat(run.number("accepted")).isEqualTo(65 * 65);
        assertThat(run.number("saddles.0.U")).isCloseTo(0.5, within(COARSE));
        // On the axis U = (x^2 - 1)^2 / 2, and the front first touches the edge at x = 1.5.
        assertThat(run.number("boundary_level")).isCloseTo(0.78125, within(COARSE));
        assertThat(run.number("model.parameters.beta")).isEqualTo(2);
        assertThat(run.number("options.n.nx")).isEqualTo(65);
        assertThat(run.number("seconds")).isPositive();
        assertThat(run.field("counts").getAsJsonObject().keySet()).isNotEmpty();
        assertThat(run.summary().has("error")).isFalse();
    }

    @Test
    void arraysRunOverYThenXAndTheErrorsAreTheirs() {
        Cli run = solve("rotational --n 65x49 --stop boundary --no-plots --csv");
        double[] x = run.array("solution.npz", "x");
        double[] y = run.array("solution.npz", "y");
        double[] u = run.array("solution.npz", "U");
        double[] ux = run.array("solution.npz", "Ux");
        double[] uy = run.array("solution.npz", "Uy");
        double sup = 0;
        double squares = 0;
        for (int k = 0; k < u.length; k++) {
            double a = x[k % 65];
            double b = y[k / 65];
            if (!Double.isNaN(u[k])) {
                sup = Math.max(sup, Math.abs(u[k] - (2 * a * a + a * a * a + b * b)));
                squares += Math.pow(ux[k] - (4 * a + 3 * a * a), 2) + Math.pow(uy[k] - 2 * b, 2);
            }
        }
        long accepted = Arrays.stream(u).filter(Double::isFinite).count();
        assertThat(accepted).isEqualTo((long) run.number("accepted")).isLessThan(65 * 49);
        // The two sides differ only by rounding.
        assertThat(sup).isLessThan(COARSE).isCloseTo(run.number("error.sup_u"), within(1e-14));
        assertThat(Math.sqrt(squares / (double) accepted)).isCloseTo(run.number("error.rms_grad"), within(1e-14));
        assertThat(run.file("solution.csv").lines())
                .hasSize(65 * 49 + 1)
                .startsWith("x,y,U,Ux,Uy,U_error", "-1.0,-1.0,NaN,NaN,NaN,NaN");
    }

    @Test
    void formulasAndNegativeNumbersNeedNoQuotes() {
        Cli run = solve("--dx -h*(x^3-x) --dy -y --set h=2 --domain -2,2,-1.5,1.5 --from -1,-0.5 --n 65 --stop saddle"
                + " --no-plots");
        // A gradient system: U = 2V = h/2 at the saddle.
        assertThat(run.number("saddles.0.U")).isCloseTo(1, within(COARSE));
        assertThat(run.out())
                .contains("The start is the stable point (-1, 0)", "--from it can be the stable point (1, 0)");
    }

    @Test
    void aSaddleThatIsNotReachedHasNoValue() {
        Cli run = solve("maier-stein --n 33 --stop 0.2 --no-plots");
        assertThat(run.field("saddles.0.U").isJsonNull()).isTrue();
        assertThat(run.field("boundary_level").isJsonNull()).isTrue();
    }

    @Test
    void aBarrierAboveTheBoundaryLevelIsAWarningEverywhere() {
        Cli run = solve("maier-stein --n 33 --domain -1.2,0.5,-0.5,0.5 --no-plots");
        assertThat(run.err()).contains("warning: ", "Widen the domain (--domain)");
        assertThat(run.warningCodes()).contains("edge_below_barrier");
        assertThat(run.field("warnings").toString()).contains("Widen the domain");
        assertThat(run.file("report.html")).contains("Widen the domain");
    }

    @Test
    void anExactSolutionWithAnOffsetIsPointedOut() throws IOException {
        Path model = folder.resolve("offset.toml");
        Files.writeString(model, Examples.text("rotational").replace("x^3 + y^2", "x^3 + y^2 + 1"));
        assertThat(Cli.run(folder, "solve", model.toString(), "--n", "33", "--no-plots")
                        .err())
                .contains("[exact] U is 1 on the attractor");
        assertThat(solve("rotational --n 33 --no-plots").err()).doesNotContain("[exact]");
    }

    @Test
    void theReportHoldsItsFigureAndKeepsAModelsTextAsText() throws IOException {
        Path model = folder.resolve("it's.toml");
        Files.writeString(model, Examples.text("rotational").replace("Rotational test problem", "<b>a & b</b>"));
        Cli run = Cli.run(folder, "solve", model.toString(), "--n", "33");
        assertThat(folder.resolve("quasipotential.png")).isNotEmptyFile();
        assertThat(run.file("report.html"))
                .contains("<h1>&lt;b&gt;a &amp; b&lt;/b&gt;</h1>", "src=\"data:image/png;base64,iVBOR", "--n 33")
                .doesNotContain("<b>", "http:", "https:");
        assertThat(run.field("command_line").getAsString()).contains("it'\\''s.toml'");
    }

    @Test
    void badInputKeepsEarlierResultsAndANewRunClearsThem() {
        String earlier = solve("rotational --n 33 --csv --no-plots").file("summary.json");
        Cli refused = Cli.run(folder, "solve", "rotational", "--domain", "2,3,2,3");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.file("summary.json")).isEqualTo(earlier);
        assertThat(folder.resolve("solution.csv")).exists();
        solve("rotational --n 17 --no-plots");
        assertThat(folder.resolve("solution.csv")).doesNotExist();
    }

    @Test
    void nothingDependsOnTheLocale() {
        String usual = solve("rotational --n 17 --no-plots").file("report.html");
        Locale before = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("tr-TR-u-nu-arab"));
            assertThat(solve("rotational --n 17 --no-plots").file("report.html"))
                    .isEqualTo(usual);
        } finally {
            Locale.setDefault(before);
        }
    }
}
