package org.quasipot.tpt.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A dense matrix of jump rates whose last states are eliminated by the rule of Grassmann, Taksar and Heyman: a pivot is
 * the sum of the row's remaining rates. With positive rates nothing is subtracted, so every entry keeps its relative
 * accuracy. Rates may also be negative: the pivots still never cancel against a diagonal, which is not read.
 *
 * <p>Each row must sum to at most {@link #FULL}. Rates below 1 and probabilities below 1 / FULL are dropped, so no
 * product is ever a subnormal number, on which processors can be a hundred times slower.
 *
 * <p>Rows are separate arrays and every inner loop starts at 0, which is the form that HotSpot vectorises.
 */
final class DenseFront {
    static final double FULL = 0x1p1000;

    /** A smaller pivot could owe more than 1e-12 of its value to each dropped rate. */
    private static final double LEAST_PIVOT = 0x1p40;

    /** The pivot rows applied in one pass: few enough to stay in the second-level cache. */
    private static final int PANEL = 32;

    /** Four pivot rows are applied to this many rows in turn, and meanwhile stay in the first-level cache. */
    private static final int TILE_ROWS = 16;

    /** The doubles in a cache line, and those that an array's header displaces. */
    private static final int LINE = 8;

    private static final int HEADER = 2;

    /** From this many rows on, a pass outweighs the cost of sharing it among threads. */
    private static final int SHARED_ROWS = 400;

    private double[][] rows = new double[0][];
    private double[] inversePivot = new double[0];
    private int size;
    private int kept;

    /** Makes room for this many states. */
    void reserve(int states) {
        if (rows.length < states) {
            // Rows that fill whole cache lines are aligned alike, so no vector that is loaded straddles two lines.
            int length = (states + HEADER + LINE - 1) / LINE * LINE - HEADER;
            rows = new double[length][length];
            inversePivot = new double[length];
        }
    }

    /** Starts a zero matrix of {@code size} states, of which the first {@code kept} will remain. */
    void reset(int size, int kept) {
        this.size = size;
        this.kept = kept;
        for (int i = 0; i < size; i++) {
            Arrays.fill(rows[i], 0, size, 0);
        }
    }

    void add(int from, int to, double rate) {
        rows[from][to] += rate;
    }

    /** Adds what another front's {@link #writeRemainder} wrote, whose states have the given places here. */
    void addAll(double[] remainder, int[] places) {
        for (int i = 0; i < places.length; i++) {
            double[] row = rows[places[i]];
            int start = i * places.length;
            for (int j = 0; j < places.length; j++) {
                row[places[j]] += remainder[start + j];
            }
        }
    }

    /** Eliminates all states but the kept ones, from the last down. Large fronts use the caller's fork-join pool. */
    void eliminate() {
        for (int end = size; end > kept; end -= PANEL) {
            eliminatePanel(Math.max(kept, end - PANEL), end);
        }
    }

    private void eliminatePanel(int start, int end) {
        for (int k = end - 1; k >= start; k--) {
            reroute(k, k + 1, k + 1, end);
            normalize(k);
        }
        int tiles = (start + TILE_ROWS - 1) / TILE_ROWS;
        if (start >= SHARED_ROWS) {
            IntStream.range(0, tiles).parallel().forEach(tile -> rerouteTile(tile, start, end));
        } else {
            for (int tile = 0; tile < tiles; tile++) {
                rerouteTile(tile, start, end);
            }
        }
    }

    private void rerouteTile(int tile, int start, int end) {
        reroute(tile * TILE_ROWS, Math.min(start, (tile + 1) * TILE_ROWS), start, end);
    }

    /** Turns the rates from state k to the states before it into probabilities. */
    private void normalize(int k) {
        double[] row = rows[k];
        double pivot = 0;
        for (int j = 0; j < k; j++) {
            pivot += row[j];
        }
        double inverse = 1 / (Math.abs(pivot) < LEAST_PIVOT ? LEAST_PIVOT : pivot);
        inversePivot[k] = inverse;
        for (int j = 0; j < k; j++) {
            row[j] = significant(row[j]) * inverse;
        }
    }

    private static double significant(double rate) {
        return Math.abs(rate) < 1 ? 0 : rate;
    }

    /** Sends some rows' jumps into the eliminated states {@code start} to {@code end - 1} on to where those lead. */
    private void reroute(int firstRow, int endRow, int start, int end) {
        int k = end;
        while (k - 4 >= start) {
            k -= 4;
            for (int i = firstRow; i < endRow; i++) {
                rerouteFour(rows[i], k);
            }
        }
        while (--k >= start) {
            for (int i = firstRow; i < endRow; i++) {
                if (Math.abs(rows[i][k]) >= 1) {
                    addOne(rows[i], k, rows[i][k], rows[k]);
                }
            }
        }
    }

    /** Reroutes a row's jumps into the states k to k + 3. Most of the time is spent here. */
    private void rerouteFour(double[] row, int k) {
        double[] p0 = rows[k];
        double[] p1 = rows[k + 1];
        double[] p2 = rows[k + 2];
        double[] p3 = rows[k + 3];
        double r3 = significant(row[k + 3]);
        double r2 = significant(row[k + 2] + r3 * p3[k + 2]);
        double r1 = significant(row[k + 1] + r3 * p3[k + 1] + r2 * p2[k + 1]);
        double r0 = significant(row[k] + r3 * p3[k] + r2 * p2[k] + r1 * p1[k]);
        row[k + 2] = r2;
        row[k + 1] = r1;
        row[k] = r0;
        if (r0 != 0 || r1 != 0 || r2 != 0 || r3 != 0) {
            for (int j = 0; j < k; j++) {
                row[j] += (r3 * p3[j] + r2 * p2[j]) + (r1 * p1[j] + r0 * p0[j]);
            }
        }
    }

    private static void addOne(double[] row, int length, double rate, double[] probabilities) {
        for (int j = 0; j < length; j++) {
            row[j] += rate * probabilities[j];
        }
    }

    /** Tells whether an eliminated state is left too rarely for its pivot to be known. */
    boolean isTrap(int k) {
        return inversePivot[k] == 1 / LEAST_PIVOT;
    }

    /** Writes the rates among the kept states, row after row. */
    void writeRemainder(double[] remainder) {
        for (int i = 0; i < kept; i++) {
            System.arraycopy(rows[i], 0, remainder, i * kept, kept);
        }
    }

    /** Writes, for each eliminated state in turn, the probabilities of going on to each state before it. */
    void writeDepartures(double[] factor, int start) {
        int at = start;
        for (int k = kept; k < size; k++) {
            System.arraycopy(rows[k], 0, factor, at, k);
            at += k;
        }
    }

    /** Writes, for each state in turn, the visits that one visit to it brings to each eliminated state after it. */
    void writeArrivals(double[] factor, int start) {
        int at = start;
        for (int i = 0; i < size; i++) {
            double[] row = rows[i];
            for (int k = Math.max(kept, i + 1); k < size; k++) {
                factor[at++] = significant(row[k]) * inversePivot[k];
            }
        }
    }
}
