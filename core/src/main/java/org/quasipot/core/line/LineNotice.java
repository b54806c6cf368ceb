package org.quasipot.core.line;

import org.quasipot.core.notice.Notice;
import org.quasipot.core.notice.Remedy;

/** What the quadrature of a model of one variable may have to say. */
public enum LineNotice implements Notice.Code {
    /** Takes eps, and the change in percent. */
    EDGE_MATTERS(
            "at eps = %s the time changes by %s%% on a wider domain, so it depends on where the domain was cut. If the"
                    + " edge is meant to reflect, declare a wall under [boundary]",
            Remedy.WIDER_DOMAIN),

    /** Takes the edge. */
    ABSORBING_EDGE(
            "the drift and the noise both vanish at %s, so a state that gets there stays, and there is no stationary"
                    + " density. The density and the flux depend on how closely that point is approached",
            Remedy.NARROWER_DOMAIN);

    private final String pattern;
    private final Remedy remedy;

    LineNotice(String pattern, Remedy remedy) {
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
