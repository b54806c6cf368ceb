package org.quasipot.core.simulation;

import org.quasipot.core.notice.Notice;
import org.quasipot.core.notice.Remedy;

/** What a simulation has to say about its results. */
public enum SimulationNotice implements Notice.Code {
    /** Values: none. */
    NEVER_IN_A("no path entered A, so nothing was timed. Start in A", Remedy.MORE_SAMPLES),

    /** Values: the number of transitions. */
    FEW_TRANSITIONS(
            "transitions are too rare for this budget: the paths made %s, and the density shows only where they have been. A larger eps makes them more frequent",
            Remedy.MORE_SAMPLES),

    /** Values: none. */
    PATHS_RESTARTED(
            "paths seldom return to A, so the density is that of their time so far and not the invariant one. The transitions were timed on a second set of paths, each put back in A on reaching B",
            Remedy.NONE),

    /** Values: the number of paths. */
    PATHS_ABSORBED("%s paths reached a state in which no reaction can occur", Remedy.NONE),

    /** Values: the number of paths. */
    ABSORBED_ON_THE_WAY(
            "%s paths died out before they reached B, so the true mean time is infinite. The time given is one over the rate of transitions among the paths that still run",
            Remedy.OTHER_REGIONS),

    /** Values: the advised step, as text. */
    TIME_STEP_TOO_LONG(
            "the time step is too long for this model, which calls for about %s, and the results may be far off",
            Remedy.SHORTER_STEP),

    /** Values: the number of steps. */
    STEPS_UNDEFINED("%s steps led to where the equation is undefined, and were not taken", Remedy.DECLARE_WALL),

    /** Values: the number of steps. */
    NOISELESS_EDGE(
            "%s steps overshot an edge at which the noise vanishes. True paths linger there, on scales that no time step resolves, so the times may be too short",
            Remedy.USE_TPT),

    /** Values: the number of reactions. */
    REACTIONS_CUT_OFF("%s reactions would have left the domain, and were not taken", Remedy.WIDER_DOMAIN),

    /** Values: the time, as text. */
    BUDGET_SPENT("the budget of steps ended the paths early, at a time of about %s", Remedy.MORE_SAMPLES);

    /** Fewer refused steps than this share leave the density, and with it the times, within a sample's scatter. */
    private static final double NOTICEABLE = 1e-4;

    /** Overshoots shorten a time by a few times their share of the steps, which from this share on exceeds its scatter. */
    private static final double MANY_OVERSHOOTS = 0.01;

    private final String pattern;
    private final Remedy remedy;

    SimulationNotice(String pattern, Remedy remedy) {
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

    /** Returns the notice of some refused steps: a warning if they are a noticeable share of all. */
    Notice of(long refusals, long steps) {
        return counting(refusals, steps, NOTICEABLE);
    }

    static Notice ofOvershoots(long overshoots, long steps) {
        return NOISELESS_EDGE.counting(overshoots, steps, MANY_OVERSHOOTS);
    }

    private Notice counting(long count, long steps, double harmless) {
        return (double) count > harmless * (double) steps ? warning(count) : note(count);
    }
}
