package org.quasipot.experiments.internal.tpt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipot.experiments.Cli;

class TptCommandTest {
    @TempDir
    Path folder;

    private Cli tpt(String words) {
        return Cli.run(folder, ("tpt " + words).split(" ", -1));
    }

    @Test
    void writesRatesAndArraysForEachLevel() {
        Cli run = tpt("maier-stein --n 65x49 --eps 0.1,0.04 --a (x+1)^2+y^2<0.09 --b (x-1)^2+y^2<0.09 --no-plots");
        assertThat(run.err()).isEmpty();
        // The limits of fine meshes. The errors here are 0.2% and 0.05%.
        assertThat(run.number("results.0.flux")).isCloseTo(1.7652e-3, withinPercentage(0.5));
        assertThat(run.number("results.1.mean_transition_time")).isCloseTo(0.5 / 1.2893e-6, withinPercentage(0.5));
        assertThat(run.number("results.1.rate_ab") * run.number("results.1.rho_a") / run.number("results.1.flux"))
                .isCloseTo(1, within(1e-15));
        assertThat(run.file("rates.csv")).startsWith("eps,flux,flux_error,rho_a,rate_ab,mean_transition_time");
        // The middle of the mesh is the saddle, where symmetry makes the committor a half.
        assertThat(run.array("tpt-eps-0.04.npz", "forward_committor")[24 * 65 + 32])
                .isCloseTo(0.5, within(1e-9));
    }

    @Test
    void printsDefaultRegionsAndDraws() {
        Cli run = tpt("maier-stein --n 33 --from 1,0.1");
        assertThat(run.out()).contains("Region A: ((x - 1)/0.3)^2 + (y/0.15)^2 < 1", "Region B: ((x + 1)/0.3)^2");
        for (String figure : new String[] {"density", "forward-committor", "backward-committor", "reactive-current"}) {
            assertThat(folder.resolve(figure + "-eps-0.1.png")).isNotEmptyFile();
        }
    }

    @Test
    void aLoneAttractorOnATorusHasPhaseSlips() {
        Cli run = tpt("rotators --eps 0.3 --n 65 --no-plots");

        // Eyring and Kramers give 2074.54, with a relative error of the order of eps over the barrier, which is 14%.
        assertThat(run.number("results.0.mean_transition_time")).isCloseTo(2074.54, withinPercentage(14));
        assertThat(run.number("results.0.windings.0.share"))
                .isCloseTo(run.number("results.0.windings.1.share"), within(1e-9));
        assertThat(run.err()).isEmpty();
    }

    @Test
    void reactionsGetTheMasterEquation() {
        Cli run = tpt("schloegl --eps 0.001 --b x>=2.8 --no-plots");

        assertThat(run.field("results.0.scheme").getAsString()).isEqualTo("master-equation");
        // The hitting time from x = 1. From A's outline, which lies 4 eps higher, it is shorter by about exp(-13 + 4).
        assertThat(run.number("results.0.mean_transition_time")).isCloseTo(5.141935e6, withinPercentage(0.012));
        assertThat(run.array("tpt-eps-0.001.npz", "density")).hasSize(5001);
        assertThat(tpt("epidemic --eps 0.02 --no-plots").out()).contains("Region B: i <= 0");
    }

    @Test
    void aRegionThatIsNotGivenAvoidsTheOther() {
        assertThat(tpt("maier-stein --n 33 --b x<-0.5 --no-plots").out()).contains("Region A: ((x - 1)/0.3)^2");
        assertThat(tpt("maier-stein --n 33 --a x>0.5 --no-plots").out()).contains("Region B: ((x + 1)/0.3)^2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "rotational --n 33 | with --b",
                "maier-stein-3d | simulate",
                "maier-stein --n 33 --slips | periodic axis",
                "gardner --eps 1e-4 | smallest eps that fits",
                "maier-stein --n 33 --eps 0.1,-1 | must be positive",
                "maier-stein --n 33 --eps 0.1,0.10000001 | round to 0.1",
                "maier-stein --n 33 --b x>-9 | none is left",
                "maier-stein --n 33 --a x<0.2 --b x>0 | overlap",
                "maier-stein --n 33 --scheme central --eps 0.02 | negative jump rates",
                "maier-stein --n 33 --eps 1e-5 | smallest usable eps",
                "maier-stein --n 20000 | The largest that fits"
            })
    void refusesAndWritesNothing(String words, String cause) {
        Cli run = tpt(words);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(cause);
        assertThat(folder).isEmptyDirectory();
    }
}
