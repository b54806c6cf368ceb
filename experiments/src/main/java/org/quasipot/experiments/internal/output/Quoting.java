package org.quasipot.experiments.internal.output;

import java.util.regex.Pattern;

/** Keeps text from a model as text, in each place where it could act as markup or as a command. */
public final class Quoting {
    private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\u2028\\u2029]+");
    private static final Pattern SHELL_WORD = Pattern.compile("[\\w@%+=:,./-]+");
    private static final int LONGEST_FILE_NAME = 60;

    private Quoting() {}

    /** Returns text on one line, with nothing in it that a terminal would obey. */
    public static String line(String text) {
        return CONTROLS.matcher(text).replaceAll(" ");
    }

    /** Returns one word of a POSIX shell. */
    public static String shell(String word) {
        return SHELL_WORD.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    /** Returns a name that stays within its folder, and is neither hidden nor taken for an option. */
    public static String fileName(String text) {
        String name = text.replaceAll("[^\\p{L}\\p{N}._+=-]+", "-").replaceAll("^[.-]+|[.-]+$", "");
        int kept = Math.min(LONGEST_FILE_NAME, name.codePointCount(0, name.length()));
        return name.isEmpty() ? "model" : name.substring(0, name.offsetByCodePoints(0, kept));
    }

    public static String html(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    /** An underscore between two letters or digits is no markup, and is left as it is. */
    static String markdown(String text) {
        return line(text).replaceAll("[\\\\`*\\[\\]<>|&~$#]|(?<!\\p{Alnum})_|_(?!\\p{Alnum})", "\\\\$0");
    }

    /** A spreadsheet would run a cell that starts as a formula does, unless an apostrophe comes first. */
    static String csv(String text) {
        return text.matches("(?s)\\s*[=+@-].*") ? "'" + text : text;
    }
}
