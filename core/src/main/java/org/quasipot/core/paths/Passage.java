package org.quasipot.core.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What the Riccati equation finds along one path to a saddle, on one time grid.
 *
 * <p>The prefactor of Bouchet and Reygner (Ann. Henri Poincare 17, 2016) is P = (2 pi / repulsion) sqrt(|det Hess U| at
 * the saddle / det Hess U at the attractor) / C at the saddle. But Hess U and C may reach their limits very slowly, or
 * not at all. So P is computed from the flux of escaping paths through a plane across this one. That has the same limit,
 * is constant wherever the drift is linear, and keeps its meaning where U has no Hessian.
 */
final class Passage {
    /** The share of the action left out at the end. The error is proportional to its square root. */
    static final double CUT = 1e-10;

    private static final double EARLIER = 100 * CUT;

    /** With this share of the action still to go, the path is near enough to the saddle to compare Hessians. */
    private static final double NEAR = 1e-4;

    /** The Hessians that are kept from the final approach. */
    private static final int SAMPLES = 16;

    /** The natural logarithm of P: NaN if Hess U blows up on the way. */
    final double logPrefactor;

    /** How much that changed while the action still to go fell a hundredfold. */
    final double tailError;

    /** Hess U at points of the final approach, the last one first. */
    final List<double[][]> hessians = new ArrayList<>();

    /** The logarithm of C in the middle of each segment, as far as it was carried. */
    final double[] logC;

    /** Whether the path crosses a kink. */
    final boolean kinked;

    private final Setting setting;
    private final double repulsion;
    private final double startDeterminant;

    Passage(Setting setting, Minimum minimum, Linearization saddle) {
        this.setting = setting;
        repulsion = saddle.repulsion();
        Polygon path = minimum.path();
        double[] rise = path.rise();
        int near = path.segments() - 1;
        while (near > 0 && rise[path.segments()] - rise[near] < NEAR * minimum.action()) {
            near--;
        }
        int earlier = firstBelow(EARLIER, near, minimum);
        int cut = firstBelow(CUT, earlier + 1, minimum);
        earlier = Math.min(earlier, cut - 1);
        Riccati riccati = new Riccati(setting, path, minimum.delta());
        startDeterminant = Dense.logDeterminant(riccati.hessian());
        logC = new double[path.segments()];
        Arrays.fill(logC, 1, logC.length, Double.NaN);
        double before = Double.NaN;
        for (int k = 1; k <= cut; k++) {
            riccati.advance();
            logC[k] = riccati.logC();
            if (k >= near && (cut - k) % (1 + (cut - near) / SAMPLES) == 0) {
                hessians.add(0, Dense.copy(riccati.hessian()));
            }
            before = k == earlier ? logPrefactor(riccati) : before;
        }
        logPrefactor = logPrefactor(riccati);
        tailError = Math.abs(logPrefactor - before);
        kinked = riccati.hasMetKink();
    }

    /** Returns the first segment, from a given one on, from which the saddle costs less than a share of the action. */
    private int firstBelow(double share, int from, Minimum minimum) {
        PathPoint point = setting.point(minimum.delta());
        Polygon path = minimum.path();
        int k = from;
        while (k < path.segments()
                && actionToGo(point.setInMomentum(path.along(k, 0.5), path.momentum(k))) >= share * minimum.action()) {
            k++;
        }
        return Math.min(k, path.segments() - 1);
    }

    /** For small p the Lagrangian is p . H_pp p / 2, a form that does not cancel; and it decays at twice the repulsion. */
    private double actionToGo(PathPoint point) {
        return Dense.form(point.hpp, point.p) / (4 * repulsion);
    }

    /**
     * Near the saddle the action still to go, W, has the Hessian p p^T / 2W, and a path gets over with the chance
     * sqrt(eps / (4 pi W)) exp(-W / eps). Times the density, that is a Gaussian across the path, whose flux gives P = 2 pi
     * sqrt(2 W det Hess(U + W) / det Hess U at the attractor) / C. The first determinant is taken on n - 1 vectors across
     * the path that span a unit volume with the velocity.
     */
    private double logPrefactor(Riccati riccati) {
        PathPoint point = riccati.point();
        double toGo = actionToGo(point);
        double[] along = Riccati.along(setting, point.hp);
        double[][] projector = Dense.setDiagonal(new double[setting.n][setting.n], 1);
        Dense.addOuter(projector, -1, along, point.hp);
        double[][] across = Linearization.congruent(projector, riccati.hessian());
        double[] sideways = Dense.times(projector, point.p);
        Dense.addOuter(across, 1 / (2 * toGo), sideways, sideways);
        // Any weight along the path makes the matrix regular, and divides out. This one is of the others' size.
        double weight = Dense.form(setting.metric, point.hp) * repulsion;
        Dense.addOuter(across, weight, along, along);
        return Math.log(2 * Math.PI)
                + (Math.log(2 * toGo / weight) + Dense.logDeterminant(across) - startDeterminant) / 2
                - riccati.logC();
    }
}
