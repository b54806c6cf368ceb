package org.quasipot.experiments.internal.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quasipot.experiments.Cli;

class SimulateCommandTest {
    @TempDir
    Path folder;

    private Cli run(String words) {
        return Cli.run(folder, words.split(" ", -1));
    }

    @Test
    void agreesWithTransitionPathTheory() {
        Cli theory = run("tpt maier-stein --eps 0.15 --n 65 --no-plots");
        double expected = theory.number("results.0.mean_transition_time");
        String regions = theory.field("regions").toString();
        Cli sample = run("simulate maier-stein --eps 0.15 --steps 3e6 --no-plots");
        assertThat(sample.field("regions").toString()).isEqualTo(regions);
        assertThat(expected).isBetween(sample.number("confidence_interval.0"), sample.number("confidence_interval.1"));
        assertThat(sample.number("transitions")).isGreaterThan(400);
        assertThat(sample.err()).isEmpty();
    }

    @Test
    void gillespieAgreesWithTheMasterEquation() {
        double expected = run("tpt toggle-reactions --eps 0.1 --no-plots").number("results.0.mean_transition_time");
        Cli sample = run("simulate toggle-reactions --eps 0.1 --steps 2e6 --no-plots");

        double low = sample.number("confidence_interval.0");
        double high = sample.number("confidence_interval.1");
        // Three standard deviations.
        assertThat(expected).isBetween(low - (high - low) / 4, high + (high - low) / 4);
        assertThat(sample.number("transitions")).isGreaterThan(100);
    }

    @Test
    void takesAnyNumberOfVariables() {
        Cli ring = run("simulate ring --eps 2 --steps 3e5 --no-plots");
        assertThat(ring.number("transitions")).isPositive();
        assertThat(ring.file("series.csv")).startsWith("t,x1,x2,x3,");
        assertThat(ring.file("marginals.csv").lines()).hasSize(1 + 10 * 129);

        assertThat(run("simulate budworm --steps 1e4 --no-plots").array("density.npz", "density"))
                .hasSize(129);
    }

    @Test
    void saysWhenTransitionsAreTooRare() {
        Cli run = run("simulate maier-stein --eps 0.01 --steps 1e4 --no-plots");
        assertThat(run.field("mean_transition_time").isJsonNull()).isTrue();
        assertThat(run.field("confidence_interval.1").isJsonNull()).isTrue();
        assertThat(run.err()).contains("too rare");
    }

    @Test
    void followsALoneAttractorForAGivenTime() {
        Cli run = run("simulate rotational --paths 1 --time 2 --dt 0.015625 --n 17");
        assertThat(run.number("simulated_time")).isCloseTo(2, within(1e-15));
        assertThat(run.file("series.csv").lines()).hasSize(130).startsWith("t,x,y");
        assertThat(run.array("density.npz", "density")).hasSize(17 * 17);
        assertThat(folder.resolve("series-1.png")).isNotEmptyFile();
        assertThat(folder.resolve("density.png")).isNotEmptyFile();
    }

    @Test
    void needsAStartWhereNothingAttracts() {
        String words = "simulate --dx 1 --dy 0 --domain 0,1,0,1 --steps 100 --no-plots";
        assertThat(run(words).err()).contains("--from");
        assertThat(run(words + " --from 0.5,0.25").number("start.1")).isEqualTo(0.25);
    }
}
