package org.quasipot.experiments.internal.compare.external;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.quasipot.core.internal.Typography;

/** What parts a row's cells, in the order in which they are tried. Commas come late: they may be decimal marks. */
enum Separator {
    SEMICOLON(';'),
    TAB('\t'),
    BAR('|'),
    COMMA(','),
    SPACES(' ');

    private static final String CURLY_QUOTES = "“”„‟«»";

    private final char character;

    /** A quoted cell, which is left as it is, or a whole cell in curly quotes, whose text is the group. */
    private final Pattern curlyCell;

    Separator(char character) {
        this.character = character;
        String atStart = "(?<=(?:^|[\\n" + character + "]) ?)";
        String atEnd = "(?= *(?:[\\r\\n" + character + "]|$))";
        String curly = "[" + CURLY_QUOTES + "]";
        String inside = "([^\"\\n" + CURLY_QUOTES + "]*+)";
        curlyCell = Pattern.compile(atStart + "(?:(?:\"[^\"]*+\")++|" + curly + inside + curly + atEnd + ")");
    }

    /** Returns a text with plain spaces and dashes. Curly quotes stay, since inside a cell they are only text. */
    static String plain(String text) {
        char[] characters = text.toCharArray();
        for (int k = 0; k < characters.length; k++) {
            char plain = Typography.plain(characters[k]);
            characters[k] = plain == '"' ? characters[k] : plain;
        }
        return new String(characters);
    }

    /** Returns the rows of a text, without its blank lines. */
    CSVParser parse(String text) throws IOException {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(character)
                .setIgnoreSurroundingSpaces(true)
                .setTrim(true)
                .get();
        String spaced = this == SPACES ? text.replaceAll("[ \t]+", " ").replaceAll("(?m)^ | $", "") : text;
        return CSVParser.parse(straightened(spaced), format);
    }

    private String straightened(String text) {
        if (CURLY_QUOTES.chars().noneMatch(quote -> text.indexOf(quote) >= 0)) {
            return text;
        }
        return curlyCell.matcher(text).replaceAll(cell -> cell.group(1) == null ? "$0" : "\"$1\"");
    }

    /** Returns the cells of one row: none if its quotes do not pair up. */
    List<String> split(String row) {
        try (CSVParser parser = parse(row)) {
            return parser.stream().findFirst().map(CSVRecord::toList).orElse(List.of());
        } catch (IOException | UncheckedIOException brokenQuotes) {
            return List.of();
        }
    }

    /** Returns the index just after the row that starts at an index. A quoted cell may hold line breaks. */
    int endOfRow(String text, int start) {
        boolean isQuoted = false;
        boolean mayOpenQuote = true;
        for (int k = start; k < text.length(); k++) {
            char next = text.charAt(k);
            if (next == '"' && (isQuoted || mayOpenQuote)) {
                // A doubled quote closes the cell and opens it again.
                isQuoted = !isQuoted;
                mayOpenQuote = true;
            } else if (next == '\n' && !isQuoted) {
                return k + 1;
            } else if (!isQuoted) {
                mayOpenQuote = next == character || (mayOpenQuote && next == ' ');
            }
        }
        return isQuoted ? endOfLine(text, start) : text.length();
    }

    static int endOfLine(String text, int start) {
        return text.indexOf('\n', start) < 0 ? text.length() : text.indexOf('\n', start) + 1;
    }
}
