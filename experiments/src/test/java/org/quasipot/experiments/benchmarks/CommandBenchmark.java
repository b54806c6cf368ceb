package org.quasipot.experiments.benchmarks;

import com.google.common.base.Splitter;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Whole commands through the launcher, each in a cold JVM, with figures and checks. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(1)
@Warmup(iterations = 0)
@Measurement(iterations = 3)
public class CommandBenchmark {
    private static final String LAUNCHER =
            Path.of("../quasipot").toAbsolutePath().toString();

    /** A driven Duffing oscillator in the rotating frame. Its trajectories circle dozens of times. */
    private static final String SLOW_SPIRAL = """
            variables = ["Q", "P"]
            [drift]
            Q = "P*(Q^2 + P^2 - 1) - 0.02*Q"
            P = "-Q*(Q^2 + P^2 - 1) + 0.2 - 0.02*P"
            [noise]
            covariance = [[0.04, 0], [0, 0.04]]
            [domain]
            Q = [-1.6, 1.6]
            P = [-1.6, 1.6]
            """;

    private static final int UNITS = 100;

    @Param({
        "solve maier-stein",
        "escape maier-stein",
        "landscape consumer-resource",
        "landscape slow-spiral.toml --n 257",
        "escape ring",
        "escape ring-100.toml",
        "tpt kramers --eps 0.05",
        "tpt toggle-reactions --eps 0.0062 --no-plots"
    })
    public String command;

    private Path folder;

    /** The launcher builds the jar, if need be, before anything is timed. */
    @Setup(Level.Iteration)
    public void prepare() throws IOException, InterruptedException {
        folder = Files.createTempDirectory("quasipot");
        Files.writeString(folder.resolve("slow-spiral.toml"), SLOW_SPIRAL);
        Files.writeString(folder.resolve("ring-100.toml"), ring());
        launch("--version");
    }

    @TearDown(Level.Iteration)
    public void remove() throws IOException {
        MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }

    @Benchmark
    public void run() throws IOException, InterruptedException {
        launch(command);
    }

    private void launch(String arguments) throws IOException, InterruptedException {
        List<String> words = new ArrayList<>(List.of(LAUNCHER));
        words.addAll(Splitter.on(' ').splitToList(arguments));
        Process process = new ProcessBuilder(words)
                .directory(folder.toFile())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        if (process.waitFor() != 0) {
            throw new IllegalStateException("quasipot " + arguments + " ended with status " + process.exitValue());
        }
    }

    /** Bistable units, coupled so strongly that they flip as one. */
    private static String ring() {
        String drift = IntStream.range(0, UNITS)
                .mapToObj(i -> "x%d = 'x%1$d - x%1$d^3 + 500*(x%d - 2*x%1$d + x%d)'\n"
                        .formatted(i, (i + UNITS - 1) % UNITS, (i + 1) % UNITS))
                .collect(Collectors.joining());
        String domain = IntStream.range(0, UNITS)
                .mapToObj("x%d = [-1.5, 1.5]\n"::formatted)
                .collect(Collectors.joining());
        return "[drift]\n" + drift + "[domain]\n" + domain;
    }
}
