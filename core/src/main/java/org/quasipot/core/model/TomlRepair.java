package org.quasipot.core.model;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.quasipot.core.internal.Typography;

/**
 * Makes strict TOML of a text that has been through a word processor: special spaces, minus signs and curly quotes
 * become plain ones, and Greek keys, functions' headings and reactions get the quotes that TOML asks for. The contents of strings are left alone. Comments
 * and blank lines are dropped, since the TOML parser's time grows with the square of a run of them.
 */
final class TomlRepair {
    /** The tokens of {@code key = value} with its line end. */
    private static final int PLAIN_ENTRY = 4;

    /** Comes along when a model is copied from a document. */
    private static final String MARKDOWN_FENCE = "```";

    /** The start of a line whose key has no quotes. The key, with any spaces after it, is the first group. */
    private static final Pattern UNQUOTED_KEY = Pattern.compile("((?:[^=\n\"'#\\[\\]\\\\]|==?>){1,200}+)=");

    private static final Pattern BRACKET_OR_ARROW = Pattern.compile("[(→⟶⇌↔]|[-=]>");

    private final String original;
    private final String plain;
    private final StringBuilder repaired = new StringBuilder();

    /** For each index of the repaired text, that in the original. Quotes at most triple the length of a key. */
    private final int[] origins;

    private final List<Integer> entryEnds = new ArrayList<>();
    private int at;
    private int openBrackets;
    private int tokensInEntry;
    private int furtherTokens;

    /** Stops early once the text has more than the given number of tokens beyond those of plain entries. */
    TomlRepair(String original, int mostFurtherTokens) {
        this.original = original;
        this.plain = Typography.plain(original);
        this.origins = new int[3 * original.length() + 1];
        while (at < original.length() && furtherTokens <= mostFurtherTokens) {
            step(Typography.plain(original.charAt(at)));
        }
        origins[repaired.length()] = at;
    }

    String text() {
        return repaired.toString();
    }

    int furtherTokens() {
        return furtherTokens;
    }

    /** Returns the indices in the repaired text that follow a complete entry or section header. */
    List<Integer> entryEnds() {
        return entryEnds;
    }

    /** Turns an index in the repaired text to one in the original. */
    int originalIndex(int index) {
        return origins[index];
    }

    private void step(char c) {
        boolean lineIsEmpty = repaired.isEmpty() || repaired.charAt(repaired.length() - 1) == '\n';
        if (c == '#' || (lineIsEmpty && original.startsWith(MARKDOWN_FENCE, at))) {
            at = lineEnd();
        } else if (c == ' ' || c == '\t' || (c == '\n' && lineIsEmpty)) {
            if (!lineIsEmpty && repaired.charAt(repaired.length() - 1) != c) {
                append(c);
            }
            at++;
        } else {
            countToken();
            if (!(lineIsEmpty && openBrackets == 0 && copyUnquotedKey())) {
                copyToken(c);
            }
        }
    }

    /** Copies a function's heading or a reaction in quotes, if one stands here without them. */
    private boolean copyUnquotedKey() {
        Matcher line = UNQUOTED_KEY.matcher(plain).region(at, plain.length());
        if (!line.lookingAt() || !BRACKET_OR_ARROW.matcher(line.group(1)).find()) {
            return false;
        }
        copyInQuotes(at + line.group(1).stripTrailing().length());
        return true;
    }

    private void copyInQuotes(int end) {
        append('"');
        copyTo(end);
        append('"');
    }

    private void copyToken(char first) {
        if (first == '"' || first == '\'') {
            copyString(first);
        } else if (isInWord(original.charAt(at))) {
            copyWord();
        } else {
            put(first);
            switch (first) {
                case '[', '{' -> openBrackets++;
                case ']', '}' -> openBrackets--;
                case '\n' -> endLine();
                default -> {}
            }
        }
    }

    private void endLine() {
        if (openBrackets <= 0) {
            entryEnds.add(repaired.length());
            tokensInEntry = 0;
        }
    }

    private void countToken() {
        furtherTokens += ++tokensInEntry > PLAIN_ENTRY ? 1 : 0;
    }

    private void copyString(char quote) {
        String triple = String.valueOf(quote).repeat(3);
        if (original.startsWith(triple, at)) {
            int end = at + 3;
            while (end < original.length() && !original.startsWith(triple, end)) {
                end += stepOver(end, quote);
            }
            while (end < original.length() && original.charAt(end) == quote) {
                end++;
            }
            copyTo(Math.min(end, original.length()));
            return;
        }
        int close = closingQuote(quote);
        put(quote);
        if (close < 0) {
            copyTo(lineEnd());
        } else {
            copyTo(close);
            put(quote);
        }
    }

    /** A curly quote closes a string that a curly quote opened, or one that nothing else on the line closes. */
    private int closingQuote(char quote) {
        boolean openedCurly = original.charAt(at) != quote;
        int lastCurly = -1;
        for (int i = at + 1; i < original.length() && original.charAt(i) != '\n'; i += stepOver(i, quote)) {
            if (Typography.plain(original.charAt(i)) == quote) {
                if (openedCurly || original.charAt(i) == quote) {
                    return i;
                }
                lastCurly = i;
            }
        }
        return lastCurly;
    }

    private int stepOver(int index, char quote) {
        return quote == '"' && original.charAt(index) == '\\' ? 2 : 1;
    }

    private void copyWord() {
        int end = at;
        boolean ascii = true;
        while (end < original.length() && isInWord(original.charAt(end))) {
            ascii &= original.charAt(end++) < 0x80;
        }
        int next = end;
        while (next < original.length() && " \t".indexOf(Typography.plain(original.charAt(next))) >= 0) {
            next++;
        }
        if (ascii || !original.startsWith("=", next)) {
            copyTo(end);
            return;
        }
        while (at < end) {
            int dot = at;
            while (dot < end && original.charAt(dot) != '.') {
                dot++;
            }
            copyInQuotes(dot);
            copyTo(Math.min(end, dot + 1));
        }
    }

    private static boolean isInWord(char c) {
        return c < 0x80 ? Character.isLetterOrDigit(c) || "_.+-".indexOf(c) >= 0 : Typography.plain(c) == c;
    }

    private int lineEnd() {
        int end = original.indexOf('\n', at);
        return end < 0 ? original.length() : end;
    }

    private void copyTo(int end) {
        while (at < end) {
            if ("\\\n\"'".indexOf(original.charAt(at)) >= 0) {
                countToken();
            }
            put(original.charAt(at));
        }
    }

    /** Writes a character in place of the next one. */
    private void put(char c) {
        append(c);
        at++;
    }

    private void append(char c) {
        origins[repaired.length()] = at;
        repaired.append(c);
    }
}
