package org.quasipot.experiments.internal.compare.external;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.internal.Typography;

/**
 * Where a table's numbers are.
 *
 * @param header the header's cells: none if there is no header
 * @param columns the column of x, y, U, Ux and Uy, or {@link Header#ABSENT}
 * @param start the index in the text of the first row of data
 * @param linesBefore the number of lines before that row
 */
record Layout(Separator separator, List<String> header, List<Integer> columns, int start, int linesBefore) {
    /** A title and notes above the header take fewer lines than this. */
    private static final int MOST_PREAMBLE = 1000;

    /** The shell, R and NumPy start a comment with #, and MATLAB with %. */
    private static final Pattern COMMENT_MARK = Pattern.compile(" *[#%]+ *");

    /**
     * Finds the last line above the numbers that names the columns, since a title may happen to name them too. A file
     * that starts, comments aside, with a row of just the variables and U needs no header.
     */
    static Layout find(String name, String text, List<String> variables) {
        Header names = new Header(name, variables);
        int needed = variables.size() + 1;
        Optional<Layout> found = Optional.empty();
        String lastWords = "";
        boolean hasTitle = false;
        int start = 0;
        for (int lines = 0; start < text.length() && lines < MOST_PREAMBLE; lines++) {
            int end = Separator.endOfLine(text, start);
            String line = text.substring(start, end);
            Optional<Separator> numeric = separatorOfNumbers(line, needed);
            if (numeric.isPresent()) {
                if (found.isEmpty() && !hasTitle && numeric.get().split(line).size() == needed) {
                    return new Layout(numeric.get(), List.of(), names.inOrder(), start, lines);
                }
                break;
            }
            if (found.isPresent() && found.get().isRow(line, needed)) {
                break;
            }
            Optional<Layout> headed = under(text, start, lines, names);
            found = headed.isPresent() ? headed : found;
            boolean hasWords =
                    line.chars().anyMatch(Character::isLetter) && line.chars().noneMatch(Character::isDigit);
            lastWords = hasWords || lastWords.isEmpty() ? line.strip() : lastWords;
            hasTitle = hasTitle || !(line.isBlank() || startsAsComment(text, start));
            start = end;
        }
        if (found.isPresent()) {
            return found.get();
        }
        throw new InvalidInputException(name + (text.isBlank() ? " is empty" : " has no header that names the columns")
                + (lastWords.isEmpty() ? "" : " (it has " + Typography.quote(lastWords) + ")")
                + ". Give one row for each point, under a line such as " + String.join(",", variables) + ",U");
    }

    static boolean startsAsComment(String text, int start) {
        return COMMENT_MARK.matcher(text).region(start, text.length()).lookingAt();
    }

    /** Returns the layout under the row that starts at an index, if that row is a header. */
    private static Optional<Layout> under(String text, int start, int linesBefore, Header header) {
        // NumPy and MATLAB write a header as a comment.
        Matcher mark = COMMENT_MARK.matcher(text).region(start, text.length());
        int first = mark.lookingAt() ? mark.end() : start;
        for (Separator separator : Separator.values()) {
            int end = separator.endOfRow(text, first);
            String row = text.substring(first, end);
            List<String> cells = separator.split(row);
            Optional<List<Integer>> columns = header.columns(cells);
            if (columns.isPresent()) {
                int lines = linesBefore + (int) row.lines().count();
                return Optional.of(new Layout(separator, cells, columns.get(), end, lines));
            }
        }
        return Optional.empty();
    }

    private static Optional<Separator> separatorOfNumbers(String line, int needed) {
        for (Separator separator : Separator.values()) {
            List<String> cells = separator.split(line);
            if (cells.size() >= needed
                    && cells.stream().allMatch(NumberCells::isNumberOrMissing)
                    && line.chars().anyMatch(Character::isDigit)) {
                return Optional.of(separator);
            }
        }
        return Optional.empty();
    }

    private boolean isRow(String line, int needed) {
        return separator.split(line).stream()
                        .filter(cell -> !cell.isEmpty() && NumberCells.isNumberOrMissing(cell))
                        .count()
                >= needed;
    }

    boolean hasHeader() {
        return !header.isEmpty();
    }

    /** Returns the cells that a row has, not counting empty ones at the header's end. */
    int width() {
        int width = hasHeader() ? header.size() : columns.get(2) + 1;
        while (hasHeader() && header.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }
}
