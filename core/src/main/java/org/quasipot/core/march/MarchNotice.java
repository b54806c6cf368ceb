package org.quasipot.core.march;

import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.notice.Remedy;

/**
 * What a march can have to say about its solution. The values of {@link #FALSE_WELL} and {@link #RISE_ALONG_FLOW} are
 * the place as a {@link Vec2}, the level and the size. Values of U below that level are not in question.
 */
public enum MarchNotice implements Notice.Code {
    /** Sublevel sets of U are connected, and these are not. The size is the depth of the well. */
    FALSE_WELL(
            "the mesh has a false well at %s: U there is %s, which is %s below the least level at which the front can"
                    + " get there",
            Remedy.FINER_MESH),
    /** Following the flow costs nothing, yet U rises. The level is U where the rise starts. */
    RISE_ALONG_FLOW(
            "U cannot rise along the flow, but on the mesh from %s, where it is %s, it rises by %s", Remedy.FINER_MESH),
    /** The values are the lowest such place and U there. Above that level, U is an upper bound. */
    SLIDING_IGNORED(
            "the flow pushes into a wall or a jump of the drift at %s, and the march does not follow paths that slide along it, so above %s its U may be too high",
            Remedy.NONE),
    /** The value is a place where a wall runs between the nodes. */
    THIN_WALL(
            "a wall at %s is thinner than a cell, so the march may pass through it, and U behind it may be too low",
            Remedy.FINER_MESH),
    COARSE_SEED("the drift is far from linear within two cells of the %s", Remedy.FINER_MESH),
    NODES_LEFT_OUT(
            "the model is undefined or its noise vanishes at %s of the nodes, the first at %s, so they are left out",
            Remedy.NONE),
    NODES_UNREACHED(
            "no path within the domain reaches %s of the nodes, the first at %s, so they have no value", Remedy.NONE),
    /** A sentence given to {@link Front#warn}. */
    SOLVER_WARNING("%s", Remedy.NONE);

    private final String pattern;
    private final Remedy remedy;

    MarchNotice(String pattern, Remedy remedy) {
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
