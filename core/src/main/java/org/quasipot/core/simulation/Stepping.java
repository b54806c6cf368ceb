package org.quasipot.core.simulation;

import java.util.List;
import java.util.SplittableRandom;
import org.quasipot.core.notice.Notice;

/** How the paths of one process at one noise level are advanced. */
interface Stepping {
    /** A usual step has this many ticks, so it can be halved 13 times. */
    long TICKS_PER_STEP = 1 << 13;

    /** Returns the length of a usual step. */
    double step();

    Walker walker(SplittableRandom random);

    /** Returns what there is to say about the steps, given how many were taken and how many refused. */
    List<Notice> notices(long steps, long refusals);
}
