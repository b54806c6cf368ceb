package org.quasipot.core.paths;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Inequality;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.internal.Vectors;
import org.quasipot.core.sde.Hamiltonian;

/**
 * What all paths from one attractor share. Immutable.
 *
 * <p>Where the noise is much weaker in some direction, a path is first found with the noise delta G added. G is the
 * covariance that would give the attractor its spread if all directions decayed at the slowest rate, so that delta does
 * not depend on the coordinates.
 */
final class Setting {
    /** Below this delta, the inverse of A + delta G has too few digits for a Newton step. */
    static final double LEAST_DELTA = 1e-7;

    /** A spread that is thinner than this, relative to its variances, is flat up to rounding. */
    private static final double FLAT = 1e-11;

    /** One move lowers the height above a floor by at most this many factors of e. */
    private static final double LONGEST_FALL = 4;

    /** The points at which a wall's gradient is sampled. */
    private static final int WALL_SAMPLES = 16;

    final Hamiltonian hamiltonian;
    final StateSpace space;
    final Units units;
    final int n;
    final Linearization attractor;

    /** The covariance of the Gaussian density at the attractor, over eps. */
    final double[][] spread;

    /** Whether the linearised drift carries the noise into every direction. If not, some delta always remains. */
    final boolean controllable;

    /** G. */
    final double[][] evenNoise;

    /** A + G, a regular stand-in for the covariance, in which momenta are measured; and its inverse, for velocities. */
    final double[][] noise;

    final double[][] metric;
    final List<Floor> floors;
    final List<Face> walls;

    Setting(Hamiltonian hamiltonian, StateSpace space, double[] at) {
        this.hamiltonian = hamiltonian;
        this.space = space;
        units = new Units(space);
        n = space.dimension();
        if (hamiltonian.dimension() != n) {
            throw new InvalidInputException(
                    "the Hamiltonian has " + hamiltonian.dimension() + " variables, and the state space " + n);
        }
        PathPoint point = new PathPoint(hamiltonian, units, new double[n][n]);
        attractor = new Linearization(point, units.divided(at));
        if (attractor.unstableDirections() > 0) {
            throw new InvalidInputException(
                    "a path starts at a linearly stable equilibrium, and " + Numbers.point(at) + " is none");
        }
        spread = attractor.solveLyapunov(attractor.jacobian, attractor.covariance);
        double widest =
                IntStream.range(0, n).mapToDouble(i -> spread[i][i]).max().orElseThrow();
        if (!(widest > 0)) {
            throw new InvalidInputException(
                    "there is no noise at the attractor " + Numbers.point(at) + ", so no path leaves it");
        }
        double[][] thinned = Dense.copy(spread);
        for (int i = 0; i < n; i++) {
            thinned[i][i] -= FLAT * (spread[i][i] + FLAT * widest);
        }
        controllable = Dense.cholesky(thinned);
        evenNoise = Dense.setDiagonal(new double[n][n], controllable ? 0 : 2 * attractor.slowestRate() * widest);
        Dense.add(evenNoise, 2 * attractor.slowestRate(), spread);
        noise = plusNoise(attractor.covariance, 1);
        metric = Dense.inverse(noise);
        floors = Floor.of(hamiltonian, space, point, attractor);
        List<double[]> samples = space.hasWalls() ? space.samples(WALL_SAMPLES) : List.of();
        List<Face> faces = new ArrayList<>();
        for (Inequality wall : space.walls()) {
            faces.add(new Face(wall, units, noise, samples));
        }
        walls = List.copyOf(faces);
    }

    /** Returns new scratch space for the Hamiltonian with the noise delta G added. */
    PathPoint point(double delta) {
        return new PathPoint(hamiltonian, units, plusNoise(new double[n][n], delta));
    }

    /** Returns a covariance plus delta G. */
    double[][] plusNoise(double[][] covariance, double delta) {
        double[][] sum = Dense.copy(covariance);
        Dense.add(sum, delta, evenNoise);
        return sum;
    }

    /** Returns Hess U at the attractor. */
    double[][] attractorHessian(double delta) {
        double[][] hessian = Dense.inverse(
                delta == 0
                        ? spread
                        : attractor.solveLyapunov(attractor.jacobian, plusNoise(attractor.covariance, delta)));
        Dense.symmetrize(hessian);
        return hessian;
    }

    /** Returns the greatest power of ten, up to 1, by which a covariance exceeds G; or 0 if it is as good as singular. */
    double regularity(double[][] covariance) {
        for (double share = 1; share > 2 * LEAST_DELTA; share /= 10) {
            if (Dense.cholesky(plusNoise(covariance, -share))) {
                return share;
            }
        }
        return 0;
    }

    /** Returns a moved point. A move towards a floor is taken in the logarithm of the height, so that it never passes. */
    double[] shifted(double[] corner, double[] move) {
        double[] moved = Vectors.plus(corner, 1, move);
        for (Floor floor : floors) {
            double height = floor.height(corner);
            double change = floor.side() * move[floor.axis()] / height;
            if (change < 0) {
                moved = floor.atHeight(moved, height * Math.exp(Math.max(change, -LONGEST_FALL)));
            }
        }
        return moved;
    }
}
