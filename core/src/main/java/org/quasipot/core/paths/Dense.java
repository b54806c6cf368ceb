package org.quasipot.core.paths;

import java.util.Arrays;
import org.quasipot.core.internal.Vectors;

/**
 * The vector and matrix operations that a path needs at every segment. Matrices are arrays of rows. Unlike a library's,
 * these kernels allocate nothing and skip the zeros of their left factor, which makes a chain of 100 units ten times as
 * cheap; and each inner loop adds one row to another, which the compiler turns into vector instructions.
 */
final class Dense {
    /** A factor below this is skipped, before products of it become subnormal and slow. */
    private static final double NEGLIGIBLE = 1e-140;

    private Dense() {}

    static double distance(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (a[i] - b[i]) * (a[i] - b[i]);
        }
        return Math.sqrt(sum);
    }

    static double[] scaled(double factor, double[] a) {
        double[] product = new double[a.length];
        add(product, factor, a);
        return product;
    }

    static void add(double[] to, double factor, double[] a) {
        add(to, factor, a, 0);
    }

    private static void add(double[] to, double factor, double[] a, int from) {
        if (!(Math.abs(factor) < NEGLIGIBLE)) {
            for (int j = from; j < to.length; j++) {
                to[j] += factor * a[j];
            }
        }
    }

    static void add(double[][] to, double factor, double[][] a) {
        for (int i = 0; i < to.length; i++) {
            add(to[i], factor, a[i]);
        }
    }

    /** Adds factor a b^T. */
    static void addOuter(double[][] to, double factor, double[] a, double[] b) {
        for (int i = 0; i < to.length; i++) {
            add(to[i], factor * a[i], b);
        }
    }

    /** Adds factor A x. */
    static void addProduct(double[] to, double factor, double[][] a, double[] x) {
        for (int i = 0; i < to.length; i++) {
            to[i] += factor * Vectors.dot(a[i], x);
        }
    }

    /** Adds factor A^T x. */
    static void addTransposedProduct(double[] to, double factor, double[][] a, double[] x) {
        for (int i = 0; i < to.length; i++) {
            add(to, factor * x[i], a[i]);
        }
    }

    /** Adds factor A B. */
    static void addProduct(double[][] to, double factor, double[][] a, double[][] b) {
        for (int i = 0; i < to.length; i++) {
            addTransposedProduct(to[i], factor, b, a[i]);
        }
    }

    /** Adds factor A^T B. */
    static void addTransposedProduct(double[][] to, double factor, double[][] a, double[][] b) {
        for (int k = 0; k < to.length; k++) {
            addOuter(to, factor, a[k], b[k]);
        }
    }

    static double[] times(double[][] a, double[] x) {
        double[] product = new double[x.length];
        addProduct(product, 1, a, x);
        return product;
    }

    static double[][] times(double[][] a, double[][] b) {
        double[][] product = new double[a.length][a.length];
        addProduct(product, 1, a, b);
        return product;
    }

    /** Returns x . A x. */
    static double form(double[][] a, double[] x) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] * Vectors.dot(a[i], x);
        }
        return sum;
    }

    static double trace(double[][] a) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i][i];
        }
        return sum;
    }

    /** Returns the trace of A B. */
    static double trace(double[][] a, double[][] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < a.length; j++) {
                sum += a[i][j] * b[j][i];
            }
        }
        return sum;
    }

    static double[][] copy(double[][] a) {
        return Arrays.stream(a).map(double[]::clone).toArray(double[][]::new);
    }

    static void copy(double[][] from, double[][] to) {
        for (int i = 0; i < to.length; i++) {
            System.arraycopy(from[i], 0, to[i], 0, to.length);
        }
    }

    /** Makes a matrix a multiple of the identity, and returns it. */
    static double[][] setDiagonal(double[][] a, double value) {
        for (int i = 0; i < a.length; i++) {
            Arrays.fill(a[i], 0);
            a[i][i] = value;
        }
        return a;
    }

    /** Transposes in place, and returns the matrix. */
    static double[][] transpose(double[][] a) {
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < i; j++) {
                double lower = a[i][j];
                a[i][j] = a[j][i];
                a[j][i] = lower;
            }
        }
        return a;
    }

    /** Replaces a matrix by the mean of it and its transpose. */
    static void symmetrize(double[][] a) {
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < i; j++) {
                a[i][j] = (a[i][j] + a[j][i]) / 2;
                a[j][i] = a[i][j];
            }
        }
    }

    /** Overwrites the upper triangle of A by the U with U^T U = A, and tells whether A is positive definite. */
    static boolean cholesky(double[][] a) {
        for (int k = 0; k < a.length; k++) {
            double[] row = a[k];
            if (!(row[k] > 0 && row[k] < Double.POSITIVE_INFINITY)) {
                return false;
            }
            scale(row, 1 / Math.sqrt(row[k]));
            for (int i = k + 1; i < a.length; i++) {
                add(a[i], -row[i], row, i);
            }
        }
        return true;
    }

    /** Replaces x by U^-T x. */
    static void forward(double[][] u, double[] x) {
        for (int k = 0; k < x.length; k++) {
            x[k] /= u[k][k];
            add(x, -x[k], u[k], k + 1);
        }
    }

    /** Replaces x by U^-1 x. */
    static void backward(double[][] u, double[] x) {
        for (int k = x.length - 1; k >= 0; k--) {
            double rest = x[k];
            for (int j = k + 1; j < x.length; j++) {
                rest -= u[k][j] * x[j];
            }
            x[k] = rest / u[k][k];
        }
    }

    /** Replaces B by U^-T B. */
    static void forward(double[][] u, double[][] b) {
        for (int k = 0; k < b.length; k++) {
            scale(b[k], 1 / u[k][k]);
            for (int i = k + 1; i < b.length; i++) {
                add(b[i], -u[k][i], b[k]);
            }
        }
    }

    /** Replaces B by U^-1 B, for the upper triangle U of a matrix. */
    static void backward(double[][] u, double[][] b) {
        for (int k = b.length - 1; k >= 0; k--) {
            for (int j = k + 1; j < b.length; j++) {
                add(b[k], -u[k][j], b[j]);
            }
            scale(b[k], 1 / u[k][k]);
        }
    }

    /**
     * Replaces B by A^-1 B, by Gaussian elimination with partial pivoting, which destroys A.
     *
     * @return the logarithm of the determinant of A: NaN if that is negative
     */
    static double solve(double[][] a, double[][] b) {
        double logarithm = 0;
        boolean positive = true;
        for (int k = 0; k < a.length; k++) {
            int pivot = k;
            for (int i = k + 1; i < a.length; i++) {
                pivot = Math.abs(a[i][k]) > Math.abs(a[pivot][k]) ? i : pivot;
            }
            swap(a, k, pivot);
            swap(b, k, pivot);
            positive ^= (pivot != k) ^ (a[k][k] < 0);
            logarithm += Math.log(Math.abs(a[k][k]));
            for (int i = k + 1; i < a.length; i++) {
                double factor = -a[i][k] / a[k][k];
                add(a[i], factor, a[k]);
                add(b[i], factor, b[k]);
            }
        }
        backward(a, b);
        return positive ? logarithm : Double.NaN;
    }

    static double[][] inverse(double[][] a) {
        double[][] inverse = setDiagonal(new double[a.length][a.length], 1);
        solve(copy(a), inverse);
        return inverse;
    }

    /** Returns the logarithm of the determinant: NaN if that is negative. */
    static double logDeterminant(double[][] a) {
        return solve(copy(a), new double[a.length][0]);
    }

    private static void scale(double[] row, double factor) {
        for (int j = 0; j < row.length; j++) {
            row[j] *= factor;
        }
    }

    private static void swap(double[][] a, int i, int j) {
        double[] row = a[i];
        a[i] = a[j];
        a[j] = row;
    }
}
