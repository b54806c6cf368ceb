package org.quasipot.core.march;

/** Decides which nodes a newly accepted node updates, and from which bases. */
@FunctionalInterface
public interface Neighborhood extends Part {
    Search start(Front front, Offers offers);

    /** Tells whether the search makes triangle offers. */
    default boolean offersTriangles() {
        return true;
    }

    /** The worker of one march. */
    @FunctionalInterface
    interface Search {
        /** Makes the offers that the acceptance of {@code node} allows, to {@linkplain Front#isOpen open} nodes. */
        void spread(int node);
    }
}
