package org.quasipot.core.regions;

import org.quasipot.core.notice.Notice;
import org.quasipot.core.notice.Remedy;

/** What becomes of a region on a lattice of counts. */
public enum LatticeNotice implements Notice.Code {
    /** Values: eps, and the region's name. */
    REGION_ROUNDED_OUT;

    @Override
    public String pattern() {
        return "at eps = %s the region %s holds no whole count, so the counts nearest to it stand for it";
    }

    @Override
    public Remedy remedy() {
        return Remedy.NONE;
    }
}
