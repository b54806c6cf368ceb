package org.quasipot.experiments.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quasipot.experiments.Cli;
import org.quasipot.experiments.internal.cli.OptionList;

/** Whatever worked with release 1.0.0 still works. Its stored lists and plugin are never edited to get a pass. */
class ReleaseTest {
    private static final Path RELEASE = Path.of("src/test/resources/release-1.0.0");

    private static List<String> released(String list) throws IOException {
        return Files.readAllLines(RELEASE.resolve(list));
    }

    private static List<String> lost(List<String> released, Set<String> current) {
        assertThat(released).isNotEmpty();
        return released.stream().filter(fact -> !current.contains(fact)).toList();
    }

    @Test
    void noSignatureIsLostAndNoInterfaceDemandsMore() throws IOException {
        Set<String> released = new TreeSet<>(released(ReleaseLists.SIGNATURES));
        assertThat(released).isNotEmpty();
        assertThat(Signatures.breaks(released, Signatures.ofProduct())).isEmpty();
    }

    @Test
    void noOptionIsLost() throws IOException {
        assertThat(lost(released(ReleaseLists.OPTIONS), OptionList.ofProduct())).isEmpty();
    }

    /** Returns each run's command line, followed by its keys. */
    static Stream<Named<List<String>>> runs() throws IOException {
        List<List<String>> runs = new ArrayList<>();
        for (String line : released(ReleaseLists.RESULTS)) {
            if (line.startsWith(ReleaseLists.RUN)) {
                runs.add(new ArrayList<>());
            }
            runs.get(runs.size() - 1).add(line.replace(ReleaseLists.RUN, ""));
        }
        return runs.stream().map(run -> Named.of(run.get(0), run));
    }

    @ParameterizedTest
    @MethodSource("runs")
    void noResultKeyIsLost(List<String> run, @TempDir Path out) throws IOException {
        assertThat(lost(run.subList(1, run.size()), ResultKeys.of(run.get(0), out)))
                .isEmpty();
    }

    /** The plugin's solvers have a part of its own in every role, and each part only passes its work on to asr's. */
    @ParameterizedTest
    @ValueSource(strings = {"relayed", "relayed-whole"})
    void aPluginCompiledAgainstTheReleaseRuns(String solver, @TempDir Path out) {
        double own = solve(out, "rotational", "asr").number("error.sup_u");
        Cli relayed = solve(out, "rotational", solver);
        assertThat(relayed.status()).as(relayed.err()).isZero();
        assertThat(relayed.number("error.sup_u")).isEqualTo(own);
        assertThat(relayed.number("counts.relayed_nodes")).isPositive();
        assertThat(relayed.err()).contains("the plugin has a doubt");
    }

    @ParameterizedTest
    @CsvSource({
        "phase-cycle, relayed, periodic axes",
        "coral, relayed, walls",
        "phase-cycle, relayed-whole, periodic axes",
        "balanced-reactions, relayed-whole, reactions"
    })
    void thatPluginIsNeverGivenAKindOfModelThatItCannotKnow(
            String model, String solver, String kind, @TempDir Path out) {
        Cli run = solve(out, model, solver);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(kind);
    }

    private static Cli solve(Path out, String model, String solver) {
        String plugin = RELEASE.resolve("plugin.jar").toString();
        return Cli.run(out, "solve", model, "--n", "33", "--no-plots", "--plugin", plugin, "--solver", solver);
    }

    interface Before {
        int kept();

        int dropped();
    }

    interface After {
        int kept();

        int demanded();

        default int offered() {
            return 0;
        }
    }

    @Test
    void bothKindsOfBreakAreSeen() {
        assertThat(Signatures.breaks(factsOf(Before.class), factsOf(After.class)))
                .containsExactly("lost T: int dropped()", "new T: must implement int demanded()");
    }

    private static Set<String> factsOf(Class<?> type) {
        return Signatures.of(type).stream()
                .map(fact -> "T" + fact.substring(fact.indexOf(':')))
                .collect(Collectors.toSet());
    }
}
