package org.quasipot.solvers.ejm.guided;

import org.quasipot.core.internal.Numbers;
import org.quasipot.core.march.Counter;
import org.quasipot.core.march.Front;

/** Counts the nodes that are finished each way, and warns when those without a good path could spoil the values. */
final class Tally {
    /**
     * A node without a good path is out by up to a third of the rise of U within a cell. Where the rise exceeds this
     * share of U, that is 1%.
     */
    private static final double DOUBTFUL_RISE = 0.03;

    /** Fewer doubtful nodes than this sit on an equilibrium, where few paths pass. */
    private static final int FEWEST_DOUBTS = 5;

    private final Front front;
    private final Counter byShot;
    private final Counter byVariation;
    private final Counter byFallback;
    private final Counter postponements;
    private int doubts;
    private int lowestDoubt;
    private double lowestDoubtValue = Double.POSITIVE_INFINITY;

    Tally(Front front) {
        this.front = front;
        byShot = front.counter("finished_by_shot");
        byVariation = front.counter("finished_by_variational_update");
        byFallback = front.counter("finished_by_fallback");
        postponements = front.counter("postponements");
    }

    void shot() {
        byShot.increment();
    }

    void variational() {
        byVariation.increment();
    }

    void fallback(int node, double value, double rise) {
        byFallback.increment();
        // A path that the domain's edge holds back slides along it, and there a straight segment is right.
        if (rise > DOUBTFUL_RISE * value && !front.mesh().isOnEdge(node)) {
            doubts++;
            if (value < lowestDoubtValue) {
                lowestDoubt = node;
                lowestDoubtValue = value;
            }
        }
    }

    void postponement() {
        postponements.increment();
    }

    void warnOfFallbacks() {
        if (doubts >= FEWEST_DOUBTS) {
            front.warn("the mesh is too coarse to trust above U = " + Numbers.digits(lowestDoubtValue, 3) + ": "
                    + doubts
                    + " nodes, the lowest at " + front.mesh().position(lowestDoubt) + ", fell back to a straight"
                    + " segment where the drift changes fast, so values behind them may be out by 1% or far more."
                    + " Use more nodes (--n) or a smaller domain (--domain), unless the model is singular there");
        }
    }
}
