package org.quasipot.experiments.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quasipot.experiments.Cli;

class SweepCommandTest {
    /** A tilted double well. It is a gradient system, so its barrier and prefactor are Kramers'. */
    static final String WELL = """
            name = "Well"
            [parameters]
            h = 0
            k = 1
            [drift]
            x = "x - x^3 + h"
            y = "-k*y"
            [domain]
            x = [-1.5, 1.5]
            y = [-1, 1]
            """;

    /** Three values with a barrier, and one past the fold. */
    static final List<String> OPTIONS =
            List.of("--vary", "h=-0.1:0.5:4", "--n", "65", "--solver", "olim", "--no-plots");

    @TempDir
    static Path shared;

    @TempDir
    Path out;

    private static Path model;
    private static Cli whole;

    @BeforeAll
    static void runInOneGo() throws IOException {
        model = Files.writeString(shared.resolve("well.toml"), WELL);
        whole = sweep(shared.resolve("whole"));
    }

    private static Cli sweep(Path folder, String... more) {
        return Cli.run(
                folder,
                Stream.of(List.of("sweep", model.toString()), OPTIONS, List.of(more))
                        .flatMap(List::stream)
                        .toArray(String[]::new));
    }

    private static Path saved(Path folder, String name) throws IOException {
        try (Stream<Path> files = Files.walk(folder.resolve("points"))) {
            return files.filter(file -> file.endsWith(name)).findFirst().orElseThrow();
        }
    }

    @Test
    void barriersAndPrefactorsAreKramers() {
        for (int row = 0; row < 3; row++) {
            double h = whole.number("points." + row + ".value");
            double angle = Math.acos(h * Math.sqrt(27) / 2) / 3;
            double well = 2 / Math.sqrt(3) * Math.cos(angle + 2 * Math.PI / 3);
            double saddle = 2 / Math.sqrt(3) * Math.cos(angle - 2 * Math.PI / 3);
            double barrier = 2 * (potential(saddle, h) - potential(well, h));
            double prefactor = 2 * Math.PI / Math.sqrt((3 * well * well - 1) * (1 - 3 * saddle * saddle));
            // The accuracy asked of escape: 1e-6 in the barrier and 1e-4 in the prefactor.
            assertThat(whole.number("points." + row + ".attractor.at.0")).isCloseTo(well, within(1e-10));
            assertThat(whole.number("points." + row + ".barrier") / barrier).isCloseTo(1, within(1e-6));
            assertThat(whole.number("points." + row + ".prefactor") / prefactor).isCloseTo(1, within(1e-4));
        }
        assertThat(whole.field("points.3.barrier").isJsonNull()).isTrue();
        assertThat(whole.field("points.3.note").getAsString()).contains("vanished");
    }

    private static double potential(double x, double h) {
        return x * x * x * x / 4 - x * x / 2 - h * x;
    }

    @Test
    void shardsMergeToTheSameTable() {
        assertThat(sweep(out, "--shard", "3/3").status()).isZero();
        assertThat(sweep(out, "--shard", "1/3").status()).isZero();
        assertThat(sweep(out, "--merge").err()).contains("1 of 4 points are not saved", "h = 0.1");
        assertThat(out.resolve("summary.json")).doesNotExist();
        sweep(out, "--shard", "2/3");
        assertThat(sweep(out, "--merge").file("sweep.csv")).isEqualTo(whole.file("sweep.csv"));
    }

    @Test
    void aResumedSweepComputesOnlyWhatIsMissingOrDamaged() throws IOException {
        sweep(out, "--shard", "1/2");
        Files.writeString(saved(out, "3.json"), "{\"format\": 1, \"swe");
        Files.copy(saved(out, "1.json"), saved(out, "1.json").resolveSibling("2.json"));
        Cli resumed = sweep(out, "--threads", "1", "--set", "h=7");
        assertThat(resumed.number("reused")).isEqualTo(1);
        assertThat(resumed.file("sweep.csv")).isEqualTo(whole.file("sweep.csv"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--vary h=-0.1:0.5:4 --n 65 --solver olim --set k=2",
                "--vary h=-0.1:0.5:4 --n 65 --solver olim --domain -2,2,-1,1",
                "--vary h=-0.1:0.5:4 --n 65 --solver olim --from 1,0",
                "--vary h=-0.1:0.5:4 --n 65 --solver olim:K=3",
                "--vary h=-0.1:0.5:4 --n 65 --solver ejm",
                "--vary h=-0.1:0.5:4 --n 65x33 --solver olim",
                "--vary h=-0.1:0.6:4 --n 65 --solver olim"
            })
    void pointsOfAnotherSweepAreNotMixedIn(String options) {
        List<String> words = new ArrayList<>(List.of("sweep", model.toString(), "--merge"));
        words.addAll(List.of(options.split(" ", -1)));
        assertThat(Cli.run(whole.folder(), words.toArray(String[]::new)).err()).contains("4 of 4 points are not saved");
    }

    @Test
    void aFolderFromALaterReleaseIsRefused() throws IOException {
        sweep(out, "--slurm");
        Path options = saved(out, "sweep.json");
        Files.writeString(options, Files.readString(options).replace("\"format\": 1", "\"format\": 2"));
        assertThat(sweep(out).err()).contains("later release");
    }

    private void copyStoredSweep() throws IOException {
        Path stored = Path.of("src/test/resources/sweep-format-1");
        try (Stream<Path> files = Files.walk(stored)) {
            for (Path file : files.skip(1).toList()) {
                Files.copy(file, out.resolve(stored.relativize(file)));
            }
        }
    }

    /** The stored folder is as format 1 wrote it, half-way. It must stay as it is, and this test must go on passing. */
    @Test
    void anUnfinishedSweepInFormatOneIsResumed() throws IOException {
        copyStoredSweep();
        Cli resumed = sweep(out);
        assertThat(resumed.number("reused")).isEqualTo(2);
        for (int row = 0; row < 3; row++) {
            String barrier = "points." + row + ".barrier";
            assertThat(resumed.number(barrier)).isCloseTo(whole.number(barrier), within(1e-6)); // As above.
        }
        assertThat(resumed.number("points.1.exit.0")).isEqualTo(-0.10103125788101083);
        assertThat(resumed.number("points.1.attractor.at.0")).isEqualTo(-0.9456492739235914);
        assertThat(resumed.field("points.3.note").getAsString()).contains("vanished");
    }

    @Test
    void pointsFromAnotherReleaseBringAWarning() throws IOException {
        sweep(out, "--shard", "4/4");
        Path file = saved(out, "4.json");
        Files.writeString(file, Files.readString(file).replaceFirst("\"version\": \"[^\"]*", "\"version\": \"0.9"));
        assertThat(sweep(out, "--shard", "4/4").err()).contains("release 0.9");
    }

    @Test
    void theScriptRunsItsShareWhateverTheNames() throws IOException, InterruptedException {
        Path folder = out.resolve("it's $(touch hit) `x`\n%a");
        Path file = Files.writeString(out.resolve("a b.toml"), WELL);
        List<String> words = new ArrayList<>(List.of("sweep", "--slurm", file.toString(), "--set", "k=(1)"));
        words.addAll(OPTIONS);
        assertThat(Cli.run(folder, words.toArray(String[]::new)).file("sweep.sbatch"))
                .contains("#SBATCH --array=1-4\n");
        Files.delete(file);

        ProcessBuilder task =
                new ProcessBuilder("sh", folder.resolve("sweep.sbatch").toString()).redirectErrorStream(true);
        task.environment().put("SLURM_ARRAY_TASK_ID", "4");
        Process process = task.start();
        assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("Shard 4/4 is saved");
        assertThat(process.waitFor()).isZero();
        assertThat(sweep(folder, "--set", "k=(1)", "--merge").err()).contains("3 of 4 points are not saved");
    }

    @Test
    void aValueWithSingularNoiseIsARowUnlessAllAre() throws IOException {
        Path file = Files.writeString(out.resolve("m.toml"), WELL + "[noise]\nsigma = [[\"k - 1\", 0], [0, 1]]\n");
        Cli some = Cli.run(
                out, "sweep", file.toString(), "--vary", "k=1:2:2", "--n", "65", "--solver", "olim", "--no-plots");
        assertThat(some.field("points.0.note").getAsString()).contains("could not be computed", "noise");
        assertThat(some.number("points.1.barrier")).isCloseTo(0.5, within(1e-6)); // As above.
        Cli all = Cli.run(out, "sweep", file.toString(), "--vary", "h=0:0.1:2", "--n", "65", "--solver", "olim");
        assertThat(all.status()).isEqualTo(2);
        assertThat(all.file("sweep.csv"))
                .startsWith("value,kind,attractor_x,attractor_y,barrier,prefactor,note")
                .contains("\n2");
    }

    @Test
    void aPointThatWasNotCheckedServesOnlyARunWithoutChecks() {
        sweep(out, "--no-check");
        assertThat(sweep(out, "--no-check").number("reused")).isEqualTo(4);
        // Past the fold there was nothing to check.
        assertThat(sweep(out).number("reused")).isEqualTo(1);
        assertThat(sweep(out, "--no-check").number("reused")).isEqualTo(4);
    }

    @Test
    void warningsSavedWithoutCodesAreKept() throws IOException {
        copyStoredSweep();
        Path file = saved(out, "2.json");
        Files.writeString(file, Files.readString(file).replace("[]", "[\"an old doubt\"]"));
        Cli resumed = sweep(out);
        assertThat(resumed.err()).contains("at h = 0.1: an old doubt");
        assertThat(resumed.field("points.1.warnings.0").getAsString()).isEqualTo("an old doubt");
    }

    @Test
    void anArrayBeyondSlurmsUsualLimitBringsANote() {
        Cli run = Cli.run(out, "sweep", "maier-stein", "--vary", "beta=1:2:3000", "--slurm", "2000");
        assertThat(run.out()).contains("2000 tasks", "MaxArraySize");
    }

    @Test
    void valuesAreTheDecimalsThatOneWouldWrite() {
        assertThat(Range.parse("a=0.1:0.5:5").value(2)).isEqualTo(0.3);
        assertThat(Range.parse("a = −0.3:0.6:4").value(1)).isZero();
        assertThat(Range.parse("a=1e-3:10:5:log").value(2)).isEqualTo(0.1);
    }

    @Test
    void maierSteinFallsPastItsBifurcation() {
        Cli run = Cli.run(out, "sweep", "maier-stein", "--vary", "beta=3:10:2", "--n", "65");
        // Exact, and by shooting; the accuracy asked of escape for this model.
        assertThat(run.number("points.0.barrier")).isCloseTo(0.5, within(1e-8));
        assertThat(run.number("points.1.barrier")).isCloseTo(0.3400414033, within(1e-8));
        assertThat(run.field("points.1.prefactor").isJsonNull()).isTrue();
        assertThat(out.resolve("barrier.png")).isNotEmptyFile();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            --vary bta=1:2:3; Did you mean 'beta'?
            --vary beta=1:2; NAME=LOW:HIGH:COUNT
            --vary beta=1:2:0.5; not a step
            --vary beta=1:NaN:3; not a finite number
            --vary beta=1:2:1; COUNT of 2 or more
            --vary beta=1:2:99999; from 1 to 10000
            --vary beta=0:2:3:log; must be positive
            --vary beta=1:2:3 --shard 0/3; K from 1 to M
            --vary beta=1:2:3 --shard 1/3 --merge; separate steps
            --vary beta=1:2:3 --slurm 0; at least 1
            --vary beta=1:2:3 --from 9,9; outside the domain
            --vary beta=1:2:3 --n 40000; largest that fits
            """)
    void badInputIsRefusedAndWritesNothing(String options, String cause) {
        Cli run = Cli.run(out, ("sweep maier-stein " + options).split(" ", -1));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(cause);
        assertThat(out).isEmptyDirectory();
    }
}
