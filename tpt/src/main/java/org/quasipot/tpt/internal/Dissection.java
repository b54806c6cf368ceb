package org.quasipot.tpt.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A nested-dissection order of a chain's free nodes: a line of nodes that no jump crosses splits them in two, and so on.
 *
 * <p>Lines run along the axes or the diagonals, whichever takes fewest nodes. With jumps along the axes only, diagonal
 * lines hold sqrt(2) times fewer nodes per length, which about halves both work and memory. A line is thick only where
 * long jumps cross it.
 *
 * <p>Nodes are numbered by <em>rank</em> and eliminated from the highest down. The lowest ranks are the terminals'.
 */
final class Dissection {
    /** Sets of this many nodes are eliminated as one dense block. */
    private static final int LEAF = 12;

    /** The normals of the four kinds of line. */
    private static final int[] NORMAL_X = {1, 1, 1, 0};

    private static final int[] NORMAL_Y = {1, -1, 0, 1};

    /** A square is cut as cheaply along an axis as diagonally, but the later cuts are cheaper after a diagonal one. */
    private static final double[] HANDICAP = {1, 1, 1.2, 1.2};

    private final JumpChain chain;
    private final int nx;
    private final int terminals;
    private final int[] nodeOfRank;
    private final int[] rankOfNode;

    /** Saves a division each time that a node is looked at, which is six times a level. */
    private final int[] rowOfNode;

    /** How far each node's jumps advance along each normal. */
    private final byte[] reach;

    /** Each part sorts its nodes in its own range of this, so parts can be dissected side by side. */
    private final int[] scratch;

    private final Block root;
    private final long entries;

    Dissection(JumpChain chain, BitSet free, int terminals) {
        this.chain = chain;
        this.terminals = terminals;
        nx = chain.mesh().nx();
        nodeOfRank = new int[terminals + free.cardinality()];
        rankOfNode = new int[chain.mesh().size()];
        Arrays.fill(rankOfNode, Integer.MAX_VALUE);
        rowOfNode = new int[rankOfNode.length];
        Arrays.setAll(rowOfNode, chain.mesh()::row);
        reach = new byte[NORMAL_X.length * rankOfNode.length];
        int rank = terminals;
        for (int node = free.nextSetBit(0); node >= 0; node = free.nextSetBit(node + 1)) {
            nodeOfRank[rank++] = node;
            measureReach(node);
        }
        scratch = new int[nodeOfRank.length];
        root = dissect(terminals, nodeOfRank.length);
        entries = root.layOut(0);
    }

    Block root() {
        return root;
    }

    int ranks() {
        return nodeOfRank.length;
    }

    int node(int rank) {
        return nodeOfRank[rank];
    }

    /** Returns a node's rank, or the largest integer if it is not free. */
    int rank(int node) {
        return rankOfNode[node];
    }

    /** Returns the number of entries in either triangular factor. */
    long entries() {
        return entries;
    }

    private void measureReach(int node) {
        for (int jump = chain.first(node); jump != JumpChain.NONE; jump = chain.next(jump)) {
            for (int normal = 0; normal < NORMAL_X.length; normal++) {
                int advance = height(chain.target(jump), normal) - height(node, normal);
                reach[4 * node + normal] = (byte) Math.max(reach[4 * node + normal], advance);
            }
        }
    }

    /** Returns the product of a normal with a node's position. */
    private int height(int node, int normal) {
        return NORMAL_X[normal] * node + (NORMAL_Y[normal] - NORMAL_X[normal] * nx) * rowOfNode[node];
    }

    private Block dissect(int from, int to) {
        if (to - from <= LEAF) {
            number(from, to);
            return block(from, to, List.of(), to);
        }
        Cut cut = cheapestCut(from, to);
        int lineEnd = from + cut.on;
        int belowEnd = lineEnd + cut.below;
        partition(from, to, cut);
        number(from, lineEnd);
        List<Block> parts = to - from < Halves.SHARED_NODES
                ? List.of(dissect(lineEnd, belowEnd), dissect(belowEnd, to))
                : Halves.both(() -> dissect(lineEnd, belowEnd), () -> dissect(belowEnd, to));
        return block(from, lineEnd, parts, to);
    }

    private void number(int from, int to) {
        for (int rank = from; rank < to; rank++) {
            rankOfNode[nodeOfRank[rank]] = rank;
        }
    }

    /** The nodes at or below {@code level} that can jump above it, with the counts below, on and above this line. */
    private record Cut(int normal, int level, int below, int on, int above) {
        double cost() {
            return HANDICAP[normal] * (on + 1) / ((below + 1.0) * above);
        }
    }

    private Cut cheapestCut(int from, int to) {
        long columns = 0;
        long rows = 0;
        for (int rank = from; rank < to; rank++) {
            int row = rowOfNode[nodeOfRank[rank]];
            columns += nodeOfRank[rank] - row * nx;
            rows += row;
        }
        Cut best = cutThroughCentre(from, to, 0, columns, rows);
        for (int normal = 1; normal < NORMAL_X.length; normal++) {
            Cut cut = cutThroughCentre(from, to, normal, columns, rows);
            best = cut.cost() < best.cost() ? cut : best;
        }
        return best;
    }

    private Cut cutThroughCentre(int from, int to, int normal, long columns, long rows) {
        int level = (int) Math.floorDiv(NORMAL_X[normal] * columns + NORMAL_Y[normal] * rows, (long) (to - from));
        int above = 0;
        int notBelow = 0;
        for (int rank = from; rank < to; rank++) {
            int node = nodeOfRank[rank];
            int clearance = level - height(node, normal);
            // Sign bits count without branches, which could not be predicted here.
            above += clearance >>> 31;
            notBelow += (clearance - reach[4 * node + normal]) >>> 31;
        }
        return new Cut(normal, level, to - from - notBelow, notBelow - above, above);
    }

    private void partition(int from, int to, Cut cut) {
        int on = from;
        int below = on + cut.on;
        int above = below + cut.below;
        for (int rank = from; rank < to; rank++) {
            int node = nodeOfRank[rank];
            int clearance = cut.level - height(node, cut.normal);
            scratch[clearance < 0 ? above++ : clearance < reach[4 * node + cut.normal] ? on++ : below++] = node;
        }
        System.arraycopy(scratch, from, nodeOfRank, from, to - from);
    }

    private Block block(int from, int to, List<Block> parts, int end) {
        int[] border = neighbours(from, to);
        for (Block part : parts) {
            border = unionBelow(from, border, part.border);
        }
        return new Block(from, to, border, parts, end - from);
    }

    /** Returns the terminals and the lower ranks one jump away from a range of ranks, ascending. */
    private int[] neighbours(int from, int to) {
        int[] found = new int[terminals + 2 * LEAF];
        int count = 0;
        for (; count < terminals; count++) {
            found[count] = count;
        }
        for (int rank = from; rank < to; rank++) {
            for (int jump = chain.first(node(rank)); jump != JumpChain.NONE; jump = chain.next(jump)) {
                int other = rank(chain.target(jump));
                int place = other < from ? -1 - Arrays.binarySearch(found, 0, count, other) : -1;
                if (place >= 0) {
                    found = count < found.length ? found : Arrays.copyOf(found, 2 * count);
                    System.arraycopy(found, place, found, place + 1, count++ - place);
                    found[place] = other;
                }
            }
        }
        return Arrays.copyOf(found, count);
    }

    private static int[] unionBelow(int limit, int[] first, int[] second) {
        int[] union = new int[first.length + second.length];
        int count = 0;
        int i = 0;
        int j = 0;
        while (true) {
            int a = i < first.length ? first[i] : limit;
            int b = j < second.length ? second[j] : limit;
            int least = Math.min(a, b);
            if (least >= limit) {
                return Arrays.copyOf(union, count);
            }
            union[count++] = least;
            i += a == least ? 1 : 0;
            j += b == least ? 1 : 0;
        }
    }
}
