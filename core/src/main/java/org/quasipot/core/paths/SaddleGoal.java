package org.quasipot.core.paths;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import org.quasipot.core.internal.Vectors;

/**
 * A saddle with one unstable direction. Near it the stable coordinates decay for free, and the unstable one, l . z, costs
 * lambda (l . z)^2 / (l . A l) to undo, where l is the left eigenvector of the eigenvalue lambda.
 */
final class SaddleGoal implements Goal {
    /** Inverse iteration is shifted from the eigenvalue by this share, so each of its steps gains as many digits. */
    private static final double SHIFT = 1e-7;

    /** A variance below this share of the usual one is the rounding of zero. */
    private static final double VANISHED = 1e-12;

    final Linearization saddle;

    /** The right and left unstable eigenvectors, whose product is 1. */
    final double[] right;

    final double[] left;

    private final double variance;
    private final double addedVariance;

    SaddleGoal(Setting setting, Linearization saddle) {
        this.saddle = saddle;
        double[][] resolvent = Dense.inverse(saddle.shifted(-(1 + SHIFT) * saddle.repulsion()));
        right = dominant(Dense.transpose(Dense.copy(resolvent)));
        double[] row = dominant(resolvent);
        left = Dense.scaled(1 / Vectors.dot(row, right), row);
        variance = Dense.form(saddle.covariance, left);
        addedVariance = Dense.form(setting.evenNoise, left);
    }

    /** Returns the left eigenvector of a matrix that is nearly of rank one. */
    private static double[] dominant(double[][] matrix) {
        double[] vector = Arrays.stream(matrix)
                .max(Comparator.comparingDouble(row -> Vectors.dot(row, row)))
                .orElseThrow();
        for (int k = 0; k < 2; k++) {
            double[] next = new double[vector.length];
            Dense.addTransposedProduct(next, 1, matrix, vector);
            vector = Dense.scaled(1 / Math.sqrt(Vectors.dot(next, next)), next);
        }
        return vector;
    }

    /** Tells whether no noise acts along the unstable direction, as where species die out together. */
    private boolean isNoiseless() {
        return !(variance > VANISHED * addedVariance);
    }

    private double stiffness(double delta) {
        return 2 * saddle.repulsion() / Math.max(variance + delta * addedVariance, Setting.LEAST_DELTA * addedVariance);
    }

    private double unstableCoordinate(double[] z) {
        return Vectors.dot(left, Vectors.plus(z, -1, saddle.at));
    }

    @Override
    public double cost(double[] z, double dt, double delta) {
        return stiffness(delta) * Math.pow(unstableCoordinate(z), 2) / 2;
    }

    @Override
    public void addDerivatives(double[] z, double dt, double delta, double[] gradient, double[][] hessian) {
        Dense.add(gradient, stiffness(delta) * unstableCoordinate(z), left);
        Dense.addOuter(hessian, stiffness(delta), left, left);
    }

    @Override
    public Polygon completed(Polygon path, double extent) {
        return TimeGrid.withTail(path, saddle, extent);
    }

    @Override
    public boolean isReached(Polygon path, double extent) {
        return TimeGrid.isNear(path.end(), saddle, extent);
    }

    @Override
    public double truncation(Polygon path, double action, double extent) {
        // Where species die out the momentum does not vanish, so the way that is cut off costs in proportion to its
        // length, which is taken as half of the longest.
        return action * (isNoiseless() ? TimeGrid.FARTHEST_END / 2 : TimeGrid.truncation(path.end(), saddle, extent));
    }

    @Override
    public Optional<String> objection() {
        return isNoiseless() ? Optional.of("the noise vanishes at the saddle") : Optional.empty();
    }

    @Override
    public Optional<Linearization> equilibrium() {
        return Optional.of(saddle);
    }

    @Override
    public double[] arrival(Polygon path) {
        return saddle.at;
    }
}
