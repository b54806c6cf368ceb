package org.quasipot.experiments.internal.meshfree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipot.experiments.Cli;

/** What the commands write for models that are not planar. The numbers themselves are tested in the library. */
class MeshFreeCommandsTest {
    @TempDir
    private Path folder;

    private Cli run(String line, String... more) {
        return Cli.run(
                folder,
                Stream.concat(Stream.of((line + " --no-plots").split(" ")), Stream.of(more))
                        .toArray(String[]::new));
    }

    @Test
    void solveWritesArraysAlongTheOneVariable() {
        Cli run = run("solve budworm --n 7 --from 7 --stop saddle --csv");
        assertThat(run.array("solution.npz", "x")).containsExactly(0, 2, 4, 6, 8, 10, 12);
        assertThat(run.number("saddles.0.U")).isCloseTo(1.999515867, within(1e-9));
        assertThat(run.array("solution.npz", "U")).hasSize(7).endsWith(Double.NaN);
        assertThat(run.file("solution.csv"))
                .startsWith("x,U,Ux,U_error\n0.0,NaN")
                .hasLineCount(8);
        assertThat(run.field("model.domain").toString()).isEqualTo("[0.0,12.0]");
    }

    @Test
    void landscapeLabelsTheBasins() {
        Cli run = run("landscape budworm --n 5");
        assertThat(run.array("landscape.npz", "basin")).containsExactly(Double.NaN, 1, 1, 1, 1);
        assertThat(run.number("barriers.0.barrier")).isCloseTo(0.1074438, within(1e-9));
    }

    @Test
    void reactionsTakeTheirTimeFromTheMasterEquation() {
        Cli run = run("escape schloegl --eps 0.001", "--to", "x >= 2.8");
        assertThat(run.field("times.0.method").getAsString()).isEqualTo("master_equation");
        assertThat(run.field("exits.0.kind").getAsString()).isEqualTo("region");
        // An independent solution of the master equation, to seven digits.
        assertThat(run.number("times.0.time")).isCloseTo(5.141935e6, withinPercentage(1e-4));
        assertThat(run.number("langevin_barrier")).isLessThan(run.number("barrier"));
        assertThat(run.warningCodes()).isEmpty();
    }

    @Test
    void aMissingTimeComesWithAWarning() {
        Cli run = run("escape maier-stein-3d --eps 0.3,0.005 --no-check");
        assertThat(run.field("times.0.time").isJsonNull()).isTrue();
        assertThat(run.warningCodes()).contains("no_time");
        assertThat(run.field("times.1.method").getAsString()).isEqualTo("asymptotic");
        assertThat(run.file("path-1.csv")).startsWith("x,y,z,quasipotential");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "solve lorenz | Use escape",
                "escape lorenz --from 1,2 | one number for each variable",
                "escape lorenz --tpt | --tpt needs a mesh",
                "escape budworm --solver olim | leave the solver's options out",
                "solve budworm --n 9x5 | --n is one number"
            })
    void refusesWhatDoesNotApply(String line, String reason) {
        Cli run = run(line);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(reason);
    }
}
