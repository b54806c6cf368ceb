package org.quasipot.core.escape;

import org.quasipot.core.notice.Notice;
import org.quasipot.core.notice.Remedy;

/** The causes for which an {@link Escape} or a {@link WkbDensity} has something to say. */
public enum EscapeNotice implements Notice.Code {
    NOT_RELAXED(
            "the path to the exit at %s did not relax to a minimum, so the barrier has only the mesh's accuracy",
            Remedy.FINER_MESH),
    NOISELESS_EXIT(
            "the noise vanishes at the exit at %s, so the mesh stops short of it and U there may be far too low. It is"
                    + " infinite if sigma falls in proportion to the distance",
            Remedy.TARGET_REGION),
    IMPRECISE_BARRIER(
            "the relaxed barrier %s is uncertain by %s: the model is very stiff, or not smooth along the path",
            Remedy.NONE),
    MESH_BELOW_PATH(
            "the mesh gives the barrier %s and the cheapest relaxed path %s: either the mesh is that far off, or it"
                    + " has a cheaper route that did not relax",
            Remedy.FINER_MESH),
    MESH_ABOVE_PATH(
            "the mesh gives the barrier %s and the relaxed path %s. The path's is the accurate one", Remedy.NONE),
    RIVAL_WITHIN_MESH_ERROR(
            "the exit at %s has only the mesh's barrier, %s, and the mesh errs by enough for it to be the lowest",
            Remedy.FINER_MESH),
    PATH_LEAVES_DOMAIN(
            "the escape path leaves the domain near %s, so the mesh may have missed a cheaper one",
            Remedy.WIDER_DOMAIN),
    EDGE_BELOW_BARRIER(
            "the barrier %s is above the level %s at which U reaches the domain's edge, so a cheaper way out may run"
                    + " outside the domain",
            Remedy.WIDER_DOMAIN),
    MISSED_EXIT(
            "the attractor at %s is reached at U = %s by an exit that is not listed: its saddle may lie outside the"
                    + " domain",
            Remedy.WIDER_DOMAIN),
    LOW_BARRIER(
            "at eps = %s the barrier is only %s times eps, so escape is not rare and the asymptotic time is a rough"
                    + " guide",
            Remedy.USE_TPT),
    SHALLOW_DESTINATION(
            "at eps = %s the attractor at %s does not hold the system, since the way back costs at most %s. The"
                    + " asymptotic time counts brief visits beyond the saddle, and is a rough guide",
            Remedy.TARGET_REGION),
    RIVAL_WITHOUT_PREFACTOR(
            "at eps = %s the exit at %s competes with the lowest but has no prefactor, so the asymptotic time leaves"
                    + " it out and is too long",
            Remedy.USE_TPT),
    FIELD_C_UNRESOLVED(
            "the field C is off by a factor of up to %s along the escape path, since the mesh does not resolve the"
                    + " Hessian of U. The barrier and the prefactor do not depend on it",
            Remedy.FINER_MESH),
    FIELD_C_AT_WALL(
            "the field C is not to be trusted where paths pass within a few cells of a wall, a jump or a count of zero, as the escape path does: C is singular there, or has a boundary layer. The barrier and the prefactor do not depend on it",
            Remedy.NONE),
    EXIT_LEFT_OUT(
            "the exit at %s is left out: the mesh has no value for it, and no path to it relaxed", Remedy.FINER_MESH),
    SLIP_LEFT_OUT(
            "the phase slip %s over the saddle at %s is left out: no path to it relaxed, and the mesh shows that it costs no less than the opposite slip",
            Remedy.NONE),
    SLIDING_PATH(
            "the path to the exit at %s runs along a wall into which the drift pushes. Reflection makes that cheaper than the barrier given",
            Remedy.FINER_MESH),
    /** This and the rest are remarks, and never warnings. */
    NO_EXIT(
            "the march met no saddle or unstable cycle that bounds this basin: either the attractor has no rival, or any way out lies beyond the domain, whose edge is reached at U = %s",
            Remedy.NONE),
    CLOSED_BASIN(
            "the march met no saddle or unstable cycle that bounds this basin, and no open edge of the domain",
            Remedy.NONE),
    EXCURSION(
            "the flow on both sides of this exit leads back to the attractor, so crossing it is an excursion and no escape",
            Remedy.NONE),
    TIED_PATHS("%s paths cost the same, and their rates add", Remedy.NONE),
    MESH_BARRIER("%s, so the barrier is the mesh's and there is no prefactor", Remedy.NONE),
    NO_FORMULA("the Bouchet-Reygner prefactor does not apply: %s", Remedy.NONE),
    FLUX_PREFACTOR(
            "the Bouchet-Reygner prefactor does not apply: %s. The flux of escaping paths gives P = %s", Remedy.NONE),
    DETOUR(
            "the barrier is that of a path within the basin; the mesh's is lower, as it is when a detour through another exit reaches this one more cheaply",
            Remedy.NONE),
    FLOW_ENTERS_REGION("the barrier is that of the exit at %s, from which the flow runs into the region", Remedy.NONE),
    EDGE_WITHOUT_EXIT(
            "U reaches the domain's edge at %s, below the barrier, but the flow beyond that edge has no cheaper way out",
            Remedy.NONE);

    private final String pattern;
    private final Remedy remedy;

    EscapeNotice(String pattern, Remedy remedy) {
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
