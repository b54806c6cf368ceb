package org.quasipot.experiments.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.march.Problem;
import org.quasipot.core.model.Model;
import org.quasipot.core.study.Effort;
import org.quasipot.core.study.MarchStudy;
import org.quasipot.experiments.Cli;
import org.quasipot.solvers.ejm.guided.GuidedMarcher;

class ErrorMapTest {
    /** The manual's bounds: three times the estimate covers 95% of the nodes, and its median is under 50 true ones. */
    @ParameterizedTest
    @CsvSource({"rotational, guided, 129", "polar-noise, guided, 128", "logarithmic, asr, 129"})
    void theEstimateCoversTheErrorWithoutDwarfingIt(String name, String solver, int n, @TempDir Path folder) {
        Cli run = Cli.run(folder, "solve", name, "--solver", solver, "--n", "" + n, "--stop", "boundary", "--no-plots");
        Model model = Model.example(name);
        Mesh mesh = Mesh.of(model.domain(), n);
        double[] u = run.array("solution.npz", "U");
        double[] estimate = run.array("solution.npz", "U_error");
        int[] nodes = IntStream.range(0, u.length)
                .filter(node -> !Double.isNaN(u[node]))
                .toArray();
        double[] error = new double[u.length];
        double[] exact = new double[1];
        for (int node : nodes) {
            model.exact()
                    .orElseThrow()
                    .values(mesh.position(node).x(), mesh.position(node).y(), exact);
            error[node] = Math.abs(u[node] - exact[0]);
        }
        assertThat(nodes.length).isGreaterThan(mesh.size() / 4);
        assertThat(Arrays.stream(nodes)
                        .filter(node -> error[node] <= 3 * estimate[node])
                        .count())
                .isGreaterThan((long) (0.95 * nodes.length));
        assertThat(median(estimate, nodes)).isLessThan(50 * median(error, nodes));
    }

    @Test
    void withoutTheCheckThereIsNoEstimate(@TempDir Path folder) {
        Cli run = Cli.run(folder, "solve", "maier-stein", "--n", "33", "--no-check", "--no-plots");
        assertThat(run.field("saddles.0.U_error").isJsonNull()).isTrue();
        assertThat(Arrays.stream(run.array("solution.npz", "U_error")).allMatch(Double::isNaN))
                .isTrue();
    }

    @Test
    void theEstimateDoesNotDependOnTheThreads() {
        Model model = Model.example("maier-stein");
        PhasePortrait portrait = PhasePortrait.of(model.sde(), model.domain());
        Problem problem = new Problem(model.sde(), Mesh.of(model.domain(), 49), portrait.firstAttractor());
        IntFunction<double[]> errors = threads -> MarchStudy.of(
                        problem, portrait, GuidedMarcher.solver(), Effort.full().onThreads(threads))
                .errors()
                .orElseThrow()
                .field()
                .toArray();
        assertThat(errors.apply(1)).isEqualTo(errors.apply(2));
    }

    @Test
    void aFailureIsJsonToo(@TempDir Path folder) {
        Cli run = Cli.run(folder, "solve", "no-such-model", "--json");
        assertThat(run.status()).isEqualTo(2);
        JsonObject error = JsonParser.parseString(run.out()).getAsJsonObject().getAsJsonObject("error");
        assertThat(error.get("code").getAsString()).isEqualTo("bad_input");
        assertThat(error.get("message").getAsString()).contains("no-such-model");
    }

    private static double median(double[] values, int[] nodes) {
        return Arrays.stream(nodes).mapToDouble(node -> values[node]).sorted().toArray()[nodes.length / 2];
    }
}
