package org.quasipot.core.internal;

import java.util.Locale;

/** The characters that word processors and web pages put in place of plain ones, and how messages show characters. */
public final class Typography {
    /** The most characters of a user's word that a message repeats. */
    private static final int LONGEST_QUOTE = 60;

    private Typography() {}

    /** Returns a text of the same length, with each character replaced by {@link #plain(char)}. */
    public static String plain(String text) {
        char[] characters = text.toCharArray();
        for (int i = 0; i < characters.length; i++) {
            characters[i] = plain(characters[i]);
        }
        return new String(characters);
    }

    /** Returns a space for any special or invisible space, a hyphen for any minus or dash, and straight quotes. */
    public static char plain(char c) {
        if (c < 0x80) {
            return c;
        }
        return switch (c) {
            case '−', '‐', '‑', '‒', '–', '—', '﹣', '－' -> '-';
            case '“', '”', '„', '‟', '«', '»' -> '"';
            case '‘', '’', '‚', '‛' -> '\'';
            default -> Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT ? ' ' : c;
        };
    }

    /** Returns a user's word in quotes, shortened if it is long, and safe to print. */
    public static String quote(String word) {
        return "'" + printable(word.length() > LONGEST_QUOTE ? word.substring(0, LONGEST_QUOTE) + "..." : word) + "'";
    }

    /** Names one character, with its code if it is not plain ASCII. */
    public static String describe(int c) {
        String code = String.format(Locale.ROOT, "U+%04X", c);
        if (Character.isISOControl(c)) {
            return "the control character " + code;
        }
        return "'" + Character.toString(c) + "'" + (c < 0x80 ? "" : " (" + code + ")");
    }

    /** Replaces control characters, which a terminal would obey, by spaces. */
    public static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }
}
