package org.quasipot.core.model;

import java.util.BitSet;
import org.quasipot.core.internal.Typography;

/**
 * Makes strict TOML of a text that has been through a word processor: special spaces, minus signs and curly quotes
 * become plain ones, and Greek keys get the quotes that TOML asks for. The contents of strings are left alone.
 */
final class TomlRepair {
    private final String original;
    private final StringBuilder repaired = new StringBuilder();

    /** The indices in the repaired text of the characters that were added. */
    private final BitSet added = new BitSet();

    private int at;

    TomlRepair(String original) {
        this.original = original;
        while (at < original.length()) {
            char c = Typography.plain(original.charAt(at));
            if (c == '#') {
                copyTo(lineEnd());
            } else if (c == '"' || c == '\'') {
                copyString(c);
            } else if (isInWord(c)) {
                copyWord();
            } else {
                put(c);
            }
        }
    }

    String text() {
        return repaired.toString();
    }

    /** Turns an index in the repaired text to one in the original. */
    int originalIndex(int index) {
        return index - added.get(0, index).cardinality();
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
        addQuote();
        copyTo(end);
        addQuote();
    }

    private static boolean isInWord(char c) {
        return c < 0x80 ? Character.isLetterOrDigit(c) || c == '_' : Typography.plain(c) == c;
    }

    private int lineEnd() {
        int end = original.indexOf('\n', at);
        return end < 0 ? original.length() : end;
    }

    private void copyTo(int end) {
        repaired.append(original, at, end);
        at = end;
    }

    /** Writes a character in place of the next one. */
    private void put(char c) {
        repaired.append(c);
        at++;
    }

    private void addQuote() {
        added.set(repaired.length());
        repaired.append('"');
    }
}
