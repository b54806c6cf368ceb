package org.quasipot.tpt.internal;

import java.util.Arrays;
import org.quasipot.core.geometry.Mesh;

/**
 * Jumps between the nodes of a mesh, in opposite pairs. A jump's <em>conductance</em> is its rate times the area of the
 * cell it leaves, so that density times conductance is a flow of probability.
 *
 * <p>The jumps out of a node are visited by {@code for (int j = first(node); j != NONE; j = next(j))}.
 */
public final class JumpChain {
    /** Ends a node's list of jumps. */
    public static final int NONE = -1;

    /** A flow of probability along each jump. */
    @FunctionalInterface
    public interface Flow {
        double along(int node, int jump);
    }

    private final Mesh mesh;
    private final int[] first;
    private int[] next;
    private int[] target;
    private double[] conductance;
    private int jumps;

    /** Creates a chain without jumps, which expects about {@code pairs} calls of {@link #link}. */
    public JumpChain(Mesh mesh, int pairs) {
        this.mesh = mesh;
        first = new int[mesh.size()];
        Arrays.fill(first, NONE);
        next = new int[Math.multiplyExact(2, pairs)];
        target = new int[next.length];
        conductance = new double[next.length];
    }

    /** Returns the number of calls of {@link #link} so far. */
    public int pairs() {
        return jumps / 2;
    }

    /** Adds the jumps between two nodes. Only a scheme of high order has negative conductances. */
    public void link(int from, int to, double forward, double backward) {
        if (jumps == next.length) {
            int room = Math.addExact(jumps, 2 * (jumps / 4 + 1));
            next = Arrays.copyOf(next, room);
            target = Arrays.copyOf(target, room);
            conductance = Arrays.copyOf(conductance, room);
        }
        add(from, to, forward);
        add(to, from, backward);
    }

    private void add(int from, int to, double value) {
        target[jumps] = to;
        conductance[jumps] = value;
        next[jumps] = first[from];
        first[from] = jumps++;
    }

    /** Changes the unit of time so that a typical conductance is 1, and returns the power of two it divided them by. */
    public double normalize() {
        long exponents = 0;
        for (int jump = 0; jump < jumps; jump++) {
            exponents += Math.getExponent(Math.abs(conductance(jump)) + Math.abs(reverse(jump)));
        }
        double unit = Math.scalb(1.0, (int) (exponents / Math.max(1, jumps)));
        for (int jump = 0; jump < jumps; jump++) {
            conductance[jump] /= unit;
        }
        return unit;
    }

    public Mesh mesh() {
        return mesh;
    }

    public int first(int node) {
        return first[node];
    }

    public int next(int jump) {
        return next[jump];
    }

    public int target(int jump) {
        return target[jump];
    }

    public double conductance(int jump) {
        return conductance[jump];
    }

    /** Returns the jump between the same nodes in the other direction. */
    public static int opposite(int jump) {
        return jump ^ 1;
    }

    /** Returns the conductance of the opposite jump. */
    public double reverse(int jump) {
        return conductance[opposite(jump)];
    }

    /** Returns the summed conductance of the jumps out of a node. */
    public double outflow(int node) {
        double sum = 0;
        for (int jump = first(node); jump != NONE; jump = next(jump)) {
            sum += conductance(jump);
        }
        return sum;
    }
}
