package org.quasipot.core.internal;

import org.quasipot.core.InvalidInputException;

/**
 * A place in what the user wrote, as a message shows it.
 *
 * @param place such as "model.toml, line 7, column 12"
 * @param line the text of that line
 * @param index the place within the line, from 0
 */
public record Excerpt(String place, String line, int index) {
    /** The most characters shown on each side of the place. */
    private static final int CONTEXT = 60;

    /** Returns the place of a character in a file whose lines end in a line feed. */
    public static Excerpt inFile(String fileName, String text, int index) {
        int start = text.lastIndexOf('\n', index - 1) + 1;
        int end = text.indexOf('\n', index);
        long number = 1 + text.chars().limit(start).filter(c -> c == '\n').count();
        return inText(
                fileName + ", line " + number, text.substring(start, end < 0 ? text.length() : end), index - start);
    }

    /** Returns the place of a character in a short text, such as the value of an option. */
    public static Excerpt inText(String label, String text, int index) {
        return new Excerpt(label + ", column " + (text.codePointCount(0, index) + 1), text, index);
    }

    /** Returns a refusal that gives the place and the cause, then the line with a mark under the place. */
    public InvalidInputException fault(String cause) {
        int from = Math.max(0, index - CONTEXT);
        int to = Math.min(line.length(), index + CONTEXT);
        String before = (from > 0 ? "..." : "") + line.substring(from, index);
        String shown = Typography.printable(before + line.substring(index, to) + (to < line.length() ? "..." : ""));
        String mark = " ".repeat(before.codePointCount(0, before.length())) + "^";
        return new InvalidInputException(
                place + ": " + cause + (shown.isBlank() ? "" : "\n  " + shown + "\n  " + mark));
    }
}
