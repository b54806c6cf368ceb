package org.quasipot.core.meshfree;

import org.quasipot.core.notice.Notice;
import org.quasipot.core.notice.Remedy;

/** What a study without a mesh may have to say. */
public enum MeshFreeNotice implements Notice.Code {
    NO_MESH(
            "saddles and paths were sought from many starts, and no mesh has ruled out a cheaper route, so each barrier is"
                    + " an upper bound",
            Remedy.NONE),

    /** Takes the attractor. */
    NO_EXIT("no way out of the basin of %s was found in the domain", Remedy.WIDER_DOMAIN),

    /** Takes the exit. */
    UNREACHABLE_EXIT("the noise cannot take the system to %s, so that is no exit", Remedy.NONE),

    /** Takes the exit. */
    UNRELAXED_EXIT("no path to %s could be relaxed, so that exit is left out. It may be the cheapest", Remedy.SIMULATE),

    /** Takes the saddle, and about its barrier. */
    SADDLE_BEYOND_EDGE(
            "the cheapest way out leads over the saddle %s, at about U = %s, which lies outside the domain and is not listed",
            Remedy.WIDER_DOMAIN),

    /** Takes the place. */
    NO_REACTION_LEADS_ON(
            "near %s no reaction leads on towards the exit, so the barrier is infinite as eps tends to 0, and the number given means nothing. The master equation's times hold. For a barrier, write a count of pairs x*(x - 1) as x^2",
            Remedy.NONE),
    /** Takes the number of saddles, and the least of their barriers. */
    DEARER_EXITS("%s further saddles, with barriers from about %s up, are left out", Remedy.NONE),

    /** Takes the exit. */
    SLIDING_PATH(
            "the path to %s runs along a wall into which the drift pushes. Reflection makes that cheaper than the barrier"
                    + " given",
            Remedy.SIMULATE),

    /** Takes the exit, and the reason as a clause. */
    NO_PREFACTOR("the exit at %s has no prefactor, since %s", Remedy.NONE),

    /** Takes the exit, and the reason as a clause. */
    FLUX_PREFACTOR_ONLY(
            "the exit at %s has only the prefactor from the flux of escaping paths, which rests on formal asymptotics,"
                    + " since %s",
            Remedy.NONE),

    /** Takes eps. */
    ROUTE_WITHOUT_RATE("at eps = %s a route that has no prefactor competes with the cheapest", Remedy.SIMULATE),

    NO_DEPTHS(
            "no chain of the barriers that were found leads from every attractor to every other, so there are no depths",
            Remedy.WIDER_DOMAIN);

    private final String pattern;
    private final Remedy remedy;

    MeshFreeNotice(String pattern, Remedy remedy) {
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
