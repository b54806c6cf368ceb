package org.quasipot.core.march;

import java.util.Optional;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshSpace;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.notice.Notice;

/**
 * Checks that U never rises along the flow, on trajectories from an even sample of the nodes below the boundary level.
 * U at a point is taken to lie anywhere between the tangent planes of its cell's corners, so that neither a valley nor a
 * ridge between nodes can pass for a rise.
 */
final class RisesAlongFlow {
    /** With this many nodes for each trajectory, the check evaluates the drift a twentieth as often as a march does. */
    private static final int NODES_PER_TRAJECTORY = 1000;

    private static final int FEWEST_TRAJECTORIES = 32;
    private static final int MOST_TRAJECTORIES = 1000;
    private static final int STEPS = 64;

    /** The longest step in cells. */
    private static final double LONGEST_STEP = 1.5;

    private final Front front;
    private double lowerBound;
    private double upperBound;
    private double lowestLevel = Double.POSITIVE_INFINITY;
    private Optional<Notice> found = Optional.empty();

    RisesAlongFlow(Front front) {
        this.front = front;
    }

    /** Returns the notice for the rise that starts lowest. */
    Optional<Notice> find() {
        Mesh mesh = front.mesh();
        double nodesEach = Math.min(NODES_PER_TRAJECTORY, (double) front.acceptedCount() / FEWEST_TRAJECTORIES);
        nodesEach = Math.max(nodesEach, (double) front.acceptedCount() / MOST_TRAJECTORIES);
        int stride = Math.max(1, (int) Math.sqrt(nodesEach));
        for (int row = stride / 2; row < mesh.ny(); row += stride) {
            for (int column = stride / 2; column < mesh.nx(); column += stride) {
                follow(new Vec2(column, row));
            }
        }
        return found;
    }

    private void follow(Vec2 start) {
        Vec2 at = start;
        Vec2 lowestAt = start;
        double least = front.boundaryLevel();
        double rise = 0;
        for (int count = 0; count < STEPS && bound(at); count++) {
            if (upperBound < least) {
                if (rise > 0) {
                    break;
                }
                least = upperBound;
                lowestAt = at;
            } else if (least < front.boundaryLevel() && least < (1 - FalseWells.TOLERANCE) * lowerBound) {
                rise = Math.max(rise, lowerBound - least);
            }
            at = front.sde().alongFlow(at, LONGEST_STEP);
        }
        if (rise > 0 && least < lowestLevel) {
            lowestLevel = least;
            Mesh mesh = front.mesh();
            Vec2 place = front.space().space().wrap(new Vec2(mesh.x(lowestAt.x()), mesh.y(lowestAt.y())));
            found = Optional.of(MarchNotice.RISE_ALONG_FLOW.warning(place, least, rise));
        }
    }

    /** Bounds U at a point, and tells whether all corners of its cell have values. */
    private boolean bound(Vec2 at) {
        lowerBound = Double.POSITIVE_INFINITY;
        upperBound = 0;
        for (int corner = 0; corner < 4; corner++) {
            int node = front.acceptedAt((int) Math.floor(at.x()) + corner % 2, (int) Math.floor(at.y()) + corner / 2);
            if (node == MeshSpace.NONE) {
                return false;
            }
            lowerBound = Math.min(lowerBound, front.value(node) - front.slope(node));
            upperBound = Math.max(upperBound, front.value(node) + front.slope(node));
        }
        return at.isFinite();
    }
}
