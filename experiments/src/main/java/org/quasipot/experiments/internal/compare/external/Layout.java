package org.quasipot.experiments.internal.compare.external;

import java.util.List;
import java.util.Optional;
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

    private static final List<Integer> IN_ORDER = List.of(0, 1, 2, Header.ABSENT, Header.ABSENT);

    /**
     * Finds the last line above the numbers that names the columns, since a title may happen to name them too. A file
     * that starts with a row of three numbers needs no header.
     */
    static Layout find(String name, String text, List<String> variables) {
        Optional<Layout> found = Optional.empty();
        String lastWords = "";
        int start = 0;
        for (int lines = 0; start < text.length() && lines < MOST_PREAMBLE; lines++) {
            int end = text.indexOf('\n', start) < 0 ? text.length() : text.indexOf('\n', start) + 1;
            String line = text.substring(start, end);
            Optional<Separator> numeric = separatorOfNumbers(line);
            if (numeric.isPresent()) {
                if (lastWords.isEmpty() && numeric.get().split(line).size() == 3) {
                    return new Layout(numeric.get(), List.of(), IN_ORDER, start, lines);
                }
                break;
            }
            if (found.isPresent() && found.get().isRow(line)) {
                break;
            }
            Optional<Layout> headed = under(line, new Header(name, variables), end, lines + 1);
            found = headed.isPresent() ? headed : found;
            boolean hasWords =
                    line.chars().anyMatch(Character::isLetter) && line.chars().noneMatch(Character::isDigit);
            lastWords = hasWords || lastWords.isEmpty() ? line.strip() : lastWords;
            start = end;
        }
        if (found.isPresent()) {
            return found.get();
        }
        throw new InvalidInputException(name + (text.isBlank() ? " is empty" : " has no header that names the columns")
                + (lastWords.isEmpty() ? "" : " (it has " + Typography.quote(lastWords) + ")")
                + ". Give one row for each point, under a line such as " + String.join(",", variables) + ",U");
    }

    private static Optional<Layout> under(String line, Header header, int start, int linesBefore) {
        // NumPy and MATLAB write a header as a comment.
        String uncommented = line.replaceFirst("^ *[#%]+ *", "");
        for (Separator separator : Separator.values()) {
            List<String> cells = separator.split(uncommented);
            Optional<List<Integer>> columns = header.columns(cells);
            if (columns.isPresent()) {
                return Optional.of(new Layout(separator, cells, columns.get(), start, linesBefore));
            }
        }
        return Optional.empty();
    }

    private static Optional<Separator> separatorOfNumbers(String line) {
        for (Separator separator : Separator.values()) {
            List<String> cells = separator.split(line);
            if (cells.size() >= 3
                    && cells.stream().allMatch(NumberCells::isNumberOrMissing)
                    && line.chars().anyMatch(Character::isDigit)) {
                return Optional.of(separator);
            }
        }
        return Optional.empty();
    }

    private boolean isRow(String line) {
        return separator.split(line).stream()
                        .filter(cell -> !cell.isEmpty() && NumberCells.isNumberOrMissing(cell))
                        .count()
                >= 3;
    }

    boolean hasHeader() {
        return !header.isEmpty();
    }

    /** Returns the cells that a row has, not counting empty ones at the header's end. */
    int width() {
        int width = hasHeader() ? header.size() : 3;
        while (hasHeader() && header.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }
}
