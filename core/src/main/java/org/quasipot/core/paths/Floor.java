package org.quasipot.core.paths;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.internal.Vectors;
import org.quasipot.core.sde.Hamiltonian;

/**
 * A level that one variable cannot pass, since its noise vanishes there and the drift does not cross: as a rule, a count
 * of zero. Paths near it change by factors, and not by amounts.
 *
 * @param side 1 if the states lie above the level, and -1 if below
 * @param absorbing whether the drift does not lead back either
 */
record Floor(int axis, double level, double side, boolean absorbing) {
    /** Noise or drift below this share of its size at the attractor is the rounding of a zero. */
    private static final double VANISHED = 1e-12;

    /** The other states at which a floor is tested. */
    private static final int SAMPLES = 4;

    /** Returns the floors at zero and at the faces of the box. */
    static List<Floor> of(Hamiltonian hamiltonian, StateSpace space, PathPoint point, Linearization attractor) {
        Units units = new Units(space);
        List<double[]> states = new ArrayList<>(List.of(attractor.at));
        space.samples(SAMPLES).forEach(x -> states.add(Vectors.between(attractor.at, units.divided(x), 0.1)));
        List<Floor> floors = new ArrayList<>();
        for (int axis = 0; axis < space.dimension(); axis++) {
            for (double level : DoubleStream.of(0, space.low(axis), space.high(axis))
                    .distinct()
                    .toArray()) {
                double scaled = level / units.width(axis);
                Floor floor = new Floor(axis, scaled, Math.signum(attractor.at[axis] - scaled), false);
                boolean count = !hamiltonian.isQuadratic() && level == 0 && floor.side > 0;
                boolean absorbing =
                        floor.side != 0 && states.stream().allMatch(z -> floor.stops(point, z, attractor, true));
                if (absorbing
                        || count
                        || (floor.side != 0
                                && states.stream().allMatch(z -> floor.stops(point, z, attractor, false)))) {
                    floors.add(new Floor(axis, scaled, floor.side, absorbing));
                }
            }
        }
        return floors;
    }

    private boolean stops(PathPoint point, double[] state, Linearization attractor, boolean forGood) {
        point.setInMomentum(atHeight(state, 0), new double[state.length]);
        double inflow = side * point.hp[axis] / (attractor.fastestRate() * height(attractor.at));
        return Math.abs(point.hpp[axis][axis]) < VANISHED * attractor.covariance[axis][axis]
                && inflow > -VANISHED
                && (!forGood || inflow < VANISHED);
    }

    double height(double[] z) {
        return side * (z[axis] - level);
    }

    /** Returns a point with its height changed. */
    double[] atHeight(double[] z, double height) {
        double[] moved = z.clone();
        moved[axis] = level + side * height;
        return moved;
    }
}
