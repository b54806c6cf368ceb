package org.quasipot.experiments.internal.reproduce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quasipot.experiments.Cli;
import org.quasipot.experiments.internal.output.WholeFile;

class ReproduceTest {
    @TempDir
    Path folder;

    @Test
    void theFullPlanHasThePapersMeshes() {
        Plan full = new Plan(Plan.PAPER_LARGEST);
        assertThat(full.errorSizes()).containsExactly(129, 257, 513, 1025, 2049, 4097);
        assertThat(List.of(full.maierSteinNodes(), full.tptNodes())).containsExactly(2049, 1025);
        assertThat(new Plan(100).errorSizes()).containsExactly(33, 65);
    }

    @Test
    void aPartCountsAsDoneOnlyForTheSameCommandVersionAndFiles() {
        Path part = folder.resolve("part");
        Runnable command =
                () -> List.of("summary.json", "report.html").forEach(name -> WholeFile.write(part.resolve(name), "1"));
        List<String> words = List.of("solve", "a");
        assertThat(new Journal(folder, "1").runOnce(words, part, command)).isFalse();
        assertThat(new Journal(folder, "1").runOnce(words, part, command)).isTrue();
        assertThat(new Journal(folder, "2").runOnce(words, part, command)).isFalse();
        assertThat(new Journal(folder, "1").runOnce(List.of("solve", "b"), part, command))
                .isFalse();
        WholeFile.write(part.resolve("summary.json"), "from another run");
        assertThat(new Journal(folder, "1").runOnce(words, part, command)).isFalse();
        new Journal(folder, "1").finish();
        assertThat(new Journal(folder, "1").runOnce(words, part, command)).isFalse();
    }

    @Test
    void anInterruptedRunResumesAndIndexesEveryPart() throws IOException {
        // A file where the third part's folder belongs stops the first run there.
        Path obstacle = Files.createFile(folder.resolve("maier-stein"));
        assertThat(Cli.run(folder, "reproduce", "--n", "65", "--no-plots").status())
                .isEqualTo(2);
        assertThat(folder.resolve("report.html")).doesNotExist();
        Files.delete(obstacle);

        Cli run = Cli.run(folder, "reproduce", "--n", "65", "--no-plots");
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.field("resumed").toString()).isEqualTo("[\"stencils\",\"flow-lines\"]");
        for (Stage part : new Plan(65).parts()) {
            assertThat(run.file("report.html")).contains("href=\"./" + part.name() + "/report.html\"");
            assertThat(folder.resolve(part.name()).resolve("report.html")).exists();
        }
        // EJM at a = 1 is second order; a fit through two coarse meshes leaves a few tenths.
        assertThat(run.field("fits.1.solver").getAsString() + run.number("fits.1.a"))
                .isEqualTo("ejm1.0");
        assertThat(run.number("fits.1.measured.order")).isCloseTo(2, within(0.4));
        assertThat(run.file("table-1.tex")).contains("$0.2 \\cdot N^{-1.94}$");

        // The barrier found independently by shooting, to its ten digits less two.
        assertThat(part("maier-stein").number("barriers.1.relaxed")).isCloseTo(0.3400414033, within(1e-8));
        // The flux in the limit of fine meshes; at N = 65 the discs' edges are resolved to a few per cent.
        assertThat(part("currents").number("fluxes.0.flux") / 1.2893e-6).isCloseTo(1, within(0.03));
    }

    private Cli part(String name) {
        return new Cli(0, "", "", folder.resolve(name));
    }

    @Test
    void sizesAreChecked() {
        assertThat(Cli.run(folder, "reproduce", "--full", "--n", "129").status())
                .isEqualTo(2);
        assertThat(Cli.run(folder, "reproduce", "--n", "9").err()).contains("from 65 to 4097");
    }
}
