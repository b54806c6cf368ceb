package org.quasipot.tpt;

/** How the generator of the equation becomes jump rates between nodes. Both schemes are of second order. */
public enum Scheme {
    /**
     * The exponentially fitted rates of Scharfetter and Gummel. They are positive on any mesh, and the regions' outlines
     * are located between the nodes.
     */
    FITTED,

    /**
     * Central differences, with regions as sets of nodes, as Paskal and Cameron use them. Their rates turn negative
     * where drift times spacing exceeds eps, and a mesh is refused if that could change the flux.
     */
    CENTRAL
}
