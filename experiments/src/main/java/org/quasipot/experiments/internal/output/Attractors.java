package org.quasipot.experiments.internal.output;

import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.dynamics.Cycle;
import org.quasipot.core.internal.Numbers;

/** What every command calls an attractor. */
public final class Attractors {
    private Attractors() {}

    /** Returns the {@code kind} of summaries and tables. */
    public static String kind(Attractor attractor) {
        return attractor instanceof Cycle ? "cycle" : "point";
    }

    /** Returns a phrase such as "the stable point (1, 0)". */
    public static String inWords(Attractor attractor) {
        return attractor instanceof Cycle cycle
                ? "the cycle of period " + Numbers.brief(cycle.period()) + " through " + cycle.at()
                : "the stable point " + attractor.at();
    }
}
