package org.quasipot.experiments.internal.landscape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipot.experiments.Cli;

class LandscapeCommandTest {
    @TempDir
    Path folder;

    @Test
    void writesTheSummaryArraysAndFigures() {
        Cli run = Cli.run(folder, "landscape", "maier-stein", "--n", "33");
        assertThat(run.out()).contains("equally deep");
        assertThat(run.field("attractors.1.kind").getAsString()).isEqualTo("point");
        assertThat(run.number("attractors.1.at.0")).isEqualTo(1);
        assertThat(run.number("attractors.1.depth")).isZero();
        assertThat(run.number("barriers.1.from")).isEqualTo(1);
        assertThat(run.number("barriers.1.to")).isZero();
        // The barrier is exactly a half, and relaxed paths are good to 1e-8.
        assertThat(run.number("barriers.1.barrier")).isCloseTo(0.5, within(1e-8));
        // The middle column lies on the boundary between the basins.
        assertThat(run.array("landscape.npz", "basin"))
                .startsWith(0)
                .endsWith(1)
                .contains(Double.NaN);
        assertThat(run.array("landscape.npz", "U")).hasSize(33 * 33).doesNotContain(Double.NaN);
        assertThat(run.file("paths.csv")).startsWith("from,to,path,x,y");
        for (String figure : new String[] {"landscape.png", "surface.png", "drift.png"}) {
            assertThat(folder.resolve(figure)).isNotEmptyFile();
        }
    }

    @ParameterizedTest
    @CsvSource({"guided, 3", "ejm, 2", "jm, 2", "olim, 1", "asr, 1"})
    void everySolverStartsFromACycle(String solver, int order) {
        Cli run = Cli.run(folder, "landscape", "limit-cycle", "--n", "41", "--solver", solver, "--no-plots");
        assertThat(run.field("attractors.0.kind").getAsString()).isEqualTo("cycle");
        assertThat(run.number("attractors.0.period")).isCloseTo(2 * Math.PI, within(1e-8));
        // U is 0.9 where the edge is nearest, and its slope is 2.4; a cell is 0.1 wide.
        assertThat(run.number("boundary_level")).isCloseTo(0.9, within(2.4 * Math.pow(0.1, order)));
    }

    @Test
    void refusesADomainWithoutAnAttractor() {
        Cli run = Cli.run(folder, "landscape", "--dx", "x", "--dy", "-y", "--domain", "-1,1,-1,1");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("no attractor in the domain", "saddle at (0, 0)");
    }

    @Test
    void refusesAMeshBeyondTheHeap() {
        Cli run = Cli.run(folder, "landscape", "maier-stein", "--n", "22000");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("The largest that fits");
    }
}
