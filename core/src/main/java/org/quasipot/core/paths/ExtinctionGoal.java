package org.quasipot.core.paths;

import java.util.Arrays;
import org.quasipot.core.internal.Vectors;

/**
 * An absorbing floor. The path closes in on it exponentially with a momentum that does not vanish, so the rest of the
 * way costs in proportion to the height. The other variables are free, since the flow along the floor costs nothing.
 *
 * @param slope the cost for each unit of height. It must exceed the true one, or the path would stop early
 */
record ExtinctionGoal(Setting setting, Floor floor, double slope) implements Goal {
    /** The path ends at this share of the attractor's height, and the action is uncertain by about as much. */
    private static final double HORIZON = 1e-9;

    /** The slope is this many times the momentum that H = 0 allows at the path's end. */
    private static final double MARGIN = 1.5;

    private static final int MOST_TAIL_STEPS = 20_000;

    /** Starts with the mean slope of the attractor's Gaussian on the way down. */
    ExtinctionGoal(Setting setting, Floor floor) {
        this(
                setting,
                floor,
                MARGIN * floor.height(setting.attractor.at) / (2 * setting.spread[floor.axis()][floor.axis()]));
    }

    /** Tells whether the action is finite near a point. It is not if the variance falls as the square of the height. */
    boolean isReachable(double[] z) {
        return variance(z, 1e-8) > Math.pow(1e-2, 1.9) * variance(z, 1e-6);
    }

    private double variance(double[] z, double share) {
        return atRest(floor.atHeight(z, share * top())).hpp[floor.axis()][floor.axis()];
    }

    private PathPoint atRest(double[] z) {
        return setting.point(0).setInMomentum(z, new double[z.length]);
    }

    private double top() {
        return floor.height(setting.attractor.at);
    }

    @Override
    public Goal fittedTo(Polygon path) {
        PathPoint point = setting.point(0);
        double[] p = new double[setting.n];
        double enough = slope;
        for (int k = 0; k < 200; k++) {
            p[floor.axis()] = -floor.side() * enough / MARGIN;
            if (!(point.setInMomentum(path.end(), p).h() < 0)) {
                break;
            }
            enough *= 1.1;
        }
        return new ExtinctionGoal(setting, floor, enough);
    }

    @Override
    public double cost(double[] z, double dt, double delta) {
        return slope * floor.height(z);
    }

    @Override
    public void addDerivatives(double[] z, double dt, double delta, double[] gradient, double[][] hessian) {
        gradient[floor.axis()] += slope * floor.side();
    }

    /** On its way out a population declines at the rate at which it would grow, while the others follow the drift. */
    @Override
    public Polygon completed(Polygon path, double extent) {
        int last = 0;
        while (last < path.segments()
                && floor.height(path.corner(last)) > HORIZON * top()
                && floor.height(path.corner(last + 1)) > 0) {
            last++;
        }
        Polygon.Builder longer = path.part(0, last);
        PathPoint point = setting.point(0);
        for (int k = 0; k < MOST_TAIL_STEPS && floor.height(longer.last()) > HORIZON * top(); k++) {
            double[] z = longer.last();
            double height = floor.height(z);
            point.set(z, new double[z.length]);
            double rate = Math.max(Math.abs(point.hp[floor.axis()]) / height, setting.attractor.slowestRate());
            double dt = 1 / (TimeGrid.STEPS_PER_TIME_CONSTANT * Math.max(rate, setting.attractor.pace()));
            // A linearly implicit Euler step, in which the height is given.
            double[][] implicit = Dense.setDiagonal(new double[z.length][z.length], 1 / dt);
            Arrays.fill(point.hpx[floor.axis()], 0);
            point.hp[floor.axis()] = -floor.side() * rate * height;
            Dense.add(implicit, -1, point.hpx);
            double[] next = Vectors.plus(z, 1, Dense.times(Dense.inverse(implicit), point.hp));
            longer.add(floor.atHeight(next, height * (1 - rate * dt)), dt, longer.lastMomentum());
        }
        return longer.build();
    }

    @Override
    public boolean isReached(Polygon path, double extent) {
        return floor.height(path.end()) < 10 * HORIZON * top();
    }

    @Override
    public double truncation(Polygon path, double action, double extent) {
        return 2 * slope * floor.height(path.corner(path.segments() - 1));
    }

    @Override
    public double[] arrival(Polygon path) {
        return floor.atHeight(path.end(), 0);
    }
}
