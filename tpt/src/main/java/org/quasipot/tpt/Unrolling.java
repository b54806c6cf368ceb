package org.quasipot.tpt;

import java.util.Arrays;
import java.util.List;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Region;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.geometry.Vec2;

/**
 * A periodic space laid out for one period to either side of a point of A, where a phase slip is an ordinary transition:
 * from the image of A in the middle to any other, or to the end of the window.
 */
record Unrolling(StateSpace space, Vec2 centre) {
    /** The nodes on the window's edge lie this close to a whole period, or closer. */
    private static final double WHOLE = 1 - 1e-9;

    /** Returns the window, with about the given mesh's number of nodes. */
    Mesh window(Mesh like) {
        return mesh(like, 2);
    }

    /** Returns the window's first period, with the same spacing. */
    Mesh period(Mesh like) {
        return mesh(like, 1);
    }

    private Mesh mesh(Mesh like, int periods) {
        double[] low = new double[2];
        double[] high = new double[2];
        int[] nodes = {like.nx(), like.ny()};
        for (int axis = 0; axis < 2; axis++) {
            boolean periodic = space.isPeriodic(axis);
            low[axis] = periodic ? centre.toArray()[axis] - space.width(axis) : space.low(axis);
            high[axis] = periodic ? low[axis] + periods * space.width(axis) : space.high(axis);
            nodes[axis] = periodic ? periods * Math.max(2, nodes[axis] / 2) + 1 : nodes[axis];
        }
        return new Mesh(new Domain(low[0], high[0], low[1], high[1]), nodes[0], nodes[1]);
    }

    /** Returns all images of a region. */
    Region everywhere(Region region) {
        return (x, y) -> region.contains(space.wrap(0, x), space.wrap(1, y));
    }

    /** Returns the image of A that transitions leave. */
    Region home(Region a) {
        Region images = everywhere(a);
        return (x, y) -> periods(x, y) < 0.5 && images.contains(x, y);
    }

    /** Returns where transitions end. */
    Region away(Region a, Region b) {
        Region images = everywhere(a);
        Region others = everywhere(b);
        return (x, y) ->
                periods(x, y) > WHOLE || others.contains(x, y) || (periods(x, y) >= 0.5 && images.contains(x, y));
    }

    private double periods(double x, double y) {
        return Math.max(
                space.isPeriodic(0) ? Math.abs(x - centre.x()) / space.width(0) : 0,
                space.isPeriodic(1) ? Math.abs(y - centre.y()) / space.width(1) : 0);
    }

    List<Integer> winding(Vec2 end) {
        return Arrays.stream(space.winding(centre.toArray(), end.toArray()))
                .boxed()
                .toList();
    }
}
