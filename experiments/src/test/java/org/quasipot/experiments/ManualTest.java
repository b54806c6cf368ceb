package org.quasipot.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.quasipot.core.model.Examples;

/**
 * Runs each {@code ./quasipot} line of the {@code sh} blocks in the README and the manual. A page has a folder of its
 * own, which holds what its lines redirect to and each {@code toml} block that starts with a comment naming a file.
 * Each {@link ShownNumber} in the prose is checked against the runs above it.
 */
class ManualTest {
    private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
    private static final Pattern BLOCK = Pattern.compile("(?ms)^ *```(\\w*)\\R(.*?)^ *```");
    private static final Pattern NAMED_FILE = Pattern.compile("\\s*# ([\\w-]+\\.toml)\\R");
    private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*\"|'[^']*'|[^\\s\"'])+");
    private static final Pattern QUOTED = Pattern.compile("\"([^\"]*)\"|'([^']*)'");
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#\\s]*)#?([^)\\s]*)[^)]*\\)");
    private static final List<String> WITHOUT_RESULTS =
            List.of("examples", "completion", "help", "--help", "--version");

    static List<String> pages() throws IOException {
        return pagesIn(ROOT).stream()
                .map(page -> ROOT.relativize(page).toString())
                .toList();
    }

    static List<Path> pagesIn(Path root) throws IOException {
        try (Stream<Path> docs = Files.list(root.resolve("docs"))) {
            return Stream.concat(Stream.of(root.resolve("README.md")), docs.sorted())
                    .filter(page -> page.toString().endsWith(".md"))
                    .toList();
        }
    }

    static void saveModels(String page, Path folder) throws IOException {
        for (MatchResult block : BLOCK.matcher(page).results().toList()) {
            Matcher named = NAMED_FILE.matcher(block.group(2));
            if (block.group(1).equals("toml") && named.lookingAt()) {
                Files.writeString(folder.resolve(named.group(1)), block.group(2));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyCommandSucceedsAndGivesTheNumbersShown(String page, @TempDir Path folder) throws IOException {
        String text = Files.readString(ROOT.resolve(page));
        Map<String, Cli> latest = new HashMap<>();
        List<String> wrong = new ArrayList<>();
        Matcher block = BLOCK.matcher(text);
        int proseStart = 0;
        while (block.find()) {
            wrong.addAll(wrongNumbers(text.substring(proseStart, block.start()), latest));
            proseStart = block.end();
            saveModels(block.group(), folder);
            if (block.group(1).equals("sh")) {
                for (String line : commands(block.group(2))) {
                    Cli run = run(line, folder);
                    latest.put("", run);
                    latest.put(words(line).get(0), run);
                }
            }
        }
        wrong.addAll(wrongNumbers(text.substring(proseStart), latest));
        assertThat(wrong).isEmpty();
    }

    private static List<String> wrongNumbers(String prose, Map<String, Cli> latest) {
        List<String> wrong = new ArrayList<>();
        for (ShownNumber shown : ShownNumber.in(prose.replaceAll("`[^`]*`", ""))) {
            assertThat(latest).as("the runs above %s", shown).containsKey(shown.command());
            JsonElement computed = latest.get(shown.command()).field(shown.field());
            if (computed.isJsonNull() || !shown.agreesWith(computed.getAsDouble())) {
                wrong.add(shown.field() + " is " + computed + ", not " + shown.value());
            }
        }
        return wrong;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.1282<!-- U -->              | 0.12824 | 0.12826
            3,260<!-- U -->               | 3264    | 3266
            0.50<!-- escape: U -->        | 0.504   | 0.51
            −6.4e21<!-- U -->             | -6.44e21 | 6.4e21
            109<!-- U within 5% -->       | 114     | 115
            0.1%<!-- error.U at most -->  | 1e-9    | 0.0011
            """)
    void aShownNumberHoldsToItsLastDigit(String text, double right, double wrong) {
        ShownNumber shown = ShownNumber.in("It is " + text + ".").get(0);
        assertThat(shown.agreesWith(right)).isTrue();
        assertThat(shown.agreesWith(wrong)).isFalse();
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

    @Test
    void theGalleryShowsEveryExample() throws IOException {
        assertThat(Pictures.PICTURE
                        .matcher(Files.readString(ROOT.resolve("docs/gallery.md")))
                        .results()
                        .map(picture -> picture.group(3).split(" ", -1)[1]))
                .containsExactlyInAnyOrderElementsOf(Examples.names());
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

    static Cli run(String line, Path folder) throws IOException {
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
        return new Cli(run.status(), run.out(), run.err(), Path.of(arguments.get(arguments.indexOf("--out") + 1)));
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
