package org.quasipot.solvers.ejm;

import java.util.ArrayList;
import java.util.List;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.Front;
import org.quasipot.core.march.Neighborhood;
import org.quasipot.core.march.Offers;

/**
 * The oblong reversed stencils, section 4.1 of the paper. Moving with the drift is almost free, so a newly accepted
 * node reaches far downstream and only one cell elsewhere. Each node of its stencil gets a one-point update from it,
 * and a triangle update from it and each accepted node next to it.
 *
 * @param length how many cells the stencil reaches downstream
 * @param bins to how many directions the drift's is rounded, so that stencils can be reused
 */
public record OblongNeighborhood(int length, int bins) implements Neighborhood {
    public static final int DEFAULT_LENGTH = 12;
    public static final int DEFAULT_BINS = 1000;

    private static final int LONGEST = 100;
    private static final int FEWEST_BINS = 4;
    private static final int MOST_BINS = 100_000;

    public OblongNeighborhood {
        if (length < 1 || length > LONGEST) {
            throw new InvalidInputException(
                    "the stencil's length must be from 1 to " + LONGEST + " cells, not " + length);
        }
        if (bins < FEWEST_BINS || bins > MOST_BINS) {
            throw new InvalidInputException(
                    "the number of angle bins must be from " + FEWEST_BINS + " to " + MOST_BINS + ", not " + bins);
        }
    }

    public OblongNeighborhood() {
        this(DEFAULT_LENGTH, DEFAULT_BINS);
    }

    @Override
    public Search start(Front front, Offers offers) {
        return new OblongSearch(front, offers, new StencilBins(length, bins));
    }

    /** Returns the offsets, in cells, of the nodes that a node updates; drift and covariance are in mesh units. */
    public List<Vec2> stencil(Vec2 drift, Mat2 covariance) {
        Metric metric = new Metric();
        metric.setCovariance(new double[] {covariance.xx(), covariance.xy(), covariance.yy()});
        int[] offsets = new StencilBins(length, bins).drawn(metric, drift.x(), drift.y());
        List<Vec2> nodes = new ArrayList<>();
        for (int k = 0; k < offsets.length; k += 2) {
            nodes.add(new Vec2(offsets[k], offsets[k + 1]));
        }
        return List.copyOf(nodes);
    }
}
