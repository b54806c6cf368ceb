package org.quasipot.experiments.benchmarks;

import java.util.Collection;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.NoBenchmarksException;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Statistics;

/**
 * Runs the benchmarks whose names match a regular expression, and prints their times in yardsticks. The yardstick is
 * measured before and after, so that a machine whose load changed gives itself away.
 */
public final class Benchmarks {
    /** Two measurements of the yardstick on an idle machine agree to this ratio. */
    private static final double STEADY = 1.1;

    private static final String YARDSTICK = Pattern.quote(YardstickBenchmark.class.getName());
    private static final double NANOSECONDS_PER_SECOND = 1e9;

    private Benchmarks() {}

    public static void main(String[] arguments) throws RunnerException {
        String chosen = arguments.length == 0 ? "." : arguments[0];
        if (Pattern.compile(chosen).matcher(Accuracy.class.getName()).find()) {
            Accuracy.print();
        }
        double before = yardstick();
        Collection<RunResult> results;
        try {
            results = new Runner(options(chosen).exclude(YARDSTICK).build()).run();
        } catch (NoBenchmarksException e) {
            print("%nNo timed benchmark matches %s. One yardstick is %.4f s.%n", chosen, before);
            return;
        }
        double after = yardstick();
        double unit = Math.min(before, after);

        print("%nOne yardstick was %.4f s before and %.4f s after; the smaller is used.%n", before, after);
        if (Math.max(before, after) > STEADY * unit) {
            print("The machine was not idle, so do not publish these figures.%n");
        }
        print("%n%-76s %12s %12s %12s%n", "Benchmark", "median s", "yardsticks", "best");
        results.forEach(result -> report(result, unit));
    }

    private static double yardstick() throws RunnerException {
        RunResult result =
                new Runner(options(YARDSTICK).verbosity(VerboseMode.SILENT).build()).runSingle();
        return result.getPrimaryResult().getStatistics().getMin() * secondsPerUnit(result.getParams());
    }

    /** The launcher runs the product with the same collector. */
    private static ChainedOptionsBuilder options(String names) {
        return new OptionsBuilder()
                .include(names)
                .jvmArgsPrepend("-XX:+UseSerialGC")
                .shouldFailOnError(true);
    }

    private static void report(RunResult result, double yardstick) {
        BenchmarkParams run = result.getParams();
        String name =
                run.getBenchmark().substring(Benchmarks.class.getPackageName().length() + 1);
        String parameters = run.getParamsKeys().stream()
                .map(key -> " " + key + "=" + run.getParam(key))
                .collect(Collectors.joining());
        Statistics times = result.getPrimaryResult().getStatistics();
        double median = times.getPercentile(50) * secondsPerUnit(run);
        double best = times.getMin() * secondsPerUnit(run);
        print("%-76s %12.3g %12.3g %12.3g%n", name + parameters, median, median / yardstick, best / yardstick);
    }

    private static double secondsPerUnit(BenchmarkParams run) {
        return run.getTimeUnit().toNanos(1) / NANOSECONDS_PER_SECOND;
    }

    private static void print(String format, Object... values) {
        System.out.printf(Locale.ROOT, format, values);
    }
}
