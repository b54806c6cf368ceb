package org.quasipot.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs each {@code ./quasipot} line of the {@code sh} blocks in the README and the manual. A page has a folder of its
 * own, which holds what its lines redirect to and each {@code toml} block that starts with a comment naming a file.
 */
class ManualTest {
    private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
    private static final Pattern BLOCK = Pattern.compile("(?ms)^ *```(\\w*)\\R(.*?)^ *```");
    private static final Pattern NAMED_FILE = Pattern.compile("\\s*# ([\\w-]+\\.toml)\\R");
    private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*\"|'[^']*'|[^\\s\"'])+");
    private static final Pattern QUOTED = Pattern.compile("\"([^\"]*)\"|'([^']*)'");
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#\\s]*)#?([^)]*)\\)");
    private static final List<String> WITHOUT_RESULTS =
            List.of("examples", "completion", "help", "--help", "--version");

    static List<String> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(Stream.of(ROOT.resolve("README.md")), docs.sorted())
                    .map(page -> ROOT.relativize(page).toString())
                    .filter(page -> page.endsWith(".md") && Files.exists(ROOT.resolve(page)))
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyCommandShownSucceeds(String page, @TempDir Path folder) throws IOException {
        Matcher block = BLOCK.matcher(Files.readString(ROOT.resolve(page)));
        while (block.find()) {
            Matcher named = NAMED_FILE.matcher(block.group(2));
            if (block.group(1).equals("toml") && named.lookingAt()) {
                Files.writeString(folder.resolve(named.group(1)), block.group(2));
            } else if (block.group(1).equals("sh")) {
                for (String line : commands(block.group(2))) {
                    run(line, folder);
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsToAFileAndItsHeading(String page) throws IOException {
        Path from = ROOT.resolve(page);
        for (MatchResult link :
                LINK.matcher(prose(from).replaceAll("`[^`]*`", "")).results().toList()) {
            Path to = link.group(1).isEmpty() ? from : from.resolveSibling(link.group(1));
            assertThat(to).exists();
            if (!link.group(2).isEmpty()) {
                assertThat(anchors(to)).as(link.group()).contains(link.group(2));
            }
        }
    }

    private static String prose(Path page) throws IOException {
        return BLOCK.matcher(Files.readString(page)).replaceAll("");
    }

    /** Returns the names that GitHub gives the headings. */
    private static List<String> anchors(Path page) throws IOException {
        return prose(page)
                .lines()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .strip()
                        .replace(' ', '-'))
                .toList();
    }

    @Test
    void linesAreReadAsAShellReadsThem() {
        assertThat(commands("mvn verify\n./quasipot tpt m --a \"x < 0\" \\\n  --set='a=1' # note\n"))
                .singleElement()
                .satisfies(line -> assertThat(words(line)).containsExactly("tpt", "m", "--a", "x < 0", "--set=a=1"));
    }

    private static List<String> commands(String block) {
        return block.replaceAll("\\\\\\R", " ")
                .lines()
                .map(String::strip)
                .filter(line -> line.startsWith("./quasipot "))
                .toList();
    }

    private static List<String> words(String line) {
        return WORD.matcher(line)
                .results()
                .skip(1)
                .takeWhile(
                        word -> !word.group().startsWith("#") && !word.group().equals("|"))
                .map(word -> QUOTED.matcher(word.group()).replaceAll("$1$2"))
                .toList();
    }

    private static void run(String line, Path folder) throws IOException {
        List<String> words = words(line);
        int redirect = words.indexOf(">");
        List<String> arguments = new ArrayList<>();
        for (String word : redirect < 0 ? words : words.subList(0, redirect)) {
            boolean isOut =
                    !arguments.isEmpty() && arguments.get(arguments.size() - 1).equals("--out");
            arguments.add(isOut ? folder.resolve(word).toString() : located(word, folder));
        }
        if (!arguments.contains("--out") && !WITHOUT_RESULTS.contains(arguments.get(0))) {
            arguments.addAll(List.of(
                    "--out", folder.resolve("out").resolve(arguments.get(0)).toString()));
        }
        Cli run = Cli.plain(arguments.toArray(String[]::new));
        assertThat(run.status()).as("%s%n%s", line, run.err()).isZero();
        if (redirect >= 0) {
            Files.writeString(folder.resolve(words.get(redirect + 1)), run.out());
        }
    }

    /** A JVM cannot change its working folder, so a word that names a file is given in full. */
    private static String located(String word, Path folder) {
        return Stream.of(folder, ROOT)
                .filter(base -> word.matches("[\\w./-]+"))
                .map(base -> base.resolve(word))
                .filter(Files::isRegularFile)
                .map(Path::toString)
                .findFirst()
                .orElse(word);
    }
}
