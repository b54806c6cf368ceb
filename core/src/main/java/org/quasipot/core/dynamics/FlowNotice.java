package org.quasipot.core.dynamics;

import org.quasipot.core.notice.Notice;
import org.quasipot.core.notice.Remedy;

/** What a survey of the noiseless flow may have to say. */
public enum FlowNotice implements Notice.Code {
    /** Takes a point of the continuum. */
    CONTINUUM("the equilibria near %s form a continuum, and are not listed", Remedy.NONE),

    /** Takes the lower and the upper corner of the cycle's bounding box. */
    CYCLE_OUTSIDE(
            "a stable cycle does not fit in the domain, and is not counted as an attractor. It reaches to the corners"
                    + " %s and %s",
            Remedy.WIDER_DOMAIN),

    /** Takes the variable, in words. */
    INVARIANT_EDGE("the flow never crosses the edge at which %s is zero", Remedy.DECLARE_WALL),

    /** Takes a point of the attractor. */
    MOVING_ATTRACTOR(
            "the flow has a periodic or chaotic attractor, which passes %s. With three or more variables only stable"
                    + " points are listed",
            Remedy.NONE),

    /** Takes a point of the basin's boundary. */
    MOVING_BOUNDARY(
            "from %s, on the basin's boundary, the flow does not come to rest: it runs into an unstable cycle or a chaotic"
                    + " set. Exits there are not sought, and may be cheaper",
            Remedy.SIMULATE);

    private final String pattern;
    private final Remedy remedy;

    FlowNotice(String pattern, Remedy remedy) {
        this.pattern = pattern;
        this.remedy = remedy;
    }

    @Override
    public String pattern() {
        return pattern;
    }

    @Override
    public Remedy remedy() {
        return remedy;
    }
}
