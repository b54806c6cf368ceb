package org.quasipot.tpt;

import org.quasipot.core.notice.Notice;
import org.quasipot.core.notice.Remedy;

/** What transition path theory has to say about its results. */
public enum TptNotice implements Notice.Code {
    /** Values: eps. */
    TPT_ERROR_UNKNOWN(
            "at eps = %s there is no error estimate, because no other mesh holds the problem", Remedy.FINER_MESH),

    /** Values: eps, the errors of the flux and of the time in words, and a mesh as text. */
    TPT_MESH_COARSE(
            "at eps = %s the mesh is coarse: the flux may be off by %s, and the mean transition time by %s. About %s nodes would do",
            Remedy.FINER_MESH),

    /** Values: eps, and the share in words. */
    TPT_NEGATIVE_DENSITY(
            "at eps = %s the mesh does not resolve the density: %s of its mass came out negative, and is given as zero",
            Remedy.FINER_MESH),

    /** Values: the nodes in words, and the place of one. */
    TPT_NODES_LEFT_OUT(
            "paths are reflected around %s, such as %s, where the drift is not finite or the noise is singular, or that these or the walls cut off. There are no values there",
            Remedy.NONE),

    /** Values: eps, and a place. */
    TPT_WELL_OUT_OF_RANGE(
            "at eps = %s a well near %s is entered and left too rarely for double precision. The results are those of a process that never falls into it",
            Remedy.NONE),

    /** Values: eps, and a number of nodes. */
    TPT_DENSITY_UNDERFLOW(
            "at eps = %s the density underflows at %s outlying nodes, so the backward committor has no value there. The rates are not affected",
            Remedy.NONE),

    /** Values: eps, and a number of nodes. */
    TPT_CENTRAL_RATES_REPLACED(
            "at eps = %s central rates are negative at %s outlying nodes, which got fitted rates instead. Paths go there too rarely to change the flux",
            Remedy.NONE),

    /** Values: eps, and a place. */
    TPT_NOISE_WIDENED(
            "at eps = %s the noise near %s is too nearly one-dimensional for the fitted rates and was widened, so the flux may be too large by more than its error estimate",
            Remedy.OTHER_SCHEME),

    /** Values: eps, and a place. */
    TPT_PINNED_TO_EDGE(
            "at eps = %s the density is highest on the domain's edge at %s, outside A and B, where the drift pins paths. The times include the waits there. If that is no real state, leave it out of the domain or make it part of B",
            Remedy.NONE),

    /** Values: eps, a place, and what depends on the domain. */
    TPT_EDGE_REACHED(
            "at eps = %s paths often meet the domain's edge near %s and are reflected, so %s on the domain. If that edge is a real wall, declare it under [boundary]",
            Remedy.WIDER_DOMAIN),

    /** Values: eps, and a place. */
    TPT_NO_RETURN(
            "at eps = %s paths do not return from B, or too rarely for double precision. Each is put back at %s on reaching B, and the time counts from there",
            Remedy.NONE),

    /** Values: eps, and the errors of the flux and of the time in words. */
    LATTICE_CUT_OFF(
            "at eps = %s the domain's edge cuts off states that matter: the flux may be off by %s, and the mean transition time by %s",
            Remedy.WIDER_DOMAIN),

    /** Values: eps, a place, and a share. */
    DEAD_ENDS(
            "at eps = %s paths can reach states, such as %s, from which they never get to A or B. That befalls them %s times for each transition. The results are those of paths that never do so, unless those states are made part of B",
            Remedy.NONE),

    /** Values: eps, and a place. */
    SUBLATTICE(
            "at eps = %s the reactions reach only some of the counts. The results are for those that are reached from %s",
            Remedy.NONE);

    private final String pattern;
    private final Remedy remedy;

    TptNotice(String pattern, Remedy remedy) {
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
