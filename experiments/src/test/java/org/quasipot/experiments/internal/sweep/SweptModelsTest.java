package org.quasipot.experiments.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipot.core.internal.Numbers;
import org.quasipot.experiments.Cli;

/** A sweep gives each kind of model's known numbers. Barriers are held to 1e-7 and prefactors to 0.1%, as for escape. */
class SweptModelsTest {
    @TempDir
    Path out;

    private Cli sweep(String model, String options) {
        return Cli.run(out, ("sweep " + model + " --no-plots " + options).split(" ", -1));
    }

    /** The values are exact, or by quadrature. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            budworm        | --vary r=0.5:0.5:1 --from 7                  | 1.999515867  | 34.52423
            maier-stein-3d | --vary beta=3:3:1                            | 0.5          | 0.541752
            josephson      | --vary current=0.5:0.5:1 --n 65              | 0.684853256  | 11.29214
            """)
    void barrierAndPrefactor(String model, String options, double barrier, double prefactor) {
        Cli run = sweep(model, options);
        assertThat(run.number("points.0.barrier") / barrier).isCloseTo(1, within(1e-7));
        assertThat(run.number("points.0.prefactor") / prefactor).isCloseTo(1, within(1e-3));
        assertThat(run.field("points.0.note").isJsonNull()).isTrue();
        assertThat(run.err()).isEmpty();
    }

    @Test
    void pointsOfOneVariableAreSavedAndReadBack() {
        String options = "--vary r=0.5:0.35:2 --from 7";
        String table = sweep("budworm", options).file("sweep.csv");
        assertThat(table).startsWith("value,kind,attractor_x,barrier,").contains("vanished near r = 0.38397");
        assertThat(sweep("budworm", options + " --merge").file("sweep.csv")).isEqualTo(table);
        assertThat(sweep("budworm", "--vary r=0.5:0.35:2 --from 7,0").err()).contains("one number for each variable");
    }

    @Test
    void noExitIsFoundBehindAWall() {
        // Above a grazing of 0.393 the saddle and the other attractor have left through the wall C = 0.
        Cli run = sweep("coral", "--vary grazing=0.3:0.45:2 --from 0,0.56 --n 65");
        assertThat(run.number("points.0.barrier")).isPositive();
        assertThat(run.field("points.1.barrier").isJsonNull()).isTrue();
        assertThat(run.number("points.1.attractor.at.1")).isCloseTo(0.56, within(1e-10));
    }

    @Test
    void aNoteGivesThePrefactorOfBothEqualExits() throws IOException {
        Path model = Files.writeString(out.resolve("two-exits.toml"), """
                [parameters]
                a = 1
                [drift]
                x = "(a*x^4)/(0.0625 + x^4) + 0.0625/(0.0625 + y^4) - x"
                y = "(a*y^4)/(0.0625 + y^4) + 0.0625/(0.0625 + x^4) - y"
                [domain]
                x = [0, 3]
                y = [0, 3]
                """);
        Cli run = sweep(model.toString(), "--vary a=1.2:1.2:1 --from 1,1 --n 65");
        assertThat(run.field("points.0.note").getAsString())
                .contains("P = " + Numbers.digits(run.number("points.0.flux_prefactor"), 4));
    }

    @Test
    void aSolverThatCannotDoTheModelIsRefusedAtOnce() {
        assertThat(sweep("coral", "--vary grazing=0.3:0.4:2 --solver ejm").err())
                .contains("walls");
        assertThat(sweep("budworm", "--vary r=0.4:0.5:2 --solver ejm").err()).contains("quadrature");
        assertThat(out).isEmptyDirectory();
    }
}
