package org.quasipot.core.escape;

import java.util.Locale;
import java.util.Optional;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.sde.Sde;

/**
 * The prefactor of Bouchet and Reygner for one path on one time grid: P = (2 pi / repulsion) sqrt(|det Hess U| at the
 * saddle / det Hess U at the attractor) / C at the saddle.
 *
 * <p>Hess U and C may reach their limits very slowly. So P is computed as the flux of escaping paths through a line
 * across the path, which has the same limit and is constant wherever the drift is linear.
 *
 * @param logValue the natural logarithm of P
 * @param tailError how much that changed during the last tenfold approach to the saddle
 * @param objection why the formula does not apply, if it does not
 */
record Prefactor(double logValue, double tailError, Optional<String> objection) {
    /** The share of the action left out at each end. The error is proportional to its square root. */
    private static final double CUT = 1e-10;

    /** With this share of the action still to go, the path is ten times further from the saddle than at the cut. */
    private static final double EARLIER = 100 * CUT;

    /** With this share of the action still to go, the path is near enough to the saddle to compare Hessians. */
    private static final double NEAR = 1e-4;

    /** Hessians this close are the same: the mismatch is either of the order of the distance, or of order one. */
    private static final double MISMATCH = 0.02;

    /** The least ratio of attraction to repulsion that counts as above 1. */
    private static final double CONTRACTING = 1.01;

    static Prefactor along(Sde sde, TimedPath path, double action, Linearization start, Linearization saddle) {
        int k = firstSegment(sde, path, action);
        int cut = lastWith(CUT * action, sde, path, saddle);
        int earlier = lastWith(EARLIER * action, sde, path, saddle);
        int near = lastWith(NEAR * action, sde, path, saddle);
        Mat2 own = saddle.hessian();
        Riccati riccati = new Riccati(path.midpoint(sde, k), start.hessian());
        double mismatch = Double.POSITIVE_INFINITY;
        double before = Double.NaN;
        while (++k <= cut) {
            riccati.advance(path.midpoint(sde, k), (path.duration(k - 1) + path.duration(k)) / 2);
            if (k >= near) {
                double gap = Tensors.size(riccati.hessian().minus(own), saddle.covariance());
                mismatch = Math.min(mismatch, gap / Tensors.size(own, saddle.covariance()));
            }
            before = k == earlier ? logValue(riccati, start, saddle) : before;
        }
        double logValue = logValue(riccati, start, saddle);
        return new Prefactor(logValue, Math.abs(logValue - before), objection(riccati, mismatch, saddle));
    }

    /** Returns the segment at which the Riccati equation starts, clear of the place where the path was cut. */
    static int firstSegment(Sde sde, TimedPath path, double action) {
        int k = 0;
        for (double spent = 0; spent < CUT * action; k++) {
            spent += path.midpoint(sde, k).power() * path.duration(k);
        }
        return k;
    }

    /** Returns the last segment from which the saddle still costs a given action. */
    private static int lastWith(double action, Sde sde, TimedPath path, Linearization saddle) {
        int k = path.segments() - 1;
        while (k > 0 && actionToGo(path.midpoint(sde, k), saddle) < action) {
            k--;
        }
        return k;
    }

    private static double actionToGo(PathPoint point, Linearization saddle) {
        return point.power() / (2 * saddle.repulsion());
    }

    /**
     * With W the action still to go, escaping paths form a Gaussian bundle whose Hessian, that of U + W, is k v' v'^T for
     * the velocity turned a quarter turn, v'. Its flux gives P = 2 pi sqrt(2 W k / det Hess U at the attractor) / C.
     */
    private static double logValue(Riccati riccati, Linearization start, Linearization saddle) {
        PathPoint point = riccati.point();
        Vec2 turned = point.velocity().perpendicular();
        Vec2 across =
                point.covariance().times(turned).times(1 / point.covariance().quadraticForm(turned));
        double focus = riccati.hessian().plus(saddle.approachHessian()).quadraticForm(across);
        double ratio = 2 * actionToGo(point, saddle) * focus / start.hessian().determinant();
        return Math.log(2 * Math.PI * Math.sqrt(ratio)) - riccati.logPrefactor();
    }

    private static Optional<String> objection(Riccati riccati, double mismatch, Linearization saddle) {
        if (!Double.isFinite(riccati.logPrefactor())) {
            return Optional.of("the Hessian of U blows up along the path, where neighbouring paths cross");
        }
        if (!Double.isFinite(mismatch)) {
            return Optional.of("U has no Hessian at the saddle, which repels exactly as fast as it attracts");
        }
        // Above a ratio of 1 the mismatch does vanish, but only as the distance to the power ratio - 1.
        double ratio = saddle.attraction() / saddle.repulsion();
        if (mismatch < MISMATCH + (ratio > CONTRACTING ? Math.pow(CUT, (ratio - 1) / 2) / MISMATCH : 0)) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "U is not smooth at the saddle (along the path its Hessian stays %.0f%% from the saddle's own)",
                100 * mismatch));
    }
}
