package org.quasipot.core.escape;

import java.util.List;
import java.util.Optional;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.sde.Sde;

/**
 * The test of whether the formula of Bouchet and Reygner applies at a saddle: along each of the cheapest paths, Hess U
 * must stay finite and tend to the saddle's own Hessian.
 */
final class Smoothness {
    /** Hessians this close are the same: the mismatch is either of the order of the distance, or of order one. */
    private static final double MISMATCH = 0.02;

    /** The least ratio of attraction to repulsion that counts as above 1. */
    private static final double CONTRACTING = 1.01;

    private Smoothness() {}

    /** Returns why the formula does not apply to these equally cheap routes, if it does not. */
    static Optional<String> objection(List<Route> tied, Linearization saddle) {
        Mat2 noise = saddle.covariance();
        if (!Sde.isRegular(noise.xx(), noise.xy(), noise.yy())) {
            return Optional.of("the noise is singular at the saddle");
        }
        if (tied.stream().anyMatch(route -> route.logPrefactor().isEmpty())) {
            return Optional.of("the Riccati equation along the path blows up or does not converge, as where"
                    + " neighbouring paths cross or the drift is not smooth");
        }
        double mismatch = tied.stream()
                .mapToDouble(route -> route.passage().mismatch())
                .max()
                .orElseThrow();
        if (Double.isNaN(mismatch)) {
            return Optional.of("U has no Hessian at the saddle, which repels exactly as fast as it attracts");
        }
        if (mismatch < tolerance(saddle) || (saddle.isBalanced() && agree(tied, saddle))) {
            return Optional.empty();
        }
        return Optional.of(Remarks.format(
                "U is not smooth at the saddle (along the path its Hessian stays %.0f%% from the saddle's own)",
                100 * mismatch));
    }

    /** Where attraction outweighs repulsion the mismatch vanishes, but only as the distance to the power ratio - 1. */
    private static double tolerance(Linearization saddle) {
        double ratio = saddle.attraction() / saddle.repulsion();
        return MISMATCH + (ratio > CONTRACTING ? Math.pow(Passage.CUT, (ratio - 1) / 2) / MISMATCH : 0);
    }

    /** A balanced saddle admits a whole line of Hessians, so there it is enough that all paths bring the same one. */
    private static boolean agree(List<Route> tied, Linearization saddle) {
        return tied.stream()
                .allMatch(route -> saddle.mismatch(
                                route.passage().hessian(), tied.get(0).passage().hessian())
                        < MISMATCH);
    }
}
