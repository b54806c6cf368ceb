package org.quasipot.experiments.campaign;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.quasipot.experiments.Cli;

/** Runs the commands on one model as a user would, and holds each number against its stated error. */
final class Trial {
    /** Barriers are known to about this share, since the model's numbers are rounded. */
    private static final double ROUNDING = 1e-11;

    /** What the manual states for prefactors. */
    private static final double PREFACTOR = 1e-3;

    /** The manual states that this share of the nodes is within three times {@code U_error}. */
    private static final double COVERED = 0.95;

    /** The known time runs from attractor to attractor. That between their vicinities is shorter by under this share. */
    private static final double VICINITIES = 2e-3;

    /** Numbers outside their stated error, of runs that gave no warning. */
    final List<String> silentMisses = new ArrayList<>();

    /** The same of runs that did. */
    final List<String> warnedMisses = new ArrayList<>();

    /** The codes of all warnings. */
    final Set<String> warnings = new TreeSet<>();

    private final Known known;
    private final Path folder;
    private final int nodes;
    private final List<String> misses = new ArrayList<>();

    Trial(Known known, Path folder, int nodes, boolean withLandscape) throws IOException {
        this.known = known;
        this.folder = folder;
        this.nodes = nodes;
        Files.writeString(Files.createDirectories(folder).resolve("model.toml"), known.toml());
        String from = Arrays.stream(known.from()).mapToObj(Double::toString).collect(Collectors.joining(","));
        if (known.time().isPresent()) {
            run(this::escape, "escape", "--from", from, "--eps", known.barrier() / 8 + "," + known.barrier() / 30);
        } else {
            // At so small an eps the formula needs no second method, and no time is known to hold one against.
            run(this::escape, "escape", "--from", from, "--eps", "" + known.barrier() / 1e4, "--no-check");
        }
        if (known.from().length <= 2) {
            run(this::solve, "solve", "--from", from, "--stop", "boundary");
            if (withLandscape && !Double.isNaN(known.wells().lowest())) {
                run(this::landscape, "landscape");
            }
        }
    }

    private void run(Consumer<Cli> judge, String command, String... options) {
        List<String> words = new ArrayList<>(
                List.of(command, folder.resolve("model.toml").toString(), "--no-plots", "--threads", "1"));
        words.addAll(known.from().length == 2 ? List.of("--n", "" + nodes) : List.of());
        words.addAll(List.of(options));
        Cli run = Cli.run(folder.resolve("out"), words.toArray(String[]::new));
        misses.clear();
        if (run.status() != 0) {
            silentMisses.add(command + " failed: " + run.err());
            return;
        }
        judge.accept(run);
        run.warningCodes().forEach(code -> warnings.add(command + ":" + code));
        misses.forEach(miss -> (run.warningCodes().isEmpty() ? silentMisses : warnedMisses).add(command + " " + miss));
    }

    private void escape(Cli run) {
        double error = number(run, "exits.0.barrier_error");
        hold("barrier", number(run, "barrier"), known.barrier(), error + ROUNDING * known.barrier());
        if (!Double.isNaN(known.prefactor() + number(run, "flux_prefactor"))) {
            hold("prefactor", number(run, "flux_prefactor"), known.prefactor(), PREFACTOR * known.prefactor());
        }
        known.time().ifPresent(exact -> {
            for (int row = 0; row < 2; row++) {
                double time = number(run, "times." + row + ".time");
                double truth = exact.applyAsDouble(run.number("times." + row + ".eps"));
                hold(
                        "time " + row,
                        time,
                        truth,
                        (number(run, "times." + row + ".time_error") + VICINITIES) * Math.max(time, truth));
            }
        });
    }

    private void solve(Cli run) {
        hold(
                "saddle",
                number(run, "saddles.0.U"),
                known.barrier(),
                number(run, "saddles.0.U_error") + ROUNDING * known.barrier());
        holdNodes(run, "solution.npz", x -> {
            double u = known.wells().u().applyAsDouble(x);
            return known.wells().home().test(x) && u < known.barrier() ? u : Double.NaN;
        });
    }

    private void landscape(Cli run) {
        double edge = known.from().length == 2 ? number(run, "boundary_level") : Double.NaN;
        holdNodes(run, "landscape.npz", x -> {
            double u = known.wells().u().applyAsDouble(x) - known.wells().lowest();
            return u >= edge ? Double.NaN : u;
        });
    }

    /** Takes the exact U where it is known, and NaN elsewhere. */
    private void holdNodes(Cli run, String archive, ToDoubleFunction<double[]> exact) {
        double[] x = run.array(archive, "x");
        double[] y = known.from().length == 2 ? run.array(archive, "y") : new double[1];
        double[] u = run.array(archive, "U");
        double[] error = run.array(archive, "U_error");
        int count = 0;
        int covered = 0;
        for (int node = 0; node < u.length; node++) {
            double truth = exact.applyAsDouble(
                    Arrays.copyOf(new double[] {x[node % x.length], y[node / x.length]}, known.from().length));
            count += Double.isNaN(truth) ? 0 : 1;
            covered += Math.abs(u[node] - truth) <= 3 * error[node] + ROUNDING * known.barrier() ? 1 : 0;
        }
        if (count == 0 || covered < COVERED * count) {
            misses.add("U is within three times U_error at " + covered + " of " + count + " nodes");
        }
    }

    /** A number that is absent misses too. */
    private void hold(String name, double value, double truth, double error) {
        if (!(Math.abs(value - truth) <= error)) {
            misses.add(name + " is " + value + " ± " + (float) error + ", not " + truth);
        }
    }

    private static double number(Cli run, String path) {
        try {
            return run.field(path).isJsonNull() ? Double.NaN : run.number(path);
        } catch (IndexOutOfBoundsException noSuchEntry) {
            return Double.NaN;
        }
    }
}
