package org.quasipot.tpt.internal;

import java.util.BitSet;
import java.util.List;

/** Solves the linear systems of a jump process that moves among some free nodes until a reservoir absorbs it. */
public interface Elimination {
    /** What is to be asked of the result. Densities alone take half the memory. */
    enum Goal {
        DENSITIES,
        DENSITIES_AND_COMMITTORS
    }

    /**
     * Eliminates the free nodes. Jumps to and from other nodes are ignored: the reservoirs stand for them.
     *
     * @throws org.quasipot.core.InvalidInputException if the heap cannot hold the factors
     */
    Factors eliminate(JumpChain chain, BitSet free, List<Reservoir> reservoirs, Goal goal);

    /** An eliminated chain. Its arrays are indexed by node, and are zero at nodes that are not free. */
    interface Factors {
        /** Returns the probability that a path from each node ends in the reservoir with this index. */
        double[] committor(int reservoir);

        /** Returns the stationary density of the paths that the reservoir with this index feeds in. */
        double[] density(int reservoir);

        /** Returns one node of each well that is left too rarely for double precision. Paths are lost there. */
        BitSet traps();
    }
}
