package org.quasipot.tpt.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A dense matrix of jump rates whose last states are eliminated by the rule of Grassmann, Taksar and Heyman: a pivot is
 * the sum of the row's remaining rates. Nothing is subtracted, so every entry keeps its relative accuracy. The diagonal
 * is never read.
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

    /** From this many rows on, a pass outweighs the cost of sharing it among threads. */
    private static final int SHARED_ROWS = 400;

    private double[][] rows = new double[0][];
    private double[] inversePivot = new double[0];
    private int size;
    private int kept;

    /** Starts a zero matrix of {@code size} states, of which the first {@code kept} will remain. */
    void reset(int size, int kept) {
        this.size = size;
        this.kept = kept;
        if (rows.length < size) {
            int capacity = size + Math.min(size / 2, PANEL);
            rows = new double[capacity][capacity];
            inversePivot = new double[capacity];
            return;
        }
        for (int i = 0; i < size; i++) {
            Arrays.fill(rows[i], 0, size, 0);
        }
    }

    void add(int from, int to, double rate) {
        rows[from][to] += rate;
    }

    /** Adds another front's {@link #remainder}, whose states have the given places here. */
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
            reroute(rows[k], k + 1, end);
            normalize(k);
        }
        if (start >= SHARED_ROWS) {
            IntStream.range(0, start).parallel().forEach(i -> reroute(rows[i], start, end));
        } else {
            for (int i = 0; i < start; i++) {
                reroute(rows[i], start, end);
            }
        }
    }

    /** Turns the rates from state k to the states before it into probabilities. */
    private void normalize(int k) {
        double[] row = rows[k];
        double pivot = 0;
        for (int j = 0; j < k; j++) {
            pivot += row[j];
        }
        double inverse = 1 / Math.max(pivot, LEAST_PIVOT);
        inversePivot[k] = inverse;
        for (int j = 0; j < k; j++) {
            row[j] = significant(row[j]) * inverse;
        }
    }

    private static double significant(double rate) {
        return rate < 1 ? 0 : rate;
    }

    /** Sends a row's jumps into the eliminated states {@code start} to {@code end - 1} on to where those lead. */
    private void reroute(double[] row, int start, int end) {
        int k = end - 1;
        for (; k - 3 >= start; k -= 4) {
            double[] p0 = rows[k];
            double[] p1 = rows[k - 1];
            double[] p2 = rows[k - 2];
            double r0 = significant(row[k]);
            double r1 = significant(row[k - 1] + r0 * p0[k - 1]);
            double r2 = significant(row[k - 2] + r0 * p0[k - 2] + r1 * p1[k - 2]);
            double r3 = significant(row[k - 3] + r0 * p0[k - 3] + r1 * p1[k - 3] + r2 * p2[k - 3]);
            row[k - 1] = r1;
            row[k - 2] = r2;
            row[k - 3] = r3;
            if (r0 + r1 + r2 + r3 > 0) {
                addFour(row, k - 3, r0, p0, r1, p1, r2, p2, r3, rows[k - 3]);
            }
        }
        for (; k >= start; k--) {
            if (row[k] >= 1) {
                addOne(row, k, row[k], rows[k]);
            }
        }
    }

    private static void addFour(
            double[] row,
            int length,
            double r0,
            double[] p0,
            double r1,
            double[] p1,
            double r2,
            double[] p2,
            double r3,
            double[] p3) {
        for (int j = 0; j < length; j++) {
            row[j] += (r0 * p0[j] + r1 * p1[j]) + (r2 * p2[j] + r3 * p3[j]);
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

    /** Returns the rates among the kept states, row after row. */
    double[] remainder() {
        double[] remainder = new double[kept * kept];
        for (int i = 0; i < kept; i++) {
            System.arraycopy(rows[i], 0, remainder, i * kept, kept);
        }
        return remainder;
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
