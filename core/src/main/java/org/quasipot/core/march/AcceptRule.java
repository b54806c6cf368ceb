package org.quasipot.core.march;

/** Decides whether a proposal replaces a node's tentative value. */
@FunctionalInterface
public interface AcceptRule extends Part {
    Judge start(Front front);

    /** Returns the rule that keeps the smallest value. */
    static AcceptRule smallest() {
        return new Plain.SmallestValue();
    }

    /** The worker of one march. */
    @FunctionalInterface
    interface Judge {
        /** Tells whether the proposal is taken; {@code fromEdge} is true for a triangle update. */
        boolean accepts(int target, Proposal proposal, boolean fromEdge);

        /** Returns a value from which on no proposal is of use, given the node's {@code tentative} value. */
        default double ceiling(int target, double tentative, boolean fromEdge) {
            return tentative;
        }
    }
}
