package org.quasipot.core.model;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.formula.internal.Formula;
import org.quasipot.core.internal.Excerpt;
import org.quasipot.core.internal.Typography;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** The text of a model file. It parses the text as TOML, and leads from positions in it back to what the user wrote. */
final class TomlSource {
    /** A model nests three deep: section, matrix, row. */
    private static final int DEEPEST = 16;

    /** The parser holds half a kilobyte for each token. A model has a few dozen beyond its lines of key = value. */
    private static final int MOST_FURTHER_TOKENS = 50_000;

    /** The parser collects every error at great cost, so a long text is first tried in pieces of this length. */
    private static final int PIECE = 16_384;

    private final String name;
    private final String text;
    private final TomlRepair repair;

    TomlSource(String name, String text) {
        this.name = name;
        this.text = text;
        this.repair = new TomlRepair(text, MOST_FURTHER_TOKENS);
    }

    String name() {
        return name;
    }

    TomlTable parse() {
        String toml = repair.text();
        int start = 0;
        int valid = 0;
        for (int end : repair.entryEnds()) {
            if (end - start > PIECE) {
                // A piece shows its own syntax errors; a key repeated from further back shows only in the whole.
                if (end > 2 * valid || parse(toml.substring(start, end)).hasErrors()) {
                    requireValid(parse(toml.substring(0, end)));
                    valid = end;
                }
                start = end;
            }
        }
        if (repair.furtherTokens() > MOST_FURTHER_TOKENS) {
            throw new InvalidInputException(name + " is not a model file: its lists, escapes and continued lines pass"
                    + " the limit of " + MOST_FURTHER_TOKENS + " items");
        }
        return requireValid(parse(toml));
    }

    private static TomlParseResult parse(String toml) {
        return Toml.parse(toml, TomlParseOptions.sourceless().withMaxNestingDepth(DEEPEST));
    }

    private TomlTable requireValid(TomlParseResult result) {
        if (result.hasErrors()) {
            TomlParseError error = result.errors().get(0);
            Excerpt place = Excerpt.inFile(name, text, indexOf(error.position()));
            throw place.fault(explain(String.valueOf(error.getMessage()), Typography.plain(place.line())));
        }
        return result;
    }

    InvalidInputException fault(@Nullable TomlPosition position, String cause) {
        return position == null
                ? new InvalidInputException(name + ": " + cause)
                : Excerpt.inFile(name, text, indexOf(position)).fault(cause);
    }

    /** Returns a formula that is the value of the key at a position, or the array element that starts there. */
    Formula formula(String value, TomlPosition position, boolean afterKey) {
        return new Formula(value, index -> Excerpt.inFile(name, text, locate(value, index, position, afterKey)));
    }

    /** Walks the value and the file side by side, stepping over the quotes and escapes that only the file has. */
    private int locate(String value, int index, TomlPosition position, boolean afterKey) {
        int start = afterKey ? afterEquals(indexOf(position)) : indexOf(position);
        while (start < text.length() - 1 && Typography.plain(text.charAt(start)) <= ' ') {
            start++;
        }
        int at = start - 1;
        int last = Math.min(index, value.length() - 1);
        for (int i = 0; i <= last; i++) {
            if (!Character.isWhitespace(value.charAt(i))) {
                at = text.indexOf(value.charAt(i), at + 1);
                if (at < 0) {
                    return start;
                }
            }
        }
        return at < start ? start : at + index - last;
    }

    /** Returns the index after the = that ends a key, passing over that of an arrow =&gt;. */
    private int afterEquals(int keyStart) {
        int after = text.indexOf('=', keyStart) + 1;
        return text.startsWith(">", after) || text.startsWith("=>", after) ? afterEquals(after) : after;
    }

    private int indexOf(TomlPosition position) {
        String repaired = repair.text();
        int index = 0;
        for (int line = 1; line < position.line() && repaired.indexOf('\n', index) >= 0; line++) {
            index = repaired.indexOf('\n', index) + 1;
        }
        int columns = Math.min(position.column() - 1, repaired.codePointCount(index, repaired.length()));
        return repair.originalIndex(repaired.offsetByCodePoints(index, columns));
    }

    /** Says what people who make this syntax error usually meant, since the parser can only say what it expected. */
    private static String explain(String error, String line) {
        if (error.contains("previously defined")) {
            return matches("[^=]*?(?:[-=]>|[→⟶])", line)
                    ? "this reaction is given twice. Give it once, and add the two rates"
                    : "this is given twice";
        }
        if (matches("[^=]*+=\\s*+[-+]?\\d++,\\d", line)) {
            return "decimals take a point, not a comma: 0.5";
        }
        if (matches("[^=\"']*+=(?:[^\"'#]*[^\\w\"'#])?(?:\\.\\d|\\d++\\.(?!\\d))[\\d\\s.,\\]-]*+(?:#|$)", line)) {
            return "outside quotes, a number needs a digit on each side of its point: 0.5, 2.0";
        }
        if (matches("\\s*+\\w++\\s*+=\\s*+[^\"'\\s\\[#][^\"']*+$", line)) {
            return "this value is not a number. Put text and formulas in quotes: \"x - x^3\"";
        }
        return "this is not valid TOML: " + Typography.printable(error.substring(0, Math.min(error.length(), 200)))
                + ". A line is [section] or key = value, with text and formulas in quotes";
    }

    private static boolean matches(String beginning, String line) {
        return line.length() < 1000 && Pattern.compile(beginning).matcher(line).lookingAt();
    }
}
