package org.quasipot.tpt.internal;

import java.util.Arrays;
import java.util.List;

/**
 * A line or a leaf of a {@link Dissection}: the ranks {@code from} to {@code to - 1}, which are eliminated together
 * after its parts. Its front holds its border and then its own ranks, and an index into that is a <em>place</em>.
 */
final class Block {
    final int from;
    final int to;

    /** The lower ranks that this block and its parts can jump to, ascending. */
    final int[] border;

    /** The two sides of a line; none for a leaf. */
    final List<Block> parts;

    /** The number of nodes here and in all parts. */
    final int nodes;

    /** Where this block's entries start in either triangular factor. */
    final long offset;

    Block(int from, int to, int[] border, List<Block> parts, int nodes, long offset) {
        this.from = from;
        this.to = to;
        this.border = border;
        this.parts = parts;
        this.nodes = nodes;
        this.offset = offset;
    }

    int size() {
        return border.length + to - from;
    }

    /** Returns the number of entries in either triangular factor. */
    long entries() {
        return (long) (to - from) * (border.length + size() - 1) / 2;
    }

    int rankAt(int place) {
        return place < border.length ? border[place] : from + place - border.length;
    }

    int placeOf(int rank) {
        return rank >= from ? border.length + rank - from : Arrays.binarySearch(border, rank);
    }

    /** Returns the places here of a part's border. */
    int[] placesOf(Block part) {
        int[] places = new int[part.border.length];
        int place = 0;
        for (int i = 0; i < places.length; i++) {
            while (rankAt(place) < part.border[i]) {
                place++;
            }
            places[i] = place;
        }
        return places;
    }
}
