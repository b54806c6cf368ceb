package org.quasipot.core.dynamics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.quasipot.core.geometry.StateSpace;

/** The order in which equilibria and attractors are listed: by the first coordinate, then by the second, and so on. */
final class Ordering {
    /** Coordinates that differ by less than this share of the domain are equal. */
    private static final double SAME = 1e-7;

    private Ordering() {}

    static <T> List<T> of(List<T> items, Function<T, double[]> position, StateSpace space) {
        List<T> sorted = new ArrayList<>(items);
        sort(sorted, position, space, 0);
        return List.copyOf(sorted);
    }

    /** Sorts along one axis, and then each run that only rounding tells apart along the next. */
    private static <T> void sort(List<T> items, Function<T, double[]> position, StateSpace space, int axis) {
        if (items.size() < 2 || axis == space.dimension()) {
            return;
        }
        ToDoubleFunction<T> coordinate = item -> position.apply(item)[axis];
        items.sort(Comparator.comparingDouble(coordinate));
        for (int start = 0, end = 1; start < items.size(); end++) {
            double first = coordinate.applyAsDouble(items.get(start));
            if (end == items.size() || coordinate.applyAsDouble(items.get(end)) - first > SAME * space.width(axis)) {
                sort(items.subList(start, end), position, space, axis + 1);
                start = end;
            }
        }
    }
}
