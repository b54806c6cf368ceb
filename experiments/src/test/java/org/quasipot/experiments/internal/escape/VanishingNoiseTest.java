package org.quasipot.experiments.internal.escape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipot.experiments.Cli;

/** Models whose noise vanishes at an edge or in a direction, against values from outside the library. */
class VanishingNoiseTest {
    /** Wright and Fisher's model with underdominance. The density grows as p^(0.004/eps - 1) towards each end. */
    private static final String ALLELES = """
            [drift]
            p = "0.1*p*(1-p)*(2*p-1) + 0.002*(1-2*p)"
            [noise]
            p = "sqrt(p*(1-p))"
            [domain]
            p = [0, 1]
            """;

    /** The same without selection, and with the mutation rate m = 0.05. */
    private static final String NEUTRAL = ALLELES.replace("0.1*p*(1-p)*(2*p-1) + 0.002", "0.05");

    @TempDir
    Path folder;

    /** The times are from a series of incomplete beta functions. */
    @ParameterizedTest
    @CsvSource({"0.1, 710.97", "0.05, 1018.17", "0.02, 2804.43"})
    void theMassBesideAnEndCounts(String eps, double time) throws IOException {
        assertThat(run("escape", ALLELES, "--eps " + eps).number("times.0.time"))
                .isCloseTo(time, within(0.005));
    }

    /** With 2 m = eps the density is uniform, and the scale between the regions is 2 log 4. */
    @Test
    void transitionsAreTimedBetweenTwoSuchEnds() throws IOException {
        assertThat(run("tpt", NEUTRAL, "--eps 0.1 --a p<0.2 --b p>0.8").number("results.0.mean_transition_time"))
                .isCloseTo(20 * Math.log(4), withinPercentage(1e-7));
        assertThat(run("tpt", ALLELES, "--eps 0.1").number("results.0.rho_a")).isCloseTo(0.5, within(1e-6));
    }

    @Test
    void theNoiseMayVanishInsideTheDomain() throws IOException {
        assertThat(run("escape", ALLELES, "--eps 0.1 --domain -0.1,1.1").number("times.0.time"))
                .isCloseTo(710.97, within(0.005));
    }

    /** With a = 2 m / eps under 1, the time from end to end is B(a, a) B(1 - a, 1 - a) / eps. Otherwise no end is reached. */
    @Test
    void regionsMayBeTheEndsThemselves() throws IOException {
        assertThat(run("tpt", NEUTRAL, "--eps 0.11 --a p<=0 --b p>=1").number("results.0.mean_transition_time"))
                .isCloseTo(237.762, within(5e-4));
        assertThat(run("tpt", NEUTRAL, "--eps 0.05 --a p<=0 --b p>=1").err()).contains("never reach");
    }

    @Test
    void aPopulationThatSinksForGoodHasNoMeanTime() throws IOException {
        Cli run = run("escape", """
                [drift]
                x = "x*(1-x)"
                [noise]
                x = "x"
                [domain]
                x = [0, 8]
                """, "--from 1 --to x>2 --eps 2.1");
        assertThat(run.field("times.0.time").isJsonNull()).isTrue();
        assertThat(run.warningCodes()).contains("no_time");
    }

    /** The sum s obeys ds = s (1 - 2 s) dt + sqrt(eps s) dW, whose barrier is 1/2. */
    @Test
    void aJointExtinctionHasNoPrefactor() throws IOException {
        Cli run = run("escape", """
                [definitions]
                births = "2*(a+b+c)*(1-a-b-c)/3"
                [drift]
                a = "births - a"
                b = "births - b"
                c = "births - c"
                [noise]
                a = "sqrt(a)"
                b = "sqrt(b)"
                c = "sqrt(c)"
                [domain]
                a = [0, 1]
                b = [0, 1]
                c = [0, 1]
                """, "--no-check");
        assertThat(run.number("barrier")).isCloseTo(0.5, within(run.number("exits.0.barrier_error")));
        assertThat(run.field("flux_prefactor").isJsonNull()).isTrue();
    }

    @Test
    void aSimulationThatCannotLingerThereWarns() throws IOException {
        assertThat(run("simulate", ALLELES, "--eps 0.1 --steps 2e5").warningCodes())
                .contains("noiseless_edge");
    }

    /** The stages of an infection leave the barrier of the plain SIS model as it is. */
    @Test
    void threeSpeciesThatBringEachOtherBackDieOutTogether() throws IOException {
        Cli run = run("escape", """
                [reactions]
                "0 -> a" = "2*(a+b+c)*(1-a-b-c)"
                "a -> b" = "3*a"
                "b -> c" = "3*b"
                "c -> 0" = "3*c"
                [domain]
                a = [0, 0.33]
                b = [0, 0.33]
                c = [0, 0.33]
                """, "--no-check");
        assertThat(run.number("barrier")).isCloseTo(Math.log(2) - 0.5, within(run.number("exits.0.barrier_error")));
        assertThat(run.number("exits.0.barrier_error")).isLessThan(1e-5);
    }

    @Test
    void anExtinctAttractorIsNoSourceOfNegativeValues() throws IOException {
        Cli run = run("solve", """
                [reactions]
                "y -> 2 x" = "8*y"
                "2 x -> x + y" = "x^2"
                "x + y -> y" = "x*y"
                "x -> 0" = "1.5*x"
                [domain]
                x = [0, 14]
                y = [0, 14]
                """, "--from 6,4.5 --n 129 --no-check");
        assertThat(Arrays.stream(run.array("solution.npz", "U"))
                        .filter(Double::isFinite)
                        .min()
                        .orElseThrow())
                .isNotNegative();
        assertThat(run.warningCodes()).doesNotContain("false_well");
    }

    /** The valley from the rest state of Izhikevich's neuron is far narrower than a cell. A separate relaxation gives the barrier. */
    @Test
    void aSaddleThatTheMarchCannotReachIsStillAnExit() throws IOException {
        Cli run = run("escape", """
                variables = ["V", "n"]
                [definitions]
                "s(v,h,k)" = "1/(1 + exp((h-v)/k))"
                [drift]
                V = "3 - 8*(V+80) - 20*s(V,-20,15)*(V-60) - 10*n*(V+90)"
                n = "s(V,-25,5) - n"
                [noise]
                V = 1
                [domain]
                V = [-90, 20]
                n = [-0.05, 0.8]
                """, "--n 129 --eps 0.01 --no-check");
        assertThat(run.number("barrier")).isCloseTo(11.0197, within(5e-5));
    }

    private Cli run(String command, String model, String options) throws IOException {
        Path file = Files.writeString(folder.resolve("model.toml"), model);
        return Cli.run(
                folder.resolve("out"),
                Stream.concat(Stream.of(command, file.toString(), "--no-plots"), Stream.of(options.split(" ")))
                        .toArray(String[]::new));
    }
}
