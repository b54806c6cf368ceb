package org.quasipot.core.dynamics;

import org.quasipot.core.geometry.Vec2;

/** Where a trajectory ends up. Positions are in the units of {@link UnitDrift}. */
sealed interface Fate {
    /** It converges to a known equilibrium, near one of whose images it was last seen. */
    record Settles(Equilibrium equilibrium, Vec2 at) implements Fate {}

    /** It converges to a limit cycle. */
    record Circles(Cycle cycle, Lap lap) implements Fate {}

    /** It does neither, and was last seen here. */
    record Strays(Reason reason, Vec2 at) implements Fate {}

    /** Why a trajectory has no limit to report. */
    enum Reason {
        LEAVES,
        STOPS,
        CLOSED_ORBITS,
        UNDECIDED
    }
}
