package org.quasipot.experiments.internal.sweep;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quasipot.experiments.internal.output.Quoting;

/**
 * The job array that runs a sweep's shards. It uses the Java and the class path of this run, and a copy of the model,
 * so later edits to the model file do not reach jobs that wait in the queue. No text from the user enters a directive,
 * where quotes would not protect it.
 */
final class SlurmScript {
    static final String FILE = "sweep.sbatch";

    /** Slurm's default MaxArraySize is 1001, and the tasks are numbered from 1. */
    static final int USUAL_LIMIT = 1000;

    private static final double MEGABYTE = 1 << 20;

    /** The heap is twice a point's memory and this much, which leaves the collector its share. */
    private static final int BASE_HEAP_MEGABYTES = 256;

    /** What a JVM takes beyond its heap. */
    private static final int OUTSIDE_HEAP_MEGABYTES = 256;

    private static final String TEMPLATE = """
            #!/bin/sh
            #SBATCH --job-name=quasipot-sweep
            #SBATCH --array=1-%1$s
            #SBATCH --cpus-per-task=1
            #SBATCH --mem=%2$sM
            #SBATCH --output=quasipot-sweep-%%A_%%a.log
            #
            # Submit with:       sbatch sweep.sbatch
            # Afterwards, run:   sh sweep.sbatch merge
            # Give sbatch your partition, account and time limit. A second submission does only what is missing.
            set -eu
            export LC_ALL=%6$s
            cd %3$s

            if [ "${1:-}" = merge ]; then
                shift
                set -- --merge "$@"
            else
                set -- --threads 1 --shard "${SLURM_ARRAY_TASK_ID:?submit this script with sbatch, or pass it the word merge}/%1$s"
            fi

            exec %4$s \\
                %5$s "$@"
            """;

    private SlurmScript() {}

    /** Returns the script; the arguments are those of the whole sweep, starting with the command. */
    static String of(Sweep sweep, int tasks, List<String> arguments) {
        long heap = BASE_HEAP_MEGABYTES + (long) (2 * sweep.bytes() / MEGABYTE);
        List<String> java = List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heap + "m",
                // This also makes the serial collector the default, and leaves a choice in the environment valid.
                "-XX:ActiveProcessorCount=1",
                "-cp",
                System.getProperty("java.class.path"),
                "org.quasipot.experiments.Main");
        return TEMPLATE.formatted(
                Integer.toString(tasks),
                Long.toString(heap + OUTSIDE_HEAP_MEGABYTES),
                Quoting.shell(Path.of("").toAbsolutePath().toString()),
                words(java),
                words(arguments),
                Quoting.shell(locale()));
    }

    /** Returns this run's locale if it is in UTF-8: that one is known to be installed, and C.UTF-8 is not everywhere. */
    private static String locale() {
        return Stream.of("LC_ALL", "LC_CTYPE", "LANG")
                .map(System::getenv)
                .filter(name -> name != null && !name.isEmpty())
                .findFirst()
                .filter(name -> "UTF-8".equals(System.getProperty("native.encoding")))
                .orElse("C.UTF-8");
    }

    private static String words(List<String> words) {
        return words.stream().map(Quoting::shell).collect(Collectors.joining(" "));
    }
}
