package org.quasipot.core.sde;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quasipot.core.InvalidInputException;

/** A symmetric n x n matrix A(x), as those entries of its upper triangle that are not zero everywhere. Immutable. */
public final class Covariance {
    /** The place of an entry, with {@code row <= column}. */
    public record Entry(int row, int column) {}

    final int[] rows;
    final int[] columns;
    final SparseMap entries;

    /** Takes a map with one component for each place. For two variables, the places are those of {@link #triangle}. */
    public Covariance(List<Entry> places, SparseMap entries) {
        this.rows = places.stream().mapToInt(Entry::row).toArray();
        this.columns = places.stream().mapToInt(Entry::column).toArray();
        this.entries = entries;
        int n = dimension();
        if (places.size() != entries.sparsity().components
                || places.stream().anyMatch(place -> place.row < 0 || place.row > place.column || place.column >= n)
                || (n == 2 && !places.equals(triangle(2)))) {
            throw new InvalidInputException(
                    "a covariance needs one place in its upper triangle for each of its entries,"
                            + " and in the plane all three: xx, xy and yy");
        }
    }

    /** Returns all places of the upper triangle, by rows. */
    public static List<Entry> triangle(int n) {
        List<Entry> places = new ArrayList<>();
        for (int i = 0; i < n; i++) {
            for (int j = i; j < n; j++) {
                places.add(new Entry(i, j));
            }
        }
        return places;
    }

    /** Returns the constant matrix with the upper triangle of this one, which is n x n by rows. */
    static Covariance constant(int n, double[] matrix) {
        List<Entry> places = triangle(n).stream()
                .filter(place -> n == 2 || matrix[place.row * n + place.column] != 0)
                .toList();
        double[] values = places.stream()
                .mapToDouble(place -> matrix[place.row * n + place.column])
                .toArray();
        return new Covariance(places, new ConstantMap(n, values));
    }

    static Covariance planar(SmoothMap entries) {
        return new Covariance(triangle(2), SparseMap.of(entries));
    }

    int dimension() {
        return entries.sparsity().dimension;
    }

    boolean isConstant() {
        return entries.sparsity().isConstant();
    }

    /** Writes the whole matrix by rows, from the values of its entries. */
    void expand(double[] values, double[] out) {
        int n = dimension();
        Arrays.fill(out, 0, n * n, 0);
        for (int e = 0; e < rows.length; e++) {
            out[rows[e] * n + columns[e]] = values[e];
            out[columns[e] * n + rows[e]] = values[e];
        }
    }
}
