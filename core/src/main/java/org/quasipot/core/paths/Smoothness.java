package org.quasipot.core.paths;

import java.util.List;
import java.util.Optional;

/**
 * The test of whether the formula of Bouchet and Reygner applies at a saddle: along each of the cheapest paths, Hess U
 * must stay finite and tend to the saddle's own Hessian.
 */
final class Smoothness {
    /** Hessians this close are the same: the mismatch is either of the order of the distance, or of order one. */
    private static final double MISMATCH = 0.02;

    /** The least ratio of attraction to repulsion that counts as above 1. */
    private static final double CONTRACTING = 1.01;

    /** Rates or correlations that differ by less than this share are equal, even with differenced derivatives. */
    private static final double EQUAL = 1e-6;

    private final SaddleGoal goal;
    private final Linearization saddle;
    private final double[][] noise;

    /** The covariance in whose coordinates Hessians are compared. */
    private final double[][] frame;

    /** Whether the saddle attracts in some direction as fast as it repels. */
    private final boolean balanced;

    Smoothness(Setting setting, SaddleGoal goal) {
        this.goal = goal;
        saddle = goal.saddle;
        noise = setting.plusNoise(saddle.covariance, setting.controllable ? 0 : Setting.LEAST_DELTA);
        frame = setting.plusNoise(saddle.covariance, 1);
        balanced = saddle.hasEigenvalue(-saddle.repulsion(), 2 * EQUAL * saddle.repulsion());
    }

    /** Returns why the formula does not apply to the passages of equally cheap routes, if it does not. */
    Optional<String> objection(List<Passage> tied) {
        double[][] own = ownHessian();
        double mismatch = tied.stream()
                .mapToDouble(passage -> passage.hessians.stream()
                        .mapToDouble(hessian -> mismatch(hessian, own))
                        .min()
                        .orElse(Double.NaN))
                .max()
                .orElseThrow();
        if (Double.isNaN(mismatch)) {
            return Optional.of("U has no Hessian at the saddle"
                    + (balanced ? ", which repels exactly as fast as it attracts" : ""));
        }
        // A balanced saddle admits a whole line of Hessians, so there it is enough that all paths bring the same one.
        double[][] first = tied.get(0).hessians.get(0);
        if (mismatch < tolerance()
                || (balanced
                        && tied.stream().allMatch(passage -> mismatch(passage.hessians.get(0), first) < MISMATCH))) {
            return Optional.empty();
        }
        return Optional.of("U is not smooth at the saddle (along the path its Hessian stays "
                + Math.round(100 * mismatch) + "% from the saddle's own)");
    }

    /** Where attraction outweighs repulsion the mismatch vanishes, but only as the distance to the power ratio - 1. */
    private double tolerance() {
        double ratio = saddle.attraction() / saddle.repulsion();
        return MISMATCH + (ratio > CONTRACTING ? Math.pow(Passage.CUT, (ratio - 1) / 2) / MISMATCH : 0);
    }

    /**
     * Returns the inverse of the S with J S + S J^T + A = 0, which is solved in the unstable direction r, the stable ones,
     * and between them. At a balanced saddle the last part exists only if the noise does not correlate the two.
     */
    private double[][] ownHessian() {
        int n = noise.length;
        double repulsion = saddle.repulsion();
        double[][] projector = Dense.setDiagonal(new double[n][n], 1);
        Dense.addOuter(projector, -1, goal.right, goal.left);
        double[][] mirrored = Dense.copy(saddle.jacobian);
        Dense.addOuter(mirrored, -2 * repulsion, goal.right, goal.left);
        double[][] spread = saddle.solveLyapunov(mirrored, Linearization.congruent(projector, noise));
        double variance = Dense.form(noise, goal.left);
        Dense.addOuter(spread, -variance / (2 * repulsion), goal.right, goal.right);
        double[] shared = Dense.times(projector, Dense.times(noise, goal.left));
        double offset = balanced ? Math.sqrt(EQUAL) : 0;
        double[] between = Dense.times(Dense.inverse(saddle.shifted((1 + offset) * repulsion)), shared);
        // What the offset leaves unsolved is the part of the noise that lies in the balanced direction.
        double unsolved = Math.pow(offset * repulsion, 2) * Dense.form(Dense.inverse(frame), between) / variance;
        double factor = unsolved > 100 * EQUAL ? Double.NaN : -1;
        Dense.addOuter(spread, factor, between, goal.right);
        Dense.addOuter(spread, factor, goal.right, between);
        return Dense.inverse(spread);
    }

    /** Returns how far one Hessian is from another, as a share of the other. */
    private double mismatch(double[][] hessian, double[][] reference) {
        double[][] difference = Dense.copy(hessian);
        Dense.add(difference, -1, reference);
        return size(difference) / size(reference);
    }

    private double size(double[][] hessian) {
        double[][] rates = Dense.times(frame, hessian);
        return Math.sqrt(Math.abs(Dense.trace(rates, rates)));
    }
}
