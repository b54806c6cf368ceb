package org.quasipot.tpt;

import java.util.Locale;

/** How the generator of the equation becomes jump rates between nodes. */
public enum Scheme {
    /**
     * The exponentially fitted rates of Scharfetter and Gummel, of second order. They are positive on any mesh, and the
     * regions' outlines are located between the nodes. Where the flow along U's contours outruns the noise across a
     * cell, they fall to first order.
     */
    FITTED,

    /**
     * Central differences of second order, with regions as sets of nodes, as Paskal and Cameron use them. Their rates
     * turn negative where drift times spacing exceeds eps, and a mesh is refused if that could change the flux.
     */
    CENTRAL,

    /**
     * Differences of fourth order, and of third where transport dominates. They suit fast rotation and noise in one
     * variable, but need a mesh that resolves exp(-U / eps), and about four times the memory.
     */
    HIGH_ORDER,

    /** The fitted rates if their estimated error is under 0.1%, and else whichever of them and the high order has less. */
    AUTO,

    /** The exact rates of a reaction network on its lattice of counts. It is what {@link #AUTO} means for reactions. */
    MASTER_EQUATION;

    /** Returns the name that users type and results show, such as {@code high-order}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
