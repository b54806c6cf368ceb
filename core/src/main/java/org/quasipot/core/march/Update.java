package org.quasipot.core.march;

/** Computes a value and a gradient for a node from one or two accepted nodes. */
@FunctionalInterface
public interface Update extends Part {
    Kernel start(Front front);

    /** Tells whether values converge only with triangle offers, so that a neighborhood without them is refused. */
    default boolean needsTriangles() {
        return false;
    }

    /**
     * The worker of one march. Each method either fills {@code out} and returns true, or returns false. A kernel may
     * return false early when it can tell that the result would be no lower than {@code ceiling}.
     */
    interface Kernel {
        /** The one-point update: the cheapest path from {@code base} to {@code target}. */
        boolean fromNode(int target, int base, double ceiling, Proposal out);

        /** The triangle update: the cheapest path to {@code target} from strictly between two bases. */
        boolean fromEdge(int target, int base, int partner, double ceiling, Proposal out);
    }
}
