package org.quasipot.experiments.internal.escape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipot.experiments.Cli;

class EscapeCommandTest {
    @TempDir
    private Path folder;

    private Cli escape(String words) {
        return Cli.run(folder.resolve("out"), ("escape " + words).split(" ", -1));
    }

    @Test
    void theWkbDensityBeatsThePlainOneAndEveryFigureIsDrawn() {
        Cli run = escape("maier-stein --n 129x65 --tpt --eps 0.1,0.05,0.10");
        assertThat(run.status()).isZero();
        assertThat(run.field("times").getAsJsonArray()).hasSize(2);
        assertThat(run.field("solver_settings.update").getAsString()).isEqualTo("characteristic");
        assertThat(run.file("exits.csv")).endsWith("," + run.number("exits.0.prefactor") + "\n");
        // The targets for Maier-Stein.
        assertThat(run.number("exits.0.barrier")).isCloseTo(0.5, within(5e-9));
        assertThat(run.number("times.0.asymptotic")).isCloseTo(1.163097 * Math.exp(5), withinPercentage(0.01));
        assertThat(run.number("times.0.wkb_distance")).isLessThan(run.number("times.0.plain_distance"));
        // The WKB density's error is of the order of eps and the plain one's of its root, so its lead grows.
        assertThat(run.number("times.1.plain_distance") / run.number("times.1.wkb_distance"))
                .isGreaterThan(run.number("times.0.plain_distance") / run.number("times.0.wkb_distance"));
        for (String figure : "paths wkb-prefactor times prefactors density-wkb density-plain".split(" ", -1)) {
            assertThat(folder.resolve("out").resolve(figure + ".png")).isNotEmptyFile();
        }
    }

    @Test
    void theTptTimeTendsToTheAsymptoticOneUnderStateDependentNoise() throws IOException {
        Path model = Files.writeString(folder.resolve("model.toml"), """
                [drift]
                x = "x - x^3 - 2*x*y^2 + y/2"
                y = "-(2 + x^2)*y"
                [noise]
                sigma = [["1 + x/4", 0], ["y/2 + 0.2", "1 + x^2/4"]]
                [domain]
                x = [-1.3, 1.3]
                y = [-0.6, 0.6]
                """);
        double[] coarse = logRatios(model, "129x65");
        double[] fine = logRatios(model, "257x129");
        double[] excess = new double[fine.length];
        // TPT's own error is of second order in the spacing, and is extrapolated away.
        Arrays.setAll(excess, k -> (4 * fine[k] - coarse[k]) / 3);
        // The next term of the asymptotics is of the order of eps, so the excess about halves with it, and tends to 0.
        assertThat(excess[1] / excess[0]).isBetween(0.35, 0.65);
        assertThat(2 * excess[1] - excess[0]).isCloseTo(0, within(0.01));
    }

    private double[] logRatios(Path model, String mesh) {
        Cli run = Cli.run(
                folder.resolve(mesh),
                "escape",
                model.toString(),
                "--n",
                mesh,
                "--tpt",
                "--eps",
                "0.04,0.02",
                "--no-plots");
        return new double[] {Math.log(run.number("times.0.ratio")), Math.log(run.number("times.1.ratio"))};
    }

    @Test
    void aKinkAtTheSaddleGivesBothPathsAndNoPrefactor() {
        Cli run = escape("maier-stein --n 65 --set beta=10 --no-plots");
        // The target for Maier-Stein.
        assertThat(run.number("exits.0.barrier")).isCloseTo(0.3400414033, within(3.4e-9));
        assertThat(run.field("exits.0.prefactor").isJsonNull()).isTrue();
        assertThat(run.field("times.0.asymptotic").isJsonNull()).isTrue();
        assertThat(run.field("exits.0.note").getAsString()).contains("not smooth at the saddle");
        assertThat(folder.resolve("out/path-1.csv")).content().startsWith("x,y,quasipotential");
        assertThat(folder.resolve("out/path-1-2.csv")).isNotEmptyFile();
    }

    @Test
    void aTimeTooLargeForADoubleIsGivenByItsLogarithm() {
        Cli run = escape("maier-stein --n 65 --eps 0.25,0.0001 --tpt --no-plots");
        assertThat(run.field("times.1.asymptotic").isJsonNull()).isTrue();
        // The promised 1e-4 of the prefactor.
        assertThat(run.number("times.1.log10_asymptotic"))
                .isCloseTo(Math.log10(1.163097) + 5000 / Math.log(10), within(1e-4));
        assertThat(run.err()).contains("no TPT time at eps = 1e-4");
        assertThat(run.field("times.0.method").getAsString()).isEqualTo("tpt");
        assertThat(run.number("times.1.log10_time")).isEqualTo(run.number("times.1.log10_asymptotic"));
        assertThat(run.number("times.0.tpt")).isPositive();
    }

    @Test
    void escapeFromACycleGetsItsMeshBarrierAndATptTime() {
        String radial = "(x^2+y^2-0.5)*(1.5-x^2-y^2)";
        Cli run = escape("--dx x*" + radial + "-y --dy y*" + radial + "+x --domain -1.6,1.6,-1.6,1.6 --from 1.2,0"
                + " --n 129 --tpt --eps 0.03 --no-plots");
        // The integral of the radial drift; the mesh has three digits.
        assertThat(run.number("exits.0.barrier")).isCloseTo(1.0 / 6, withinPercentage(0.1));
        assertThat(run.field("attractor.kind").getAsString()).isEqualTo("cycle");
        assertThat(run.number("times.0.tpt")).isGreaterThan(Math.exp(1 / (6 * 0.03)));
    }

    @Test
    void aModelWithoutAnExitSaysSo() {
        Cli run = escape("rotational --n 65 --no-plots");
        assertThat(run.status()).isZero();
        assertThat(run.field("exits").getAsJsonArray()).isEmpty();
        assertThat(run.out()).contains("no saddle");
    }

    @ParameterizedTest
    @CsvSource({
        "maier-stein --eps 0, must be positive",
        "maier-stein --b x>0, Add --tpt",
        "rotational --tpt, --b",
        "rotational --tpt --b x>0.9, Give --eps",
        "maier-stein --tpt --eps 0.0001, eps"
    })
    void badInputIsRefused(String words, String advice) {
        Cli run = escape(words + " --n 33");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(advice);
    }
}
