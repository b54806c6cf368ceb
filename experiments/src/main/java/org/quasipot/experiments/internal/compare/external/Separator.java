package org.quasipot.experiments.internal.compare.external;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** What parts a row's cells, in the order in which they are tried. Commas come late: they may be decimal marks. */
enum Separator {
    SEMICOLON(';'),
    TAB('\t'),
    BAR('|'),
    COMMA(','),
    SPACES(' ');

    private final char character;

    Separator(char character) {
        this.character = character;
    }

    /** Returns the rows of a text, without its blank lines. */
    CSVParser parse(String text) throws IOException {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(character)
                .setIgnoreSurroundingSpaces(true)
                .setTrim(true)
                .get();
        return CSVParser.parse(
                this == SPACES ? text.replaceAll("[ \t]+", " ").replaceAll("(?m)^ | $", "") : text, format);
    }

    /** Returns the cells of one line: none if its quotes do not pair up. */
    List<String> split(String line) {
        try (CSVParser parser = parse(line)) {
            return parser.stream().findFirst().map(row -> row.toList()).orElse(List.of());
        } catch (IOException | UncheckedIOException brokenQuotes) {
            return List.of();
        }
    }
}
