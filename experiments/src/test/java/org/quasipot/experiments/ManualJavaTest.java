package org.quasipot.experiments;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compiles and runs the manual's Java statements. A comment after a line that prints is the output that it must give.
 * Whole classes are the plugin example, which has its own test.
 */
class ManualJavaTest {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```java\\R(.*?)^```");
    private static final Pattern PRINTED = Pattern.compile("(?m)^System\\.out.*; // (.*)$");
    private static final String IMPORTS = Stream.of(
                    "core",
                    "core.dynamics",
                    "core.escape",
                    "core.geometry",
                    "core.landscape",
                    "core.march",
                    "core.meshfree",
                    "core.model",
                    "core.notice",
                    "core.regions",
                    "core.study",
                    "tpt.study",
                    "core.sde",
                    "core.simulation",
                    "solvers.asr",
                    "solvers.ejm",
                    "solvers.ejm.guided",
                    "solvers.olim",
                    "tpt")
            .collect(Collectors.joining(".*; import org.quasipot.", "import java.util.*; import org.quasipot.", ".*;"));

    static List<Named<String>> snippets() throws IOException {
        List<Named<String>> snippets = new ArrayList<>();
        for (String page : ManualTest.pages()) {
            BLOCK.matcher(Files.readString(Path.of("..", page)))
                    .results()
                    .map(block -> block.group(1))
                    .filter(code -> !code.contains("import "))
                    .forEach(code -> snippets.add(Named.of(page, code)));
        }
        return snippets;
    }

    @ParameterizedTest
    @MethodSource("snippets")
    void runsAndPrintsWhatItsCommentsSay(String code, @TempDir Path folder) throws Exception {
        Path source = Files.writeString(
                folder.resolve("Snippet.java"),
                IMPORTS + " public class Snippet { public static void run(java.io.PrintStream out) throws Exception {\n"
                        + code.replace("System.out", "out") + "}}");
        String[] options = {
            "-proc:none", "-encoding", "UTF-8", "-cp", System.getProperty("java.class.path"), source + ""
        };
        assertThat(ToolProvider.findFirst("javac").orElseThrow().run(System.out, System.err, options))
                .isZero();

        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        Locale locale = Locale.getDefault(Locale.Category.FORMAT);
        Locale.setDefault(Locale.Category.FORMAT, Locale.ROOT);
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            loader.loadClass("Snippet")
                    .getMethod("run", PrintStream.class)
                    .invoke(null, new PrintStream(printed, true, UTF_8));
        } finally {
            Locale.setDefault(Locale.Category.FORMAT, locale);
        }
        assertThat(printed.toString(UTF_8).lines())
                .containsExactlyElementsOf(PRINTED.matcher(code)
                        .results()
                        .map(line -> line.group(1))
                        .toList());
    }
}
