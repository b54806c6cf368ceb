package org.quasipot.solvers.olim;

import java.util.function.ToIntFunction;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.march.Front;
import org.quasipot.core.march.Neighborhood;
import org.quasipot.core.march.Offers;

/**
 * The exhaustive search of a ball of K cells, with the hierarchical strategy of Dahiya and Cameron (2018). The
 * <em>rim</em> is the set of accepted nodes with an open node among their eight neighbours. When a node joins it:
 *
 * <ol>
 *   <li>each considered node in its ball gets a one-point update from it, and a triangle update from it and each
 *       adjacent rim node;
 *   <li>each unknown neighbour gets one-point updates from all rim nodes in its own ball, and triangle updates only
 *       around the best of these.
 * </ol>
 */
public final class BallNeighborhood implements Neighborhood {
    /** The smallest ball that holds the diagonal neighbours. */
    private static final int SMALLEST_RADIUS = 2;

    private final ToIntFunction<Mesh> radius;

    /** Uses Cameron's radii: 8, 10, 13, 16, 21 and 26 cells for 129, 257, 513, 1025, 2049 and 4097 nodes per axis. */
    public BallNeighborhood() {
        radius = BallNeighborhood::usualRadius;
    }

    /** Uses a radius of K cells, at least 2, on every mesh. */
    public BallNeighborhood(int radius) {
        if (radius < SMALLEST_RADIUS) {
            throw new InvalidInputException(
                    "the ball's radius K must be at least " + SMALLEST_RADIUS + " cells, not " + radius);
        }
        this.radius = mesh -> Math.min(radius, mesh.nx() + mesh.ny());
    }

    /** The power law through Cameron's radii. */
    static int usualRadius(Mesh mesh) {
        double cells = Math.max(mesh.nx(), mesh.ny()) - 1;
        return (int) Math.round(8 * Math.pow(cells / 128, 0.342));
    }

    @Override
    public Search start(Front front, Offers offers) {
        return new BallSearch(front, offers, radius.applyAsInt(front.mesh()));
    }

    @Override
    public int bytesPerNode() {
        return 1;
    }
}
