package org.quasipot.core.dynamics;

import java.util.Arrays;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.jspecify.annotations.Nullable;

/** Solves M z = r for one matrix after another: by Cramer's rule in the plane, where that is most of the work, else by LU. */
final class LinearSolver {
    private final int n;
    private final double[] inverse = new double[4];
    private @Nullable DecompositionSolver factors;

    LinearSolver(int n) {
        this.n = n;
    }

    /** Takes a matrix by rows. Returns false if a pivot, or in the plane the determinant, is not above a threshold. */
    boolean factor(double[] matrix, double threshold) {
        if (n == 1) {
            inverse[0] = 1 / matrix[0];
            return Math.abs(matrix[0]) > threshold;
        } else if (n == 2) {
            double determinant = matrix[0] * matrix[3] - matrix[1] * matrix[2];
            double scale = 1 / determinant;
            inverse[0] = scale * matrix[3];
            inverse[1] = -scale * matrix[1];
            inverse[2] = -scale * matrix[2];
            inverse[3] = scale * matrix[0];
            return Math.abs(determinant) > threshold;
        }
        factors = new LUDecomposition(Dense.matrix(matrix, n), Math.nextUp(threshold)).getSolver();
        return factors.isNonSingular();
    }

    /** Overwrites r with z, which is not finite if the matrix is singular. */
    void solve(double[] r) {
        if (n == 1) {
            r[0] *= inverse[0];
        } else if (n == 2) {
            double first = inverse[0] * r[0] + inverse[1] * r[1];
            r[1] = inverse[2] * r[0] + inverse[3] * r[1];
            r[0] = first;
        } else if (factors != null && factors.isNonSingular()) {
            System.arraycopy(factors.solve(new ArrayRealVector(r, false)).toArray(), 0, r, 0, n);
        } else {
            Arrays.fill(r, Double.NaN);
        }
    }
}
