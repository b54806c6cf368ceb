package org.quasipot.core.meshfree;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.quasipot.core.dynamics.FixedPoint;
import org.quasipot.core.dynamics.Pass;

/**
 * One way out of a basin. On periodic axes its points are not wrapped, and its paths start at the attractor as listed.
 *
 * @param gate where it leads
 * @param barrier the action of the cheapest path
 * @param barrierError an estimate of its absolute error
 * @param prefactor P in the mean time P exp(barrier / eps) that escape would take if this were the only exit, where the
 *     formula of Bouchet and Reygner applies
 * @param fluxPrefactor the same P from the flux of escaping paths, which needs no Hessian of U at the saddle
 * @param paths the cheapest paths: more than one if they cost the same
 */
public record WayOut(
        Gate gate,
        double barrier,
        double barrierError,
        OptionalDouble prefactor,
        OptionalDouble fluxPrefactor,
        List<Track> paths) {
    public WayOut {
        paths = List.copyOf(paths);
    }

    /** What bounds the basin at an exit. */
    public enum Kind {
        SADDLE,
        /** The drift jumps there. */
        JUMP,
        /** A variable reaches zero, where it stays. */
        EXTINCTION,
        /** The edge of a region that was asked for. */
        REGION
    }

    /**
     * The place of an exit, and what lies beyond it.
     *
     * @param destination the stable point that the flow reaches from there, if any
     * @param winding along each variable, the periods gained on the way to it
     * @param returns whether that is the attractor that was left, with no period gained
     */
    public record Gate(
            Kind kind, List<Double> at, Optional<FixedPoint> destination, List<Integer> winding, boolean returns) {
        public Gate {
            at = List.copyOf(at);
            winding = List.copyOf(winding);
        }

        static Gate of(Kind kind, Pass pass) {
            return new Gate(kind, pass.at(), pass.destination(), pass.winding(), pass.returns());
        }

        /** Returns a gate beyond which nothing is followed. */
        static Gate at(Kind kind, double[] point) {
            return new Gate(
                    kind,
                    Arrays.stream(point).boxed().toList(),
                    Optional.empty(),
                    Collections.nCopies(point.length, 0),
                    false);
        }

        /** Returns {@link #at} as an array. */
        public double[] point() {
            return at.stream().mapToDouble(x -> x).toArray();
        }
    }

    /** The points of a path from the attractor on, and the action spent up to each, which is U there. */
    public record Track(List<double[]> points, List<Double> actions) {
        public Track {
            points = List.copyOf(points);
            actions = List.copyOf(actions);
        }
    }
}
