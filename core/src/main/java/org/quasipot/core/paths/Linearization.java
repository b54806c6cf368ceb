package org.quasipot.core.paths;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.SchurTransformer;
import org.quasipot.core.internal.Vectors;

/** The drift's Jacobian J and the covariance A at a hyperbolic equilibrium. */
final class Linearization {
    /** Modes that decay at most this much faster than the slowest take part in the last approach. */
    private static final double COMPARABLE = 2;

    /** Each doubling squares what is left of the series, so this many cover any stiffness. */
    private static final int MOST_DOUBLINGS = 60;

    final double[] at;
    final double[][] jacobian;
    final double[][] covariance;

    /** The eigenvalues' real parts and moduli. */
    private final double[] rates;

    private final double[] moduli;

    Linearization(PathPoint point, double[] at) {
        this.at = at;
        point.set(at, new double[at.length]);
        jacobian = Dense.copy(point.hpx);
        covariance = Dense.copy(point.hpp);
        rates = new double[at.length];
        moduli = new double[at.length];
        double size = Math.sqrt(Arrays.stream(jacobian)
                .mapToDouble(row -> Vectors.dot(row, row))
                .sum());
        if (size > 0 && Double.isFinite(size)) {
            readSpectrum(size);
        }
    }

    /** The real Schur form has each real eigenvalue, and a 2 x 2 block for each complex pair, on its diagonal. */
    private void readSpectrum(double size) {
        double[][] t = new SchurTransformer(new Array2DRowRealMatrix(jacobian).scalarMultiply(1 / size))
                .getT()
                .scalarMultiply(size)
                .getData();
        int n = rates.length;
        for (int i = 0; i < n; i++) {
            double half = i + 1 < n ? (t[i][i] - t[i + 1][i + 1]) / 2 : 0;
            double discriminant = i + 1 < n ? half * half + t[i][i + 1] * t[i + 1][i] : 0;
            rates[i] = discriminant < 0 ? t[i][i] - half : t[i][i];
            moduli[i] = Math.sqrt(rates[i] * rates[i] - Math.min(0, discriminant));
            if (discriminant < 0) {
                rates[i + 1] = rates[i];
                moduli[i + 1] = moduli[i];
                i++;
            }
        }
    }

    /** Returns the number of directions in which the flow does not approach. */
    long unstableDirections() {
        return Arrays.stream(rates).filter(rate -> !(rate < 0)).count();
    }

    /** Returns the least modulus of the eigenvalues' real parts: the rate at which paths close in. */
    double slowestRate() {
        return Arrays.stream(rates).map(Math::abs).min().orElseThrow();
    }

    /** Returns the greatest modulus of an eigenvalue. */
    double fastestRate() {
        return Arrays.stream(moduli).max().orElseThrow();
    }

    /** Returns the greatest modulus among the slow eigenvalues: the pace at which paths move near the equilibrium. */
    double pace() {
        double slow = COMPARABLE * slowestRate();
        return IntStream.range(0, rates.length)
                .filter(i -> Math.abs(rates[i]) <= slow)
                .mapToDouble(i -> moduli[i])
                .max()
                .orElseThrow();
    }

    /** Returns a saddle's positive eigenvalue. */
    double repulsion() {
        return Arrays.stream(rates).max().orElseThrow();
    }

    /** Returns the least rate at which a saddle attracts: infinite with one variable. */
    double attraction() {
        return -Arrays.stream(rates).filter(rate -> rate < 0).max().orElse(Double.NEGATIVE_INFINITY);
    }

    /** Tells whether a real eigenvalue lies within a distance of a number. */
    boolean hasEigenvalue(double value, double tolerance) {
        return IntStream.range(0, rates.length)
                .anyMatch(i -> Math.abs(rates[i] - value) + Math.abs(moduli[i] - Math.abs(value)) <= tolerance);
    }

    /** Returns J + shift I. */
    double[][] shifted(double shift) {
        double[][] sum = Dense.setDiagonal(new double[at.length][at.length], shift);
        Dense.add(sum, 1, jacobian);
        return sum;
    }

    /**
     * Returns the S with K S + S K^T + N = 0, for a stable K whose eigenvalues have the moduli of J's. The Cayley
     * transform F of K makes it the series of F^k N' F^kT, which is summed by doubling (Smith, SIAM J. Appl. Math. 16,
     * 1968). No eigenvectors are needed, and S is positive semi-definite whatever the rounding.
     */
    double[][] solveLyapunov(double[][] stable, double[][] noise) {
        int n = at.length;
        double shift = Math.sqrt(slowestRate() * fastestRate());
        double[][] resolvent = Dense.setDiagonal(new double[n][n], shift);
        Dense.add(resolvent, -1, stable);
        resolvent = Dense.inverse(resolvent);
        double[][] sum = new double[n][n];
        Dense.add(sum, 2 * shift, congruent(resolvent, noise));
        double[][] power = Dense.setDiagonal(new double[n][n], -1);
        Dense.add(power, 2 * shift, resolvent);
        for (int k = 0;
                k < MOST_DOUBLINGS && Arrays.stream(power).anyMatch(row -> Vectors.dot(row, row) > 1e-32);
                k++) {
            Dense.add(sum, 1, congruent(power, sum));
            power = Dense.times(power, power);
        }
        Dense.symmetrize(sum);
        return sum;
    }

    /** Returns F S F^T for a symmetric S. */
    static double[][] congruent(double[][] f, double[][] s) {
        return Dense.times(f, Dense.transpose(Dense.times(f, s)));
    }
}
