package org.quasipot.core.paths;

import java.util.Arrays;
import java.util.Optional;
import org.quasipot.core.internal.Vectors;

/**
 * The action on one time grid by the midpoint rule, the sum of p . dx - H dt, and Newton's method for its stationary
 * point. The first corner pays the attractor's quadratic U, and the last the goal's cost.
 *
 * <p>Momenta are unknowns of their own, so a step leads to a solution of Hamilton's equations even if H_pp is singular:
 * its inverse W only eliminates them from the linear system, where a little added noise does no harm. What remains is
 * block tridiagonal, and is eliminated as it is assembled, at a cost of O(n^3) and 2 n^2 numbers for each segment.
 */
final class DiscreteAction {
    /** The stiffness of the pin, against that with which a corner is tied to its neighbours. */
    private static final double PIN = 1e4;

    /** A kink counts if it changes a rate of the path by this share of the slowest. */
    private static final double SHARP = 0.01;

    private final Setting setting;
    private final Goal goal;
    private final double delta;
    private final double jacobianDelta;
    private final int n;
    private final double[][] startHessian;
    private final Kink kink;
    private final PathPoint[] points;

    /** A shift in time hardly changes the action. A spring on this combination of one corner's coordinates rules it out. */
    private final double[] pinNormal;

    private final double[] pinPlace;

    /** For each corner, the Cholesky factor U of its pivot, then U^-T times its coupling to the next, and its load. */
    private final double[][] eliminated;

    /** The Hessian and gradient, in the current corner, of the least action up to it. */
    private final double[][] hessian;

    private final double[] gradient;
    private final double[][] precision;
    private final double[][] sheared;
    private final double[][] bend;
    private final double[][] pivot;
    private final double[][] coupling;
    private final double[] load;
    private boolean metKink;

    /**
     * A move of the corners and momenta.
     *
     * @param action the action before the move
     * @param gain how far that is from the stationary value by the quadratic model, at least
     */
    record Step(Polygon path, double action, double gain) {}

    /**
     * Prepares for paths on the grid of this one.
     *
     * @param delta the share of added noise
     * @param jacobianDelta a further share that only the linear systems see
     */
    DiscreteAction(Setting setting, Goal goal, Polygon path, double delta, double jacobianDelta) {
        this.setting = setting;
        this.goal = goal;
        this.delta = delta;
        this.jacobianDelta = jacobianDelta;
        n = setting.n;
        startHessian = setting.attractorHessian(delta);
        kink = new Kink(setting);
        points = new PathPoint[] {setting.point(delta), setting.point(delta)};
        double[] velocity = path.velocity(path.pin());
        double stiffness = PIN / (path.duration(path.pin()) * Dense.form(setting.metric, velocity));
        pinNormal = Dense.scaled(goal.isCrossed() ? 0 : Math.sqrt(stiffness), Dense.times(setting.metric, velocity));
        pinPlace = path.corner(path.pin());
        eliminated = new double[path.segments()][(2 * n + 1) * n];
        hessian = new double[n][n];
        precision = new double[n][n];
        sheared = new double[n][n];
        bend = new double[n][n];
        pivot = new double[n][n];
        coupling = new double[n][n];
        gradient = new double[n];
        load = new double[n];
    }

    /** Gives a path the momenta of its velocities, and returns its action: NaN if it runs where there is none. */
    double value(Polygon path) {
        double sum = endCosts(path);
        for (int k = 0; k < path.segments() && Double.isFinite(sum); k++) {
            double[] middle = path.along(k, 0.5);
            sum += path.duration(k) * points[0].lagrangian(middle, path.velocity(k), path.momentum(k))
                    + wallCost(middle, path.duration(k));
        }
        return sum;
    }

    /** Tells whether the last step met a kink of the drift or the noise. */
    boolean hasMetKink() {
        return metKink;
    }

    private double endCosts(Polygon path) {
        return Dense.form(startHessian, Vectors.plus(path.corner(0), -1, setting.attractor.at)) / 2
                + Math.pow(pinStrain(path), 2) / 2
                + goal.cost(path.end(), path.duration(path.segments() - 1), delta);
    }

    private double pinStrain(Polygon path) {
        return Vectors.dot(pinNormal, Vectors.plus(path.corner(path.pin()), -1, pinPlace));
    }

    private double wallCost(double[] middle, double dt) {
        double sum = 0;
        for (Face wall : setting.walls) {
            sum += Math.pow(Math.min(0, wall.value(middle)), 2) / (2 * dt);
        }
        return sum;
    }

    /**
     * Returns the damped Newton step, or nothing if the damped Hessian is not positive definite.
     *
     * @param damping a squared rate, by which W dt is added to each corner's Hessian
     */
    Optional<Step> step(Polygon path, double damping) {
        int last = path.segments();
        Dense.copy(startHessian, hessian);
        Arrays.fill(gradient, 0);
        Dense.addProduct(gradient, 1, startHessian, Vectors.plus(path.corner(0), -1, setting.attractor.at));
        double action = endCosts(path);
        double gain = 0;
        metKink = false;
        for (int k = 0; k < last; k++) {
            PathPoint point = points[k % 2].set(path, k);
            double dt = path.duration(k);
            if (!factorNoise(point)) {
                return Optional.empty();
            }
            Dense.forward(pivot, Dense.setDiagonal(precision, 1));
            Dense.backward(pivot, precision);
            if (k > 0) {
                metKink |= kink.addTo(hessian, points[(k - 1) % 2], point) > SHARP * setting.attractor.slowestRate();
            }
            if (k == path.pin()) {
                Dense.addOuter(hessian, 1, pinNormal, pinNormal);
                Dense.add(gradient, pinStrain(path), pinNormal);
            }
            double[] miss = Vectors.plus(path.velocity(k), -1, point.hp);
            double[] push = Dense.times(precision, miss);
            double mismatch = dt * Vectors.dot(miss, push) / 2;
            action += dt * (point.power() + Vectors.dot(point.p, miss)) + mismatch + wallCost(point.at, dt);
            assemble(point, push, dt, damping);
            if (!eliminate(eliminated[k])) {
                return Optional.empty();
            }
            gain += Vectors.dot(load, load) / 2;
        }
        goal.addDerivatives(path.end(), path.duration(last - 1), delta, gradient, hessian);
        Dense.add(hessian, damping * path.duration(last - 1), precision);
        if (!Dense.cholesky(hessian)) {
            return Optional.empty();
        }
        Dense.forward(hessian, gradient);
        gain += Vectors.dot(gradient, gradient) / 2;
        Dense.backward(hessian, gradient);
        return Double.isFinite(gain + action) ? Optional.of(new Step(moved(path), action, gain)) : Optional.empty();
    }

    /** Leaves the Cholesky factor of H_pp in the pivot. */
    private boolean factorNoise(PathPoint point) {
        Dense.copy(point.hpp, pivot);
        Dense.add(pivot, jacobianDelta, setting.evenNoise);
        return Dense.cholesky(pivot);
    }

    /**
     * Adds a segment: its first corner's terms go to the pivot and load, and its second's replace the Hessian and
     * gradient. The Lagrangian's second variation is (dv - B dx) . W (dv - B dx) - dx . H_xx dx, with the shear B.
     */
    private void assemble(PathPoint point, double[] push, double dt, double damping) {
        Dense.addProduct(Dense.setDiagonal(sheared, 0), 1, precision, point.hpx);
        Dense.addTransposedProduct(Dense.setDiagonal(bend, 0), 1, point.hpx, sheared);
        Dense.add(bend, -1, point.hxx);
        double[] force = Dense.scaled(-1, point.hx);
        Dense.addTransposedProduct(force, -1, point.hpx, push);
        for (Face wall : setting.walls) {
            if (wall.value(point.at) < 0) {
                wall.addSpring(point.at, 1 / (dt * dt), force, bend);
            }
        }
        for (int i = 0; i < n; i++) {
            double momentum = point.p[i] + push[i];
            load[i] = gradient[i] + force[i] * dt / 2 - momentum;
            gradient[i] = force[i] * dt / 2 + momentum;
            for (int j = 0; j < n; j++) {
                double kinetic = precision[i][j] / dt;
                double potential = bend[i][j] * dt / 4;
                double strain = (sheared[i][j] + sheared[j][i]) / 2;
                pivot[i][j] = hessian[i][j] + kinetic + potential + strain + damping * dt * precision[i][j];
                hessian[i][j] = kinetic + potential - strain;
                coupling[i][j] = potential - kinetic + sheared[i][j] - strain;
            }
        }
    }

    private boolean eliminate(double[] store) {
        if (!Dense.cholesky(pivot)) {
            return false;
        }
        Dense.forward(pivot, coupling);
        Dense.forward(pivot, load);
        Dense.addTransposedProduct(hessian, -1, coupling, coupling);
        Dense.addTransposedProduct(gradient, -1, coupling, load);
        for (int i = 0; i < n; i++) {
            System.arraycopy(pivot[i], 0, store, 2 * i * n, n);
            System.arraycopy(coupling[i], 0, store, (2 * i + 1) * n, n);
        }
        System.arraycopy(load, 0, store, 2 * n * n, n);
        return true;
    }

    /** Substitutes back from the last corner, whose move is minus what the gradient now holds. */
    private Polygon moved(Polygon path) {
        int last = path.segments();
        double[][] corners = new double[last + 1][];
        double[][] momenta = new double[last][];
        double[] after = Dense.scaled(-1, gradient);
        corners[last] = setting.shifted(path.end(), after);
        for (int k = last - 1; k >= 0; k--) {
            double[] store = eliminated[k];
            for (int i = 0; i < n; i++) {
                System.arraycopy(store, 2 * i * n, pivot[i], 0, n);
                System.arraycopy(store, (2 * i + 1) * n, coupling[i], 0, n);
                load[i] = -store[2 * n * n + i];
            }
            double[] move = load.clone();
            Dense.addProduct(move, -1, coupling, after);
            Dense.backward(pivot, move);
            corners[k] = setting.shifted(path.corner(k), move);
            momenta[k] = movedMomentum(path, k, move, after);
            after = move;
        }
        return path.moved(corners, momenta);
    }

    /** Solves H_p = v, linearised, for the momentum after a segment's corners have moved. */
    private double[] movedMomentum(Polygon path, int k, double[] firstMove, double[] secondMove) {
        PathPoint point = points[0].set(path, k);
        double[] miss = path.velocity(k);
        for (int i = 0; i < n; i++) {
            miss[i] += (secondMove[i] - firstMove[i]) / path.duration(k) - point.hp[i];
        }
        Dense.addProduct(miss, -1, point.hpx, Vectors.between(firstMove, secondMove, 0.5));
        factorNoise(point);
        Dense.forward(pivot, miss);
        Dense.backward(pivot, miss);
        Dense.add(miss, 1, point.p);
        return miss;
    }
}
