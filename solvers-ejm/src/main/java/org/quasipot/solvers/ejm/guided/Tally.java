package org.quasipot.solvers.ejm.guided;

import org.quasipot.core.march.Counter;
import org.quasipot.core.march.Front;

/** Counts the nodes that are finished each way, and warns when too many found no minimum action path. */
final class Tally {
    /** Fall-backs lie along curves, so their share falls as 1/N. Above this one, they are not isolated. */
    private static final double MOST_FALLBACKS = 0.005;

    private final Front front;
    private final Counter byShot;
    private final Counter byVariation;
    private final Counter byFallback;
    private final Counter postponements;
    private int innerFallbacks;
    private int firstInnerFallback;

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

    void fallback(int node) {
        byFallback.increment();
        // A path that the domain's edge holds back slides along it, and there a straight segment is right.
        if (!front.mesh().isOnEdge(node) && innerFallbacks++ == 0) {
            firstInnerFallback = node;
        }
    }

    void postponement() {
        postponements.increment();
    }

    void warnOfFallbacks() {
        if (innerFallbacks > MOST_FALLBACKS * front.acceptedCount()) {
            front.warn("the mesh is too coarse to trust: " + innerFallbacks + " of " + front.acceptedCount()
                    + " nodes found no minimum action path and fell back to a straight segment, the first at "
                    + front.mesh().position(firstInnerFallback)
                    + ". Use more nodes (--n) or a smaller domain (--domain), and see whether the values change");
        }
    }
}
