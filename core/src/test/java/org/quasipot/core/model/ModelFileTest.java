package org.quasipot.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Vec2;

class ModelFileTest {
    private static final String CLEAN = """
            name = "Well"
            [parameters]
            beta = -0.5
            [definitions]
            r = "x^2 + y^2"
            [drift]
            x = "x - beta*r"
            y = "-y"
            [noise]
            covariance = [[2, "x*y"], ["y*x", 1]]
            [domain]
            x = [-1.5, 1.5]
            y = [-1, 1]
            """;

    private static List<Object> behaviour(Model model) {
        Vec2 point = new Vec2(0.3, 0.7);
        return List.of(
                model.name(),
                model.domain(),
                model.sde().driftAt(point),
                model.sde().covarianceAt(point));
    }

    static List<String> untidyCopies() {
        return List.of(
                "\uFEFF" + CLEAN.replace("\n", "\r\n"),
                CLEAN.replace(" ", "\t").strip(),
                CLEAN.replace(" ", "\u00A0").replace("\n", "\u200B\n"),
                CLEAN.replaceAll("\"(.*?)\"", "“$1”"),
                CLEAN.replaceAll("\"(.*?)\"", "‘$1’"),
                CLEAN.replace("\"Well\"", "\"Well”"),
                "```toml\n" + CLEAN + "```\n",
                CLEAN.replace("-", "−"),
                CLEAN.replace("-", "–"),
                CLEAN.replace("-0.5", "\" -.5\"").replace("1.5]", "'1.5']"),
                CLEAN.replace("[drift]", "[Drift]")
                        .replace("[domain]", "[ DOMAIN ]")
                        .replace("name", "Name"),
                CLEAN.replace("beta", "β₁"),
                CLEAN.replace("beta =", "µ =").replace("beta", "μ"),
                CLEAN.replace("\"x - beta*r\"", "\"\"\"\nx -\n  beta*r\"\"\" # it's “long\""),
                CLEAN.replace("\"y*x\"", "\"y*(x + 1) - y\""));
    }

    @ParameterizedTest
    @MethodSource("untidyCopies")
    void anUntidyFileMeansTheSame(String text) {
        assertThat(behaviour(Model.parse(text, "m.toml"))).isEqualTo(behaviour(Model.parse(CLEAN, "m.toml")));
    }

    @Test
    void textInQuotesIsKeptAsWritten(@TempDir Path folder) throws IOException {
        String name = "Café “A–B” 5\u00A0km";
        Path file = Files.writeString(
                folder.resolve("m.toml"), CLEAN.replace("Well", name), Charset.forName("windows-1252"));
        assertThat(Model.read(file).name()).isEqualTo(name);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            x - beta*r; x - bet*r; line 7, column 10; Did you mean 'beta'?
            "x - beta*r"; '''x -~  2*bet'''; line 8, column 5; Did you mean 'beta'?
            x - beta*r; x\\t-\\tbet; line 7, column 12; unknown name
            beta = -0.5; β = "1 + q"; line 3, column 10; unknown name 'q'
            "y*x"; "y*z"; line 10, column 31; unknown name 'z'
            "-y"; ""; line 8, column 5; empty
            "-y"; "-y +"; line 8, column 10; ends too soon
            [drift]; [dirft]; line 6, column 1; Did you mean 'drift'?
            covariance; covarience; line 10, column 1; Did you mean 'covariance'?
            y = "-y"; v = "-y"; line 8, column 1; variables = ["u", "v"]
            y = "-y"; ``; line 6, column 1; Add y = "FORMULA"
            y = "-y"; x = "-y"; line 8, column 1; given twice
            [noise]; [DRIFT]; line 9, column 1; given twice
            "-y"; -y; line 8; in quotes
            "-y"; "-y; line 8; not valid TOML
            -0.5; -0,5; line 3; not a comma
            -0.5; .5; line 3; digit on each side
            [-1, 1]; [-1., 1.]; line 13; digit on each side
            -0.5; nan; line 3, column 1; finite number
            -0.5; true; line 3, column 1; finite number
            -0.5; "2*r"; line 3, column 9; Move it to [definitions]
            beta =; k.on =; line 3, column 1; cannot contain a dot
            beta =; k-on =; line 3, column 1; cannot be a name
            beta =; x =; line 3, column 1; already a variable
            r =; beta =; line 5, column 1; already a parameter
            x^2 + y^2"; s"~s = "1 + r"; line 6, column 10; r -> s -> r
            [-1, 1]; [1, 1]; line 13, column 9; y runs from 1 to 1
            [-1, 1]; [-1, "x"]; line 13, column 11; rectangle
            [-1.5, 1.5]; [-1,5, 1,5]; line 12, column 1; points in decimals
            name = "Well"; variables = []; line 1, column 1; 1 to 100 variables
            "y*x"; "y*x + max(0, x - 1.4)"; line 10, column 29; must be symmetric
            "x*y"], ["y*x"; 0], [0.5; line 10; must be symmetric
            "x*y"], ["y*x"; 3], [3; line 10, column 19; correlation
            [[2,; [[-2,; line 10, column 16; cannot be negative
            [[2, "x*y"], ["y*x", 1]]; 0.5; line 10, column 1; 2 x 2
            [noise]; [noise]~sigma = 1; line 9, column 1; not both
            """)
    void aFaultIsNamedWithItsPlace(String clean, String faulty, String place, String cause) {
        assertThatThrownBy(() -> Model.parse(CLEAN.replace(clean, faulty.replace('~', '\n')), "m.toml"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("m.toml, " + place)
                .hasMessageContaining(cause);
    }

    @Test
    void limitsAreNamed() {
        assertThatThrownBy(() -> Model.parse("", "m.toml")).hasMessageContaining("Add a section [drift]");
        assertThatThrownBy(() -> Model.parse(CLEAN + "#".repeat(1 << 20), "m.toml"))
                .hasMessageContaining("limit of 1 MB");
        assertThatThrownBy(() -> Model.parse("a = " + "[".repeat(20_000), "m.toml"))
                .isInstanceOf(InvalidInputException.class);
    }

    @Test
    void aLongFileOfCommentsOrOfOtherDataIsNoBurden() {
        String comments = "# A note.\n\n".repeat(90_000);
        assertThatThrownBy(() -> Model.parse(comments + CLEAN.replace("*r", "*q"), "m.toml"))
                .hasMessageStartingWith("m.toml, line 180007, column 15: unknown name 'q'");
        assertThatThrownBy(() -> Model.parse("0.125,0.25,0.375\n".repeat(60_000), "m.csv"))
                .hasMessageStartingWith("m.csv, line 1, ");
        assertThatThrownBy(() -> Model.parse("a = [" + "1,".repeat(500_000), "m.toml"))
                .hasMessageContaining("limit of 50000 items");
    }

    @Test
    void theLocaleDoesNotMatter() {
        String shouted = CLEAN.replace("[drift]", "[DRIFT]").replace("-y", "-min(sin(y), 1.5)");
        String expected = Model.parse(shouted, "m").with("beta", 1234.5).toToml();
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr-TR"));
        try {
            assertThat(Model.parse(shouted, "m").with("beta", 1234.5).toToml()).isEqualTo(expected);
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void aRandomlyDamagedFileIsReadOrRefused() {
        int[] damage = "\"\"''“”[]{}=,.#\\\n \u00A0\0xβ𝛽-e1^(".codePoints().toArray();
        Random random = new Random(5);
        int read = 0;
        for (int trial = 0; trial < 2000; trial++) {
            StringBuilder text = new StringBuilder(CLEAN);
            for (int edit = random.nextInt(3); edit >= 0; edit--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(3), Character.toString(damage[random.nextInt(damage.length)]));
            }
            text.setLength(trial % 5 == 0 ? random.nextInt(text.length()) : text.length());
            try {
                Model.parse(text.toString(), "m.toml");
                read++;
            } catch (InvalidInputException e) {
                assertThat(e.getMessage()).startsWith("m.toml");
            }
        }
        assertThat(read).as("files that were still models").isGreaterThan(20);
    }
}
