package org.quasipot.core.continuation;

import org.quasipot.core.notice.Notice;
import org.quasipot.core.notice.Remedy;

/** Why a {@link Continuation} has no attractor at a value. */
public enum ContinuationNotice implements Notice.Code {
    /** Takes the refusal. */
    NO_START("there is no attractor to follow yet: %s", Remedy.NONE),
    /** Takes the parameter and its value, as do the next three. */
    FOLD("the attractor has vanished near %s = %s, where it meets another equilibrium", Remedy.NONE),
    LOST_AT_BOUNDARY("the attractor has vanished near %s = %s, on a wall or a jump of the drift", Remedy.NONE),
    CYCLE_LOST(
            "the attractor has vanished near %s = %s, where the cycle shrinks to a point, breaks up or leaves the domain",
            Remedy.NONE),
    ERRATIC_ATTRACTOR("the attractor moves too erratically to be followed near %s = %s", Remedy.NONE),
    NOT_STABLE("the attractor has vanished: the equilibrium persists, but is not stable", Remedy.NONE),
    MARGINALLY_STABLE("the attractor is at the very edge of stability, and has no barrier", Remedy.NONE),
    /** Takes the first position outside. */
    LEFT_DOMAIN("the attractor has left the domain, at %s", Remedy.WIDER_DOMAIN),
    /** Takes the parameter, its value and the refusal. */
    NOT_FOLLOWED("the attractor is not followed past %s = %s, where the model is refused: %s", Remedy.NONE);

    private final String pattern;
    private final Remedy remedy;

    ContinuationNotice(String pattern, Remedy remedy) {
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
