package org.quasipot.experiments.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.quasipot.experiments.Cli;

@EnabledIfSystemProperty(named = "slurm", matches = "true", disabledReason = "needs Slurm and MUNGE: pass -Dslurm=true")
class SlurmTest {
    @Test
    void aJobArrayGivesTheTableOfOneRun(@TempDir Path cluster, @TempDir Path out)
            throws IOException, InterruptedException {
        String sweep = "sweep maier-stein --vary beta=1:10:4 --n 65 --no-plots";
        Cli array = Cli.run(out.resolve("array"), (sweep + " --slurm 3").split(" ", -1));
        String script = array.folder().resolve("sweep.sbatch").toString();
        try (SingleNodeSlurm slurm = new SingleNodeSlurm(cluster)) {
            slurm.start();
            slurm.run("sbatch", "--wait", script);
            slurm.run("sh", script, "merge");
        }
        assertThat(array.number("reused")).isEqualTo(4);
        assertThat(array.file("sweep.csv"))
                .isEqualTo(Cli.run(out.resolve("single"), sweep.split(" ", -1)).file("sweep.csv"));
    }
}
