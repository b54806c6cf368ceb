package org.quasipot.core.march;

/** Does the last work on a node, between its leaving the heap and its acceptance. */
@FunctionalInterface
public interface Finisher extends Part {
    Step start(Front front, Offers offers);

    /** Returns the finisher that accepts each node as it is. */
    static Finisher none() {
        return new Plain.NoFinisher();
    }

    /** The worker of one march. */
    @FunctionalInterface
    interface Step {
        /**
         * Finishes a node, whose value it may {@linkplain Front#assign change}.
         *
         * @return true to accept the node, false to put it back into the heap; with an infinite value it becomes unknown
         *     again
         */
        boolean finish(int node);

        /** Runs once when the march has ended: the place to {@linkplain Front#warn warn}. */
        default void conclude() {}
    }
}
