package org.quasipot.core.dynamics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.quasipot.core.geometry.StateSpace;

/**
 * A saddle on the boundary of one attractor's basin, as seen from that attractor. Nothing is wrapped: on periodic axes the
 * same saddle is one pass for each of its images that bounds the basin.
 *
 * @param at the image of the saddle from which the flow descends to the attractor as it is listed
 * @param descents the trajectories from there to the attractor: two if the flow returns on both sides
 * @param onward the trajectory on the other side, from there on; a single point if a wall leaves no other side
 * @param destination the stable point that it reaches, if any
 * @param winding along each variable, the periods by which its end lies beyond the destination as it is listed
 */
public record Pass(
        FixedPoint saddle,
        List<Double> at,
        List<List<double[]>> descents,
        List<double[]> onward,
        Optional<FixedPoint> destination,
        List<Integer> winding) {
    public Pass {
        at = List.copyOf(at);
        descents = List.copyOf(descents);
        onward = List.copyOf(onward);
        winding = List.copyOf(winding);
    }

    /** Returns {@link #at} as an array. */
    public double[] point() {
        return at.stream().mapToDouble(x -> x).toArray();
    }

    /** Tells whether the flow beyond comes back to the very attractor that was left, with no period gained. */
    public boolean returns() {
        return descents.size() > 1;
    }

    /** Tells whether the saddle lies on a wall that leaves it no other side. */
    public boolean isDeadEnd() {
        return onward.size() == 1;
    }

    static Pass of(
            StateSpace space,
            FixedPoint saddle,
            List<List<double[]>> descents,
            List<double[]> onward,
            Optional<FixedPoint> destination) {
        int[] winding = destination
                .map(end -> space.winding(end.at(), onward.get(onward.size() - 1)))
                .orElse(new int[space.dimension()]);
        return new Pass(
                saddle,
                Arrays.stream(onward.get(0)).boxed().toList(),
                descents,
                onward,
                destination,
                Arrays.stream(winding).boxed().toList());
    }
}
