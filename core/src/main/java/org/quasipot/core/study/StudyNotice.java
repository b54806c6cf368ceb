package org.quasipot.core.study;

import org.quasipot.core.notice.Notice;
import org.quasipot.core.notice.Remedy;

/** What a study's own checks can find. */
public enum StudyNotice implements Notice.Code {
    MESH_ERROR("U has not settled: at %s%% of the nodes %s its estimated error is over %s%%", Remedy.FINER_MESH),
    UNSETTLED_BARRIER("the barrier %s at %s has not settled: its estimated error is %s", Remedy.FINER_MESH),
    UNCHECKED("there is no estimate of the error of U, since the second march failed: %s", Remedy.NONE),
    SADDLE_WITHOUT_VALUE("the mesh does not resolve U at the saddle %s, so it has no value there", Remedy.FINER_MESH),
    UNCONFIRMED_SHORTCUT(
            "the mesh shows a way from %s to the basin of %s at U = %s, cheaper than the barriers that are listed, but no"
                    + " second mesh confirms it, so it is left out",
            Remedy.FINER_MESH),
    SHORTCUT(
            "the barrier from %s to %s leads over no saddle in the domain: it runs through a third basin, or its saddle"
                    + " lies outside. It has the mesh's accuracy",
            Remedy.NONE),
    LEAK(
            "the lowest way out from the attractor at %s, over %s, leads to no attractor in the domain. The depths hold"
                    + " only for a system that stays in the domain",
            Remedy.WIDER_DOMAIN),
    NONLINEAR_DRIFT(
            "at eps = %s the drift is far from linear across the noise's width at %s, so the weak-noise formula is doubtful",
            Remedy.NONE),
    WEAK_DAMPING(
            "at eps = %s the escape path gains only %s times eps on its last turn, so the damping is too weak for the"
                    + " weak-noise formula",
            Remedy.NONE),
    WALL_WITHIN_NOISE(
            "at eps = %s a wall lies within the noise's width of %s, which the weak-noise formula leaves out",
            Remedy.NONE),
    EXIT_BEYOND_EDGE(
            "at eps = %s another way out, over the domain's edge near %s at about U = %s, competes with the barrier %s,"
                    + " and no method counts it, so there is no time",
            Remedy.WIDER_DOMAIN),
    FORMULA_OFF("at eps = %s the weak-noise formula may be off by %s%%", Remedy.NONE),

    TIME_ERROR_UNMEASURED(
            "no second method has checked the weak-noise time, so its error is only an order of magnitude",
            Remedy.SIMULATE),
    TIMED_TO_FAR_SIDE("no other attractor lies beyond the exit, so the time is that to reach %s", Remedy.NONE),
    NO_TPT_TIME("there is no TPT time at eps = %s: %s", Remedy.NONE),
    NO_TIME("there is no time at eps = %s, where no method is good to 25%%: %s", Remedy.SIMULATE);

    private final String pattern;
    private final Remedy remedy;

    StudyNotice(String pattern, Remedy remedy) {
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
