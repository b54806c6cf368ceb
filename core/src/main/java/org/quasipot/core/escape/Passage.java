package org.quasipot.core.escape;

import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.sde.Sde;

/**
 * What the Riccati equation finds along one path to a saddle, on one time grid.
 *
 * <p>The prefactor of Bouchet and Reygner is P = (2 pi / repulsion) sqrt(|det Hess U| at the saddle / det Hess U at the
 * attractor) / C at the saddle. But Hess U and C may reach their limits very slowly, or not at all. So P is computed from
 * the flux of escaping paths through a line across this one. That has the same limit, is constant wherever the drift is
 * linear, and keeps its meaning where U has no Hessian.
 *
 * @param logPrefactor the natural logarithm of P: NaN if Hess U blows up on the way
 * @param tailError how much that changed while the action still to go fell a hundredfold
 * @param hessian Hess U at the end of the path
 * @param mismatch how close Hess U comes to the saddle's own Hessian, as a share of that
 * @param kinked whether the path crosses a kink
 */
record Passage(double logPrefactor, double tailError, Mat2 hessian, double mismatch, boolean kinked) {
    /** The share of the action left out at each end. The error is proportional to its square root. */
    static final double CUT = 1e-10;

    private static final double EARLIER = 100 * CUT;

    /** With this share of the action still to go, the path is near enough to the saddle to compare Hessians. */
    private static final double NEAR = 1e-4;

    static Passage along(Sde sde, TimedPath path, double action, Linearization start, Linearization saddle) {
        int k = firstSegment(sde, path, action);
        int near = finalApproach(sde, path, action);
        int earlier = firstBelow(EARLIER * action, near, sde, path, saddle);
        int cut = firstBelow(CUT * action, earlier + 1, sde, path, saddle);
        Mat2 own = saddle.hessian();
        Riccati riccati = new Riccati(path.midpoint(sde, k), start.hessian());
        double mismatch = Double.POSITIVE_INFINITY;
        double before = Double.NaN;
        while (++k <= cut) {
            riccati.advance(path.midpoint(sde, k), (path.duration(k - 1) + path.duration(k)) / 2);
            mismatch = k >= near ? Math.min(mismatch, saddle.mismatch(riccati.hessian(), own)) : mismatch;
            before = k == earlier ? logPrefactor(riccati, start, saddle) : before;
        }
        double last = logPrefactor(riccati, start, saddle);
        return new Passage(last, Math.abs(last - before), riccati.hessian(), mismatch, riccati.hasMetKink());
    }

    /** Returns the segment at which the Riccati equation starts, clear of the place where the path was cut. */
    static int firstSegment(Sde sde, TimedPath path, double action) {
        int k = 0;
        for (double spent = 0; spent < CUT * action; k++) {
            spent += path.midpoint(sde, k).power() * path.duration(k);
        }
        return k;
    }

    private static int finalApproach(Sde sde, TimedPath path, double action) {
        int k = path.segments();
        for (double left = 0; left < NEAR * action && k > 0; ) {
            k--;
            left += path.midpoint(sde, k).power() * path.duration(k);
        }
        return k;
    }

    /** Returns the first segment, from a given one on, from which the saddle costs less than a given action. */
    private static int firstBelow(double action, int from, Sde sde, TimedPath path, Linearization saddle) {
        int k = from;
        while (k < path.segments() && actionToGo(path.midpoint(sde, k), saddle) >= action) {
            k++;
        }
        return Math.min(k, path.segments() - 1);
    }

    private static double actionToGo(PathPoint point, Linearization saddle) {
        return point.power() / (2 * saddle.repulsion());
    }

    /**
     * Near the saddle the action still to go, W, has the Hessian p p^T / 2W, and a path gets over with the chance
     * sqrt(eps / (4 pi W)) exp(-W / eps). Times the density, that is a Gaussian across the path, whose flux gives P = 2 pi
     * sqrt(2 W n . Hess(U + W) n / det Hess U at the attractor) / C for any n that spans a unit area with the velocity.
     */
    private static double logPrefactor(Riccati riccati, Linearization start, Linearization saddle) {
        PathPoint point = riccati.point();
        Vec2 turned = point.velocity().perpendicular();
        Vec2 n = point.covariance().times(turned).times(1 / point.covariance().quadraticForm(turned));
        double sideways = point.momentum().dot(n);
        double focus = 2 * actionToGo(point, saddle) * riccati.hessian().quadraticForm(n) + sideways * sideways;
        return Math.log(2 * Math.PI * Math.sqrt(focus / start.hessian().determinant())) - riccati.logPrefactor();
    }
}
