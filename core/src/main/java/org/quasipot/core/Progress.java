package org.quasipot.core;

/** Hears how far a long computation has come. It may be called from any thread, and may throw to abandon the work. */
@FunctionalInterface
public interface Progress {
    /** Ignores every report. */
    Progress NONE = fraction -> {};

    /** Reports the share of the work that is done, from 0 to 1. A computation may end before it reports 1. */
    void report(double fraction);
}
