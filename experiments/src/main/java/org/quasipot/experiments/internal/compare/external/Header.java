package org.quasipot.experiments.internal.compare.external;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.quasipot.core.InvalidInputException;

/** Recognises the names of the columns. Letter case counts only where it must, as between a variable u and U. */
record Header(String file, List<String> variables) {
    static final int ABSENT = -1;

    private static final List<String> PLAIN_VARIABLES = List.of("x", "y");

    /** Returns the columns of x, y, U, Ux and Uy, if the cells name the variables and U. */
    Optional<List<Integer>> columns(List<String> cells) {
        // A unit or arguments may follow a name: "x [m]", "U(x,y)".
        List<String> names = cells.stream()
                .map(cell -> cell.replaceFirst("(?s)[(\\[].*[)\\]]$", "").replaceAll("[\\s_'-]", ""))
                .toList();
        return columns(names, variables).or(() -> columns(names, PLAIN_VARIABLES));
    }

    private Optional<List<Integer>> columns(List<String> names, List<String> axes) {
        String x = axes.get(0).replace("_", "");
        String y = isPlanar() ? axes.get(1).replace("_", "") : "";
        List<List<String>> wanted = List.of(
                List.of(x),
                isPlanar() ? List.of(y) : List.of(),
                List.of("U", "quasipotential"),
                List.of("Ux", "U" + x, "dU/d" + x, "dUd" + x),
                isPlanar() ? List.of("Uy", "U" + y, "dU/d" + y, "dUd" + y) : List.of());
        List<Integer> columns = new ArrayList<>(Collections.nCopies(wanted.size(), ABSENT));
        assign(names, wanted, String::equals, columns);
        assign(names, wanted, String::equalsIgnoreCase, columns);
        if (Collections.frequency(columns.subList(0, 3), ABSENT) > (isPlanar() ? 0 : 1)) {
            return Optional.empty();
        }
        for (int column = 0; column < names.size(); column++) {
            String name = names.get(column);
            if (!columns.contains(column)
                    && columns.stream()
                            .anyMatch(k -> k != ABSENT && names.get(k).equals(name))) {
                throw new InvalidInputException(file + " has two columns named " + name + ". Remove or rename one");
            }
        }
        return Optional.of(columns);
    }

    /** Returns the columns of a table that has only the variables and U, in that order. */
    List<Integer> inOrder() {
        return List.of(0, isPlanar() ? 1 : ABSENT, variables.size(), ABSENT, ABSENT);
    }

    private boolean isPlanar() {
        return variables.size() == 2;
    }

    /** Gives each quantity that has no column yet the first free one with one of its names. */
    private static void assign(
            List<String> names, List<List<String>> wanted, BiPredicate<String, String> same, List<Integer> columns) {
        for (int quantity = 0; quantity < wanted.size(); quantity++) {
            for (String spelling : wanted.get(quantity)) {
                for (int column = 0; column < names.size() && columns.get(quantity) == ABSENT; column++) {
                    if (same.test(names.get(column), spelling) && !columns.contains(column)) {
                        columns.set(quantity, column);
                    }
                }
            }
        }
    }
}
