package org.quasipot.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Models as ecologists and climate scientists write them: extinction, noise of a given size. */
class AppliedModelsTest {
    private static final String ALLEE = "x*(x - 0.3)*(1 - x)";

    @TempDir
    private Path folder;

    /** Runs a command on a model in which x has the given drift and variance, and y decays by itself. */
    private Cli run(String words, String drift, String variance, String range) throws IOException {
        Path model = Files.writeString(folder.resolve("model.toml"), """
                parameters = {eps = 0.1}
                drift = {x = "%s", y = "-y"}
                noise = {covariance = [["%s", 0], [0, 1]]}
                domain = {x = [%s], y = [-1, 1]}
                """.formatted(drift, variance, range));
        List<String> arguments = new ArrayList<>(List.of(words.split(" ", -1)));
        arguments.addAll(List.of(model.toString(), "--no-plots"));
        return Cli.run(folder.resolve("out"), arguments.toArray(String[]::new));
    }

    @Test
    void anExtinctStateIsRefusedAsAStartAndIsReachedFromTheLivingOne() throws IOException {
        Cli extinct = run("escape --n 65", ALLEE, "x", "0, 1.6");
        assertThat(extinct.status()).isEqualTo(2);
        assertThat(extinct.err()).contains("absorbing", "another attractor");
        assertThat(run("escape --n 65", ALLEE, "0", "0, 1.6").err()).contains("each variable noise of its own");

        Cli living = run("escape --n 65 --from 1,0 --tpt --eps 0.02", ALLEE, "x", "0, 1.6");
        // Twice the integral of drift over variance, to the accuracy that relaxation promises.
        assertThat(living.number("barrier")).isCloseTo(Math.pow(0.7, 3) / 3, withinPercentage(1e-6));
        // The wall at x = 0 lies behind B, so it changes the flux but not the time.
        assertThat(living.err()).doesNotContain("flux", "committor");
    }

    @Test
    void nodesAtNegativePopulationsMakeNoFalseWell() throws IOException {
        String words = "tpt --n 129x33 --from 1,0 --eps 0.023 --a x>0.9 --b x<0.1&y<0.1&y>-0.1";
        double fromZero = run(words, ALLEE, "x", "0, 1.6").number("results.0.mean_transition_time");
        // Here a node lies almost half a cell below zero. The wall moves by a cell, which is 1% of the domain.
        double fromBelow = run(words, ALLEE, "x", "-0.006, 1.6").number("results.0.mean_transition_time");
        assertThat(fromBelow).isCloseTo(fromZero, withinPercentage(1));
    }

    @Test
    void theBarrierToExtinctionIsExactUnderDemographicNoiseAndDoubtedUnderEnvironmentalNoise() throws IOException {
        Cli demographic = run("escape --n 65 --no-check", "x*(1 - x)", "x*(3 + x)", "0, 2.5");
        assertThat(demographic.number("barrier")).isCloseTo(8 * Math.log(4.0 / 3) - 2, withinPercentage(1e-6));
        assertThat(demographic.err()).doesNotContain("far too low");
        // The true barrier is infinite.
        assertThat(run("solve --n 33", "x*(1 - x)", "x^2", "0, 2.5").err()).contains("far too low");
        assertThat(run("escape --n 33 --no-check", "x*(1 - x)", "x^2", "0, 2.5").err())
                .contains("far too low");
    }

    @Test
    void theWkbDensityKeepsOutOfADeeperWellOnACoarseMesh() throws IOException {
        Cli run = run("escape --n 65 --domain -2,2,0,1 --tpt --eps 0.05", "x - x^3 + 0.1", "1", "-2, 2");
        // For a gradient system it is exact. The deeper well holds 3,000 times the mass.
        assertThat(run.number("times.0.wkb_distance")).isLessThan(0.01);
    }

    @Test
    void aMeshBarrierIsEitherRightOrDoubted() {
        // A subcritical Hopf point. Whatever the rotation, U = 0.16 r^2 - r^4 / 2 + r^6 / 3 up to the cycle r^2 = 0.2.
        String growth = "*(x^2+y^2-(x^2+y^2)^2-0.16)";
        String model =
                " --n 65 --no-plots --domain -0.6,0.6,-0.6,0.6 --dx x" + growth + "-w*y --dy y" + growth + "+w*x";
        Cli slow = Cli.run(folder, ("escape --set w=0.2" + model).split(" ", -1));
        assertThat(slow.number("barrier")).isCloseTo(0.044 / 3, withinPercentage(3));
        assertThat(slow.err()).doesNotContain("not settled");
        for (String command : List.of("escape", "landscape")) {
            Cli fast = Cli.run(folder, (command + " --solver olim --set w=10" + model).split(" ", -1));
            assertThat(fast.err()).contains("not settled");
        }
        String duffing = "solve --solver olim --n 65 --no-plots --dx y --dy x-x^3-0.05*y --domain -2,2,-1.6,1.6";
        assertThat(Cli.run(folder, duffing.split(" ", -1)).err()).contains("not settled");
    }

    @Test
    void aNoiseLevelInsideTheModelIsPointedOutUnlessItIsATimeScale() throws IOException {
        assertThat(run("solve --n 33", "-x", "eps", "-1, 1").err()).contains("not the noise level");
        assertThat(run("solve --n 33", "-x/eps", "1/eps", "-1, 1").err()).isEmpty();
    }
}
