package org.quasipot.tpt.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A nested-dissection order of a chain's free nodes: a line of nodes that no jump crosses splits them in two, and so on.
 *
 * <p>Lines run along the axes or the diagonals, whichever takes fewest nodes. With jumps along the axes only, diagonal
 * lines hold sqrt(2) times fewer nodes per length, which about halves both work and memory. A line is thick only where
 * long jumps cross it. On a periodic axis no single line splits the nodes, so the seam is cut first.
 *
 * <p>Nodes are numbered by <em>rank</em> and eliminated from the highest down. The lowest ranks are the reservoirs'.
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
    private final int reservoirs;
    private final int[] nodeOfRank;
    private final int[] rankOfNode;

    /** Saves a division each time that a node is looked at, which is six times a level. */
    private final int[] rowOfNode;

    /** How far each node's jumps advance along each normal. */
    private final int[] reach;

    /** Each part sorts its nodes in its own range of this, so parts can be dissected side by side. */
    private final int[] scratch;

    private final Block root;
    private final long entries;

    Dissection(JumpChain chain, BitSet free, int reservoirs) {
        this.chain = chain;
        this.reservoirs = reservoirs;
        nx = chain.mesh().nx();
        nodeOfRank = new int[reservoirs + free.cardinality()];
        rankOfNode = new int[chain.mesh().size()];
        Arrays.fill(rankOfNode, Integer.MAX_VALUE);
        rowOfNode = new int[rankOfNode.length];
        Arrays.setAll(rowOfNode, chain.mesh()::row);
        reach = new int[NORMAL_X.length * rankOfNode.length];
        BitSet seam = seam(free);
        BitSet ignored = (BitSet) free.clone();
        ignored.flip(0, rankOfNode.length);
        ignored.or(seam);
        int onSeam = reservoirs;
        int rank = reservoirs + seam.cardinality();
        for (int node = free.nextSetBit(0); node >= 0; node = free.nextSetBit(node + 1)) {
            nodeOfRank[seam.get(node) ? onSeam++ : rank++] = node;
            measureReach(node, ignored);
        }
        scratch = new int[nodeOfRank.length];
        number(reservoirs, onSeam);
        Block rest = dissect(onSeam, rank);
        root = seam.isEmpty() ? rest : block(reservoirs, onSeam, List.of(rest, dissect(rank, rank)), rank);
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

    /** Returns the lower end of each jump between free nodes that spans more than half of the mesh. */
    private BitSet seam(BitSet free) {
        BitSet seam = new BitSet();
        int ny = chain.mesh().ny();
        for (int node = free.nextSetBit(0); node >= 0; node = free.nextSetBit(node + 1)) {
            for (int jump = chain.first(node); jump != JumpChain.NONE; jump = chain.next(jump)) {
                int other = chain.target(jump);
                int rows = rowOfNode[other] - rowOfNode[node];
                if ((2 * rows > ny || 2 * (other - node - rows * nx) > nx) && free.get(other)) {
                    seam.set(node);
                }
            }
        }
        return seam;
    }

    private void measureReach(int node, BitSet ignored) {
        for (int jump = chain.first(node); jump != JumpChain.NONE; jump = chain.next(jump)) {
            int other = chain.target(jump);
            for (int normal = 0; normal < NORMAL_X.length && !ignored.get(other); normal++) {
                reach[4 * node + normal] =
                        Math.max(reach[4 * node + normal], height(other, normal) - height(node, normal));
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

    /** Returns the reservoirs and the lower ranks one jump away from a range of ranks, ascending. */
    private int[] neighbours(int from, int to) {
        int[] found = new int[reservoirs + 2 * LEAF];
        int count = 0;
        for (; count < reservoirs; count++) {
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
