package org.quasipot.tpt;

import java.util.BitSet;
import java.util.Comparator;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Region;
import org.quasipot.tpt.internal.JumpChain;

/**
 * The nodes that the process visits, divided among A, B and the rest.
 *
 * @param visited all nodes that jumps join to both regions
 * @param free those in neither region
 */
record Partition(Region regionA, Region regionB, BitSet visited, BitSet a, BitSet b, BitSet free) {
    /** Divides the nodes, or refuses regions that are empty, overlap, touch or are not joined on this mesh. */
    static Partition of(JumpProcess process, Region regionA, Region regionB) {
        BitSet a = nodesIn(process.cells(), regionA, "A");
        BitSet b = nodesIn(process.cells(), regionB, "B");
        requireApart(process.cells(), a, b);
        requireGap(process.chain(), a, b);
        return within(joining(process.chain(), a, b), regionA, a, regionB, b);
    }

    /** Divides the nodes that are visited, and takes over the sets of the regions' nodes. */
    static Partition within(BitSet visited, Region regionA, BitSet a, Region regionB, BitSet b) {
        a.and(visited);
        b.and(visited);
        BitSet free = (BitSet) visited.clone();
        free.andNot(a);
        free.andNot(b);
        return new Partition(regionA, regionB, visited, a, b, free);
    }

    static void requireApart(Cells cells, BitSet a, BitSet b) {
        if (a.intersects(b)) {
            int shared = a.stream().filter(b::get).findFirst().orElseThrow();
            throw new InvalidInputException("the regions A and B overlap, for example at " + cells.place(shared)
                    + ". Choose regions with a gap between them");
        }
    }

    /** Returns the node of a set that is nearest to its centroid. */
    static int centre(Cells cells, BitSet a) {
        int first = a.nextSetBit(0);
        double column =
                a.stream().map(node -> cells.columns(first, node)).average().orElseThrow();
        double row = a.stream().map(node -> cells.rows(first, node)).average().orElseThrow();
        return a.stream()
                .boxed()
                .min(Comparator.comparingDouble(
                        node -> Math.hypot(cells.columns(first, node) - column, cells.rows(first, node) - row)))
                .orElseThrow();
    }

    static BitSet nodesIn(Cells cells, Region region, String name) {
        Mesh mesh = cells.mesh();
        BitSet nodes = new BitSet(mesh.size());
        for (int node = 0; node < mesh.size(); node++) {
            if (cells.area(node) > 0 && region.contains(mesh.x(mesh.column(node)), mesh.y(mesh.row(node)))) {
                nodes.set(node);
            }
        }
        if (nodes.isEmpty()) {
            throw new InvalidInputException("the region " + name + " is empty: it holds no node of the " + mesh.nx()
                    + "x" + mesh.ny() + " mesh. Check that it meets the domain, enlarge it, or use a finer mesh");
        }
        return nodes;
    }

    private static void requireGap(JumpChain chain, BitSet a, BitSet b) {
        for (int node = a.nextSetBit(0); node >= 0; node = a.nextSetBit(node + 1)) {
            for (int jump = chain.first(node); jump != JumpChain.NONE; jump = chain.next(jump)) {
                if (b.get(chain.target(jump))) {
                    throw new InvalidInputException("the regions A and B touch near "
                            + chain.mesh().position(node) + ", and the flux between touching regions is infinite."
                            + " Leave a gap between them, or use a mesh fine enough to show it");
                }
            }
        }
    }

    /** Returns the first connected set of nodes that meets both regions. */
    static BitSet joining(JumpChain chain, BitSet a, BitSet b) {
        int[] queue = new int[chain.mesh().size()];
        BitSet untried = (BitSet) a.clone();
        boolean moves = false;
        for (int start = untried.nextSetBit(0); start >= 0; start = untried.nextSetBit(start + 1)) {
            if (chain.first(start) != JumpChain.NONE) {
                moves = true;
                BitSet component = component(chain, start, queue);
                if (component.intersects(b)) {
                    return component;
                }
                untried.andNot(component);
            }
        }
        throw new InvalidInputException(
                "no path leads from A to B: walls part them, or the drift is not finite or the noise covariance is"
                        + " singular " + (moves ? "in B or between them" : "throughout A")
                        + ". Transition path theory on a mesh needs a finite drift, and noise that reaches both variables");
    }

    private static BitSet component(JumpChain chain, int start, int[] queue) {
        BitSet reached = new BitSet(queue.length);
        reached.set(start);
        queue[0] = start;
        int count = 1;
        for (int head = 0; head < count; head++) {
            for (int jump = chain.first(queue[head]); jump != JumpChain.NONE; jump = chain.next(jump)) {
                if (!reached.get(chain.target(jump))) {
                    reached.set(chain.target(jump));
                    queue[count++] = chain.target(jump);
                }
            }
        }
        return reached;
    }
}
