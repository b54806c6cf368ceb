package org.quasipot.core.notice;

/** What a user can do about a {@link Notice}. The library names no option; a front end adds its own. */
public enum Remedy {
    NONE(""),
    FINER_MESH("Use more nodes or a smaller domain"),
    WIDER_DOMAIN("Widen the domain"),
    NARROWER_DOMAIN("Narrow the domain"),
    OTHER_START("Start from another attractor"),
    OTHER_REGIONS("Choose other regions"),
    TARGET_REGION("Give the region to be reached"),
    LARGER_EPS("Use a larger eps"),
    SMALLER_EPS("Use a smaller eps"),
    OTHER_SCHEME("Try another scheme"),
    DEFAULT_SOLVER("Use the guided marcher"),
    USE_TPT("Transition path theory gives the time at any eps"),
    SIMULATE("Time it by simulation"),
    MORE_SAMPLES("Simulate for longer"),
    SHORTER_STEP("Use a shorter time step"),
    DECLARE_WALL("If the state cannot pass that edge, declare a wall under [boundary]"),
    DECLARE_PERIODIC("If it is an angle, declare it periodic under [boundary]");

    private final String advice;

    Remedy(String advice) {
        this.advice = advice;
    }

    /** Returns a sentence without its final stop. */
    public String advice() {
        return advice;
    }
}
