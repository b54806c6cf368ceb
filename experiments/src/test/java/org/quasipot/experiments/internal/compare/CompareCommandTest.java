package org.quasipot.experiments.internal.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipot.core.model.Examples;
import org.quasipot.experiments.Cli;

class CompareCommandTest {
    @TempDir
    private Path folder;

    private Cli compare(String model, String options, String... more) {
        List<String> words = new ArrayList<>(List.of("compare", model, "--warm-up", "0"));
        words.addAll(List.of(options.split(" ", -1)));
        words.addAll(List.of(more));
        return Cli.run(folder.resolve("out"), words.toArray(String[]::new));
    }

    @Test
    void fitsAndTabulatesEachCase() {
        Cli run = compare("rotational", "--solvers ball+endpoint:K=4 --n 65,33 --for-each a=0.1,1");
        assertThat(run.field("runs.2.case").getAsString()).isEqualTo("a = 1");
        assertThat(run.number("runs.2.n")).isEqualTo(33);
        double order = Math.log(run.number("runs.2.sup_u") / run.number("runs.3.sup_u")) / Math.log(65 / 33.0);
        assertThat(order).isBetween(0.8, 1.1);
        assertThat(run.field("fits.4.quantity").getAsString()).isEqualTo("sup_u");
        // A line through two points is exact up to rounding.
        assertThat(run.number("fits.4.order")).isCloseTo(order, within(1e-12));
        assertThat(run.number("fits.4.constant") * Math.pow(33, -order))
                .isCloseTo(run.number("runs.2.sup_u"), within(1e-12));
        assertThat(run.file("fits-sup-u.tex")).contains("a = 0.1", "\\cdot N^{-0.");
        assertThat(run.file("runs.csv")).startsWith("case,solver,n,seconds,sup_u,rms_u,sup_grad,rms_grad,");
        assertThat(run.folder().resolve("sup-u-vs-time-a-1.png")).isNotEmptyFile();
        assertThat(ProcessHandle.current().children()).isEmpty();
    }

    @Test
    void aFinerRunGivesTheErrorsThatTheExactSolutionDoes() throws IOException {
        String text = Examples.text("rotational");
        Path model = Files.writeString(folder.resolve("blind.toml"), text.substring(0, text.indexOf("[exact]")));
        Cli blind = compare(model.toString(), "--solvers olim --n 41x33 --stop 0.8 --reference-n 100 --no-plots");
        assertThat(blind.out()).contains("against a finer run");
        Cli exact = Cli.run(
                folder, "solve", "rotational", "--solver", "olim", "--n", "41x33", "--stop", "0.8", "--no-plots");
        // The two runs stop at slightly different nodes, about 1% of them.
        assertThat(blind.number("runs.0.rms_u")).isCloseTo(exact.number("error.rms_u"), withinPercentage(2));
        assertThat(blind.number("runs.0.rms_grad")).isCloseTo(exact.number("error.rms_grad"), withinPercentage(2));
    }

    @Test
    void aSolversOwnTableScoresAsTheSolverDoes() {
        Cli.run(
                folder,
                "solve",
                "rotational",
                "--solver",
                "asr",
                "--n",
                "33",
                "--stop",
                "boundary",
                "--no-plots",
                "--csv");
        Cli run = compare("rotational", "--solvers asr --n 33 --no-plots --external", folder + "/solution.csv");
        assertThat(run.field("runs.1.solver").getAsString()).isEqualTo("external");
        for (String field : List.of("n", "points", "sup_u", "rms_u", "sup_grad", "rms_grad")) {
            assertThat(run.number("runs.1." + field)).isCloseTo(run.number("runs.0." + field), within(1e-12));
        }
        assertThat(run.field("runs.1.seconds").isJsonNull()).isTrue();
        assertThat(run.err()).isEmpty();
    }

    @Test
    void warnsOfAnotherConventionAndOfPointsOutside() throws IOException {
        Path table = Files.writeString(folder.resolve("half.csv"), "x,y,U\n0,0.5,0.125\n0.5,0.1,0.3175\n7,0,1\n");
        Cli run = compare("rotational", "--solvers asr --n 33 --no-plots --external", table.toString());
        assertThat(run.number("runs.1.sup_u")).isCloseTo(0.3175, within(1e-15));
        assertThat(run.field("runs.1.sup_grad").isJsonNull()).isTrue();
        assertThat(run.err()).contains("typically 0.5 times", "--external-scale", "not scored");
    }

    @Test
    void withOneVariableTablesAndTheIntegralAreScored() throws IOException {
        Path model = Files.writeString(folder.resolve("well.toml"), """
                [drift]
                x = "x - x^3"
                [domain]
                x = [-2, 2]
                [exact]
                U = "(x^2 - 1)^2 / 2"
                """);
        // U is 9/32 at -0.5, and stays at the barrier 1/2 down to the other well.
        Path table = Files.writeString(folder.resolve("line.csv"), "x,U\n-1,0\n-0.5,0.28125\n0,0.5\n0.5,0.51\n");
        Cli run = compare(model.toString(), "--no-plots --external", table.toString());
        assertThat(run.number("runs.0.points")).isGreaterThan(250);
        // Rounding, at values up to 4.5.
        assertThat(run.number("runs.0.sup_u")).isLessThan(1e-12);
        assertThat(run.number("runs.1.sup_u")).isCloseTo(0.01, within(1e-12));
        assertThat(run.number("runs.1.n")).isEqualTo(9);
        assertThat(run.err()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"budworm, --n 33, Use solve", "lorenz, --n 33, Use escape", "kramers, --solvers olim, noise"})
    void saysWhatToUseWhereItHasNoMeaning(String model, String options, String advice) {
        Cli run = compare(model, options);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(advice);
    }

    @Test
    void theSolversThatCannotDoAModelAreLeftOut() {
        Cli run = compare("phase-cycle", "--n 33 --no-plots");
        assertThat(run.summary().getAsJsonObject("solvers").keySet()).containsExactly("guided");
        assertThat(run.out()).contains("ejm, jm, olim, asr are left out, since they cannot do periodic axes");
        assertThat(run.number("runs.0.points")).isGreaterThan(33 * 33 / 4.0);
    }

    @Test
    void aRefusalInTheTimingJvmIsBadInput() {
        Cli run = compare("rotational", "--solvers asr --n 33 --stop saddle");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("needs a saddle");
    }

    @Test
    @Timeout(120)
    void theTimingJvmEndsWithItsParentsPipe() throws IOException, InterruptedException {
        Process worker = new ProcessBuilder(TimingJvm.command()).start();
        worker.getOutputStream().close();
        assertThat(worker.waitFor()).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --solvers ejm,fmm                    | guided, ejm, jm, olim, asr
            --solvers ejm,asr --K 9              | K does not apply to ejm or asr
            --solvers jm,olim --update endpoint  | become ball+endpoint
            --n 33,2                             | at least 3 nodes
            --n 33,99999                         | The largest that fits
            --for-each b=1,2                     | no parameter 'b'
            --for-each a                         | as in a=0.1,1,10
            --reference-n 999                    | has no use here
            --external-scale 2                   | needs --external
            --external absent.csv                | no file absent.csv
            """)
    void refusesBeforeAnyWork(String options, String reason) {
        Cli run = compare("rotational", options);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(reason);
    }
}
