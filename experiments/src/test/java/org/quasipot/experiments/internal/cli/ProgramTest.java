package org.quasipot.experiments.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.model.Examples;
import org.quasipot.experiments.Cli;

class ProgramTest {
    @TempDir
    Path folder;

    static List<String> commands() {
        return Commands.ALL.stream().map(Commands.Entry::name).toList();
    }

    @ParameterizedTest
    @MethodSource("commands")
    void eachCommandIsListedAndHasHelpWithExamples(String name) {
        assertThat(Cli.plain("--help").out()).contains("\n  " + name + " ");
        Cli help = Cli.plain(name, "--help");
        assertThat(help.status()).as(help.err()).isZero();
        assertThat(help.out())
                .startsWith("Usage: quasipot " + name)
                .containsSubsequence("Examples:", "quasipot " + name);
        assertThat(Commands.load(Commands.named(name).orElseThrow())
                        .getCommandSpec()
                        .args())
                .allSatisfy(option -> assertThat(option.description()).isNotEmpty());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "solve maier-stein --out= | --out is empty",
                "solve maier-stein --threads two | is not a whole number",
                "simulate maier-stein --paths 2.5 | is not a whole number",
                "simulate maier-stein --seed 1e30 | is too large",
                "tpt maier-stein --scheme upwind | one of fitted, central",
                "reproduce --only all | is not one of stencils, flow-lines, maier-stein, currents"
            })
    void aBadValueIsRefusedInPlainWords(String words, String cause) {
        Cli run = Cli.plain(words.split(" ", -1));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(cause);
    }

    @Test
    void versionIsThatOfTheBuild() {
        assertThat(Cli.plain("--version").out()).matches("quasipot \\d+\\.\\d+\\.\\d+\\S*\\R");
    }

    @Test
    void completionKnowsCommandsOptionsAndExamples() {
        assertThat(Cli.plain("completion").out())
                .contains("complete -F _complete_quasipot", "_picocli_quasipot_solve", "--no-plots", "maier-stein");
    }

    @Test
    void examplesAreListedAndPrinted() {
        assertThat(Cli.plain("examples").out().lines().map(line -> line.split(" ", -1)[0]))
                .containsExactlyElementsOf(Examples.names());
        assertThat(Cli.plain("examples", "amoc").out()).isEqualTo(Examples.text("amoc"));
        assertThat(Cli.plain("examples", "amok").status()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            slove rotational                       | Did you mean 'solve'?
            solve                                  | no model was given
            solve maier-stien                      | Did you mean 'maier-stein'?
            solve missing/model.toml               | no file
            solve rotational --no-plot             | --no-plots
            solve rotational --n 12.5              | not a number of nodes
            solve rotational --n 2                 | at least 3 nodes
            solve rotational --n 20001             | The largest that fits
            solve rotational --from 1              | X,Y
            solve rotational --from NaN,0          | not a finite number
            solve rotational --stop soon           | never, boundary, saddle
            solve rotational --stop -1             | must be positive
            solve rotational --stop saddle         | needs a saddle
            solve rotational --threads 0           | at least 1
            solve rotational --set a               | NAME=VALUE
            solve rotational --set b=1             | 'b'
            solve rotational --domain 1,-1,0,1     | domain is empty
            solve rotational --dx -x               | not both
            solve --dx -x --dy -y                  | --domain
            solve --dx x --dy y --domain -1,1,-1,1 | attractor
            """)
    void badInputGetsAMessageAndLeavesNoTrace(String words, String message) {
        Cli run = Cli.run(folder.resolve("a/b"), words.split(" ", -1));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).startsWith("error: ").contains(message).doesNotContain("Exception", "\tat ");
        assertThat(run.out()).isEmpty();
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void debugShowsTheStackTrace() {
        assertThat(Cli.run(folder, "solve", "nothing", "--debug").err()).contains("\tat org.quasipot");
    }

    @Test
    void anUnusableFolderIsRefusedBeforeComputing() throws IOException {
        Path file = Files.createFile(folder.resolve("file"));
        // Computing would fail in its own way: this flow has no attractor.
        Cli run = Cli.run(file.resolve("out"), "solve", "--dx", "x", "--dy", "y", "--domain", "-1,1,-1,1");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("is not a folder", "--out");
    }

    @Test
    void failuresAreExplainedThroughWrappers() {
        assertThat(Failure.of(new CompletionException(new InvalidInputException("why"))))
                .isEqualTo(new Failure(2, "bad_input", "why"));
        assertThat(Failure.of(new UncheckedIOException("cannot write a", new IOException("No space left"))))
                .isEqualTo(new Failure(1, "io", "cannot write a: No space left"));
        Failure memory = Failure.of(new CompletionException(new OutOfMemoryError()));
        assertThat(memory.status()).isEqualTo(1);
        assertThat(memory.message()).contains("out of memory", "-Xmx");
        assertThat(Failure.of(new IllegalStateException("odd")).message()).contains("odd", "--debug");
    }

    @Test
    void aMessageWipesTheProgressLineAndCannotSteerTheTerminal() {
        StringWriter err = new StringWriter();
        Terminal terminal = new Terminal(new PrintWriter(new StringWriter()), new PrintWriter(err), true);
        terminal.progress("marching").report(0.5);
        terminal.tell("red\u001b[31m");
        assertThat(err.toString()).matches("\r\\[#{12}\\.{12}] 50% marching\r {39}\rred \\[31m\\R");
    }
}
