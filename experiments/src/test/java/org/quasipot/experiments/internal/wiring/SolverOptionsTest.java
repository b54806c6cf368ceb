package org.quasipot.experiments.internal.wiring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.march.Marcher;
import org.quasipot.solvers.asr.AcuteNeighborhood;
import org.quasipot.solvers.ejm.FailSafe;
import org.quasipot.solvers.ejm.JetUpdate;
import org.quasipot.solvers.ejm.OblongNeighborhood;
import picocli.CommandLine;

class SolverOptionsTest {
    private static WiredSolver build(String arguments) {
        String[] words = arguments.isEmpty() ? new String[0] : arguments.split(" ");
        return CommandLine.populateCommand(new SolverOptions(), words).build();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                    | guided          | nearest characteristic smallest shot
            --solver EJM                          | ejm             | oblong jet paper fail-safe
            --solver jm                           | jm              | ball jet paper fail-safe
            --solver olim                         | olim            | ball midpoint smallest none
            --solver asr                          | asr             | acute endpoint smallest none
            --solver olim --update jet            | jm              | ball jet paper fail-safe
            --solver ejm --update midpoint        | oblong+midpoint | oblong midpoint smallest none
            --neighborhood acute --update jet     | acute+jet       | acute jet paper fail-safe
            --neighborhood acute                  | asr             | acute endpoint smallest none
            --update jet                          | ejm             | oblong jet paper fail-safe
            --solver ball+endpoint                | ball+endpoint   | ball endpoint smallest none
            --solver ejm --fail-safe off          | ejm             | oblong jet paper none
            --solver ejm:accept-rule=smallest     | ejm             | oblong jet smallest fail-safe
            """)
    void choosesParts(String arguments, String name, String parts) {
        WiredSolver solver = build(arguments);
        assertThat(solver.name()).isEqualTo(name);
        assertThat(solver.settings().values()).startsWith((Object[]) parts.split(" ", -1));
    }

    @Test
    void knobsReachTheirPartsAndTheSummary() {
        WiredSolver wired = build("--solver ejm:reach=5 --stencil-size 7 --bins 64 --knob screening=off");
        Marcher marcher = (Marcher) wired.solver();
        assertThat(marcher.neighborhood()).isEqualTo(new OblongNeighborhood(7, 64));
        assertThat(marcher.update()).isEqualTo(new JetUpdate(false));
        assertThat(marcher.finisher()).isEqualTo(new FailSafe(5));
        assertThat(wired.settings()).containsEntry("bins", 64).containsEntry("screening", false);
    }

    @Test
    void aSharedKnobGoesToEachSolverThatHasItAndDoesNotSetIt() {
        List<WiredSolver> solvers =
                SolverCatalog.builtIn().buildAll(List.of("asr", "asr:alpha=0.5", "olim"), Map.of("alpha", "0.9"));
        assertThat(((Marcher) solvers.get(0).solver()).neighborhood()).isEqualTo(new AcuteNeighborhood(0.9));
        assertThat(((Marcher) solvers.get(1).solver()).neighborhood()).isEqualTo(new AcuteNeighborhood(0.5));
        assertThat(solvers.get(2).settings()).doesNotContainKey("alpha");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --solver fmm                                | guided, ejm, jm, olim, asr
            --neighborhood round                        | oblong, acute, ball, nearest
            --update simpson                            | jet, midpoint, endpoint, characteristic
            --solver ejm --accept-rule first            | smallest, paper
            --neighborhood ball --update characteristic | it needs nearest
            --solver guided --update jet                | nearest+jet cannot work
            --fail-safe on                              | cannot be changed
            --solver ejm --finisher shot                | shot cannot work
            --solver ejm --K 10                         | K does not apply to ejm, whose knobs are bins,
            --alpha 0.5                                 | alpha does not apply to guided
            --solver olim:alpha=0.5                     | alpha does not apply to olim
            --solver olim --K 1                         | at least 2
            --solver olim --K 2.5                       | whole number
            --solver asr --alpha 1                      | below 1
            --solver asr --alpha NaN                    | must be a number
            --solver ejm --fail-safe maybe              | on or off
            --solver olim:20                            | as in olim:K=20
            --solver olim:K=3:k=4                       | both 3 and 4
            --solver olim:K=3 --K 4                     | both by an option and in olim:K=3
            --solver ball+jet --update midpoint         | both by an option and in ball+jet
            --plugin missing.jar                        | is not a file
            """)
    void refusesWithTheReason(String arguments, String reason) {
        assertThatThrownBy(() -> build(arguments))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(reason);
    }
}
