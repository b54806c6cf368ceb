package org.quasipot.tpt.internal;

import java.util.ArrayList;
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

    /** The size of the largest front here and in all parts. */
    final int largestFront;

    private long offset;

    Block(int from, int to, int[] border, List<Block> parts, int nodes) {
        this.from = from;
        this.to = to;
        this.border = border;
        this.parts = parts;
        this.nodes = nodes;
        int largest = size();
        for (Block part : parts) {
            largest = Math.max(largest, part.largestFront);
        }
        largestFront = largest;
    }

    /** Gives this block and then its parts their entries from {@code start} on, and returns where those end. */
    long layOut(long start) {
        offset = start;
        long end = start + entries();
        for (Block part : parts) {
            end = part.layOut(end);
        }
        return end;
    }

    /** Returns where this block's entries start in either triangular factor. */
    int offset() {
        return Math.toIntExact(offset);
    }

    /**
     * Lists this block, all of its first part, and all of its second. Walks loop over this list, because HotSpot takes
     * far longer to compile a recursive method with a large body.
     */
    List<Block> topDown() {
        List<Block> blocks = new ArrayList<>();
        addTo(blocks);
        return blocks;
    }

    private void addTo(List<Block> blocks) {
        blocks.add(this);
        for (Block part : parts) {
            part.addTo(blocks);
        }
    }

    int size() {
        return border.length + to - from;
    }

    /** Returns the number of entries in either triangular factor. */
    private long entries() {
        return (long) (to - from) * (border.length + size() - 1) / 2;
    }

    int remainderLength() {
        return border.length * border.length;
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
