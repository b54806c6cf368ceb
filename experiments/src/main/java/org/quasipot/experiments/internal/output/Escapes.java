package org.quasipot.experiments.internal.output;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Keeps text from a model as text, in each place where it could act as markup or as a command. */
public final class Escapes {
    private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\u2028\\u2029]+");
    private static final Pattern SHELL_WORD = Pattern.compile("[\\w@%+=:,./-]+");
    private static final int LONGEST_FILE_NAME = 60;

    /** LaTeX's names for the letters from alpha to omega, which pdflatex does not read as they are typed. */
    private static final List<String> GREEK = List.of(("alpha beta gamma delta varepsilon zeta eta theta iota kappa"
                    + " lambda mu nu xi mathit{o} pi rho varsigma sigma tau upsilon varphi chi psi omega")
            .split(" ", -1));

    private static final String GREEK_CAPITALS = "ΓΔΘΛΞΠΣΥΦΨΩ";

    private Escapes() {}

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

    static String latex(String text) {
        return line(text).codePoints().mapToObj(Escapes::latex).collect(Collectors.joining());
    }

    private static String latex(int character) {
        if (character >= 'α' && character <= 'ω') {
            return "$\\" + GREEK.get(character - 'α') + "$";
        }
        if (GREEK_CAPITALS.indexOf(character) >= 0) {
            String name = GREEK.get(character - 'Α').replace("var", "");
            return "$\\" + Character.toUpperCase(name.charAt(0)) + name.substring(1) + "$";
        }
        if (character >= '₀' && character <= '₉') {
            return "$_" + (character - '₀') + "$";
        }
        return switch (character) {
            case '&', '%', '$', '#', '_', '{', '}' -> "\\" + Character.toString(character);
            case '[', ']', '*' -> "{" + Character.toString(character) + "}";
            case '\\' -> "\\textbackslash{}";
            case '~' -> "\\textasciitilde{}";
            case '^' -> "\\textasciicircum{}";
            case '<' -> "\\textless{}";
            case '>' -> "\\textgreater{}";
            case '|' -> "\\textbar{}";
            case '−' -> "$-$";
            default -> Character.toString(character);
        };
    }
}
